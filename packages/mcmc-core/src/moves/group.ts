import { logNormalMass } from "../random/normal-distribution.ts";

/** A normal distribution, truncated to [lower, upper], from which the members of a group come. */
export interface TruncatedGroup {
  readonly mean: number;
  readonly sd: number;
  readonly lower: number;
  readonly upper: number;
}

/** The log of the constant that divides each member's density. It depends on the mean and sd. */
export function logTruncationConstant({ mean, sd, lower, upper }: TruncatedGroup): number {
  return logNormalMass(mean, sd, lower, upper);
}
