/** Learns the sizes of the errors in the base and in current rates, from how estimates were revised. */

import { writeFileSync } from "node:fs";
import { mean } from "@popcast/mcmc-core";
import { DEGREES, type Revisions } from "../../../packages/forecast/src/base/errors/revisions.ts";
import {
  jointScaleOf,
  type ScaleModel,
} from "../../../packages/forecast/src/base/errors/traits.ts";
import { learnAges } from "./learn-ages.ts";
import { type Estimates, type Rate, type Revised, readRevisions } from "./read.ts";
import { fitCentre, median } from "./regressions.ts";
import { calibrated, fitCauses, relativeScale, SETTLED_AFTER } from "./scales.ts";

const CREDIT =
  "Computed by popcast from World Population Prospects 2012, 2015, 2019 and 2024, United Nations, Department of Economic and Social Affairs, Population Division (CC BY 3.0 IGO).";
const STEP = 5;
const RATES = ["tfr", "e0", "gap"] as const;

/**
 * The share of a revision that shows in its level `years` later, beside what a forecast
 * could tell from the level and the last change that it saw.
 */
function shareLeft(all: readonly Revised[], name: Rate | "total", years: number): number {
  const cases = all.flatMap(({ earlier, later, inputs }) => {
    const last = name === "total" ? inputs.baseYear : inputs.baseYear - STEP;
    const figure = ({ total, rate }: Estimates, year: number): number | undefined =>
      name === "total" ? total(year) && Math.log(Number(total(year))) : rate(name, year);
    const [seen, before] = [last, last - STEP].map((year) => Number(figure(earlier, year)));
    const [revised, outcome] = [last, last + years].map((year) => figure(later, year));
    if (revised === undefined || outcome === undefined) return [];
    return { value: outcome - seen, terms: [revised - seen, seen, seen - before] };
  });
  const centres = [0, 1, 2].map((k) => mean(cases.map(({ terms }) => terms[k])));
  const centred = cases.map((one) => ({ ...one, terms: one.terms.map((x, k) => x - centres[k]) }));
  const middle = median(cases.map(({ value }) => value));
  const scale = median(cases.map(({ value }) => Math.abs(value - middle)));
  return fitCentre(centred, DEGREES[name], scale)[1];
}

function learnTotal(all: readonly Revised[]): Revisions["total"] {
  const errors = (before: number): number[] =>
    all.map(({ earlier, later, inputs: { baseYear } }) =>
      Math.log(Number(later.total(baseYear - before)) / Number(earlier.total(baseYear - before))),
    );
  const causes = fitCauses(all, errors(0), [["statistics", "swings"], ["size"]], DEGREES.total);
  const settled = errors(SETTLED_AFTER).map(
    (error, i) => error / jointScaleOf(causes, all[i].traits),
  );
  const atCensus = relativeScale(settled, DEGREES.total);
  const drift = Math.max(0, shareLeft(all, "total", STEP) - 1);
  return { causes: calibrated(causes, all, errors(0), DEGREES.total), atCensus, drift };
}

function learnRate(all: readonly Revised[], name: Rate): ScaleModel {
  const errors = all.map(({ earlier, later, inputs }) => {
    const last = inputs.baseYear - STEP;
    return Number(later.rate(name, last)) - Number(earlier.rate(name, last));
  });
  const causes = fitCauses(all, errors, [["size", "mortality"]], DEGREES[name]);
  return calibrated(causes, all, errors, DEGREES[name])[0];
}

/** No constant belongs to one country, so any countries may be left out. */
export function learnRevisions(all: readonly Revised[]): Revisions {
  const [tfr, e0, gap] = RATES.map((name) => learnRate(all, name));
  return { total: learnTotal(all), ages: learnAges(all), tfr, e0, gap };
}

export async function shipRevisions(folder: string): Promise<void> {
  const all = await readRevisions(folder);
  for (const name of ["total", ...RATES] as const) {
    const [five, ten] = [5, 10].map((years) => shareLeft(all, name, years).toFixed(2));
    console.log(`Of a revision of ${name}, ${five} is left after five years and ${ten} after ten.`);
  }
  const learnt = { credit: CREDIT, ...learnRevisions(all) };
  const rounded = (_: string, value: unknown): unknown =>
    typeof value === "number" ? Number(value.toPrecision(3)) : value;
  const path = "packages/forecast/src/base/errors/revisions.generated.json";
  writeFileSync(
    new URL(`../../../${path}`, import.meta.url),
    `${JSON.stringify(learnt, rounded)}\n`,
  );
  console.log(`Wrote ${path}`);
}
