import type { PrecisionPrior } from "../tfr/settings.ts";
import { fastLogistic } from "./tables.ts";

// The priors of the parameters that are sampled on another scale, with their Jacobians.

/** The log density of ln sd under a gamma prior on 1/sd², up to a constant. */
export function logSpreadPrior(logSd: number, { shape, rate }: PrecisionPrior): number {
  return -2 * shape * logSd - rate * Math.exp(-2 * logSd);
}

/** The derivative of `logSpreadPrior`. */
export function spreadPriorSlope(logSd: number, { shape, rate }: PrecisionPrior): number {
  return 2 * (rate * Math.exp(-2 * logSd) - shape);
}

/** The log density of the logit of a uniform variable. Its derivative is 1 − 2σ(logit). */
export function logUniformLogit(logit: number): number {
  return -Math.abs(logit) + 2 * Math.log(fastLogistic(Math.abs(logit)));
}

/** ln |∂(b, a) / ∂(heights)|, where each slope of s(f) is a fall in height over its `run`. */
export function logSlopesJacobian(lowRun: number, highRun: number): number {
  return -Math.log(lowRun * highRun);
}
