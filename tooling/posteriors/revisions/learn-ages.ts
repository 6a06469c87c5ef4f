/** Learns the errors in the shares of five-year age groups. */

import { mean, sum } from "@popcast/mcmc-core";
import type { AgeSexCounts } from "@popcast/tables";
import { levelOf } from "../../../packages/forecast/src/base/errors/ages.ts";
import {
  type AgeErrorModel,
  DEGREES,
  OLD_AGE,
} from "../../../packages/forecast/src/base/errors/revisions.ts";
import type { ScaleModel, Traits } from "../../../packages/forecast/src/base/errors/traits.ts";
import type { Revised } from "./read.ts";
import { signCorrelation } from "./regressions.ts";
import { fitCauses, relativeScale, SETTLED_AFTER } from "./scales.ts";

const GROUPS = Array.from({ length: 21 }, (_, group) => group);
/** The groups on which the scales at the two ends are learnt: 0-19 and 55-79. */
const YOUNG = GROUPS.slice(0, 4);
const OLD = GROUPS.slice(OLD_AGE / 5 - 1, 16);
/** Those under 70, who are nearly all of a population. */
const POPULOUS = GROUPS.slice(0, 14);
/** The UN rounds to one person, so a smaller group than this says little. */
const FEWEST = 10;

/** The revision of each group's logarithmic share: the sexes' mean, and half their difference. NaN if it is tiny. */
interface Shift {
  readonly traits: Traits;
  readonly shared: readonly number[];
  readonly between: readonly number[];
}

function shiftsOf(all: readonly Revised[], before: number): Shift[] {
  return all.flatMap(({ earlier, later, traits, inputs }) => {
    const [old, revised] = [earlier, later].map(({ ages }) => ages(inputs.baseYear - before));
    if (!old || !revised) return [];
    const logShare = (counts: AgeSexCounts, sex: "female" | "male", group: number): number =>
      counts[sex][group] >= FEWEST
        ? Math.log(counts[sex][group] / (sum(counts.female) + sum(counts.male)))
        : Number.NaN;
    const [female, male] = (["female", "male"] as const).map((sex) =>
      GROUPS.map((group) => logShare(revised, sex, group) - logShare(old, sex, group)),
    );
    return {
      traits,
      shared: GROUPS.map((group) => (male[group] + female[group]) / 2),
      between: GROUPS.map((group) => (male[group] - female[group]) / 2),
    };
  });
}

function fitEnd(shifts: readonly Shift[], groups: readonly number[]): ScaleModel {
  const cells = shifts
    .flatMap(({ traits, shared, between }) =>
      groups.flatMap((g) =>
        [-1, 1].map((sign) => ({ traits, error: shared[g] + sign * between[g] })),
      ),
    )
    .filter(({ error }) => !Number.isNaN(error));
  const names = ["size", "mortality", "migration", "irregularity"] as const;
  const errors = cells.map(({ error }) => error);
  return fitCauses(cells, errors, [names], DEGREES.ages)[0];
}

/**
 * Shares must add up, so both the revisions and the draws lose the mean error over all ages. This is
 * the part of a group's variance that goes with it, for neighbours that are then left with this correlation.
 */
function lostWithMean(correlationLeft: number): number {
  let lost = 0;
  for (let round = 0; round < 20; round++) {
    const correlation = lost + (1 - lost) * correlationLeft;
    const pairs = POPULOUS.flatMap((g) => POPULOUS.map((h) => correlation ** Math.abs(g - h)));
    lost = mean(pairs);
  }
  return lost;
}

export function learnAges(all: readonly Revised[]): AgeErrorModel {
  const shifts = shiftsOf(all, 0);
  const ends = { young: fitEnd(shifts, YOUNG), old: fitEnd(shifts, OLD) };
  const relative = (of: readonly Shift[], part: "shared" | "between", group: number): number[] =>
    of
      .map((shift) => shift[part][group] / levelOf(ends, shift.traits, group))
      .filter((error) => !Number.isNaN(error));
  const [shared, between] = (["shared", "between"] as const).map((part) =>
    GROUPS.map((group) => relativeScale(relative(shifts, part, group), DEGREES.ages)),
  );
  const correlation = (part: "shared" | "between", groups: readonly number[]): number =>
    signCorrelation(
      shifts
        .flatMap((shift) => groups.map((group) => shift[part].slice(group, group + 2)))
        .filter((pair) => !Number.isNaN(sum(pair))),
    );
  const lower = GROUPS.slice(0, -1);
  const near = (group: number): number[] => lower.filter((other) => Math.abs(other - group) <= 2);
  const settled = shiftsOf(all, SETTLED_AFTER);
  const atCensus = relativeScale(
    GROUPS.flatMap((g) => relative(settled, "shared", g).map((error) => error / shared[g])),
    DEGREES.ages,
  );
  const lost = lostWithMean(correlation("shared", POPULOUS));
  return {
    ...ends,
    shared: shared.map((scale) => scale / Math.sqrt(1 - lost)),
    between,
    sharedCorrelation: lower.map((group) => lost + (1 - lost) * correlation("shared", near(group))),
    betweenCorrelation: correlation("between", lower),
    atCensus: Math.min(1, atCensus),
  };
}
