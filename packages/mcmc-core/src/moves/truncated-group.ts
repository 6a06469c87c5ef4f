import { logNormalMass } from "../random/normal-distribution.ts";
import type { Random } from "../random/stream.ts";
import { truncatedNormal } from "../random/truncated.ts";
import { sliceStep } from "../samplers/slice.ts";
import { logTruncationConstant, type TruncatedGroup } from "./group.ts";

/** A member's log likelihood, `slope · x − precision · x² / 2`. Both are 0 if it has no data. */
export interface NormalEvidence {
  readonly precision: number;
  readonly slope: number;
}

/** An exact draw of one member given its group and its evidence. */
export function drawGroupMember(
  random: Random,
  { mean, sd, lower, upper }: TruncatedGroup,
  { precision, slope }: NormalEvidence,
): number {
  const variance = (sd * sd) / (1 + precision * sd * sd);
  const centre = mean + variance * (slope - precision * mean);
  return truncatedNormal(random, centre, Math.sqrt(variance), lower, upper);
}

/** The log likelihood of a group's mean and sd, with its members integrated out. */
export function groupLogLikelihood(
  group: TruncatedGroup,
  members: readonly NormalEvidence[],
): number {
  const { mean, sd, lower, upper } = group;
  let sum = -members.length * logTruncationConstant(group);
  for (const { precision, slope } of members) {
    const shrinkage = 1 / (1 + precision * sd * sd);
    const variance = sd * sd * shrinkage;
    const pull = slope - precision * mean;
    sum += mean * (slope - 0.5 * precision * mean);
    sum += 0.5 * (pull * pull * variance + Math.log(shrinkage));
    sum += logNormalMass(mean + variance * pull, Math.sqrt(variance), lower, upper);
  }
  return sum;
}

/**
 * Moves a group's mean and sd, each uniform between bounds a priori, with the members integrated
 * out, so that a small sd cannot trap the chain. Redraw every member with `drawGroupMember` next.
 */
export function collapsedGroupStep(
  random: Random,
  group: TruncatedGroup,
  members: readonly NormalEvidence[],
  priors: Readonly<Record<"mean" | "sd", { readonly lower: number; readonly upper: number }>>,
): TruncatedGroup {
  const moved = { ...group };
  for (const name of ["mean", "sd"] as const) {
    const { lower, upper } = priors[name];
    const logDensity = (value: number): number => {
      moved[name] = value;
      return groupLogLikelihood(moved, members);
    };
    const width = upper - lower;
    moved[name] = sliceStep(random, moved[name], logDensity, { lower, upper, width });
  }
  return moved;
}
