import { logNormalMass } from "@popcast/mcmc-core";
import type { CurvePrior } from "../constants.ts";

/** ln of the share of N(mean, sd) within a parameter's bounds, by which its density is divided. */
export function logTruncation({ lower, upper }: CurvePrior, mean: number, sd: number): number {
  return logNormalMass(mean, sd, lower, upper);
}
