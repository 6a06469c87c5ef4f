import type { PrecisionPrior } from "../tfr/settings.ts";

/** The log density of ln sd under a gamma prior on 1/sd², Jacobian included, up to a constant. */
export function logSpreadPrior(logSd: number, { shape, rate }: PrecisionPrior): number {
  return -2 * shape * logSd - rate * Math.exp(-2 * logSd);
}
