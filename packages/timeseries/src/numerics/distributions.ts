import { gamma, normalCdf, normalQuantile, type Random } from "@popcast/mcmc-core";
import gammainc from "@stdlib/math-base-special-gammainc";
import tCdf from "@stdlib/stats-base-dists-t-cdf";
import { crossing } from "./search.ts";

/** The chance that a χ² variable exceeds `statistic`. */
export function chiSquaredP(statistic: number, degreesOfFreedom: number): number {
  return gammainc(statistic / 2, degreesOfFreedom / 2, true, true);
}

/** The chance that a t variable, normal for infinite degrees, lies further from zero. */
export function twoSidedP(ratio: number, degreesOfFreedom: number): number {
  const below = -Math.abs(ratio);
  return 2 * (degreesOfFreedom === Infinity ? normalCdf(below) : tCdf(below, degreesOfFreedom));
}

/** The standard errors on each side of a central interval. */
export function halfWidth(level: number, degreesOfFreedom: number): number {
  if (degreesOfFreedom === Infinity) return normalQuantile((1 + level) / 2);
  // stdlib's t quantile needs Node's own modules. One degree of freedom gives the widest interval.
  const widest = Math.tan((level * Math.PI) / 2);
  return crossing((t) => twoSidedP(t, degreesOfFreedom) - (1 - level), 0, widest) ?? widest;
}

/** A draw of σ/s, which turns normal draws into t draws. */
export function spreadFactor(random: Random, degreesOfFreedom: number): number {
  if (degreesOfFreedom === Infinity) return 1;
  return 1 / Math.sqrt(gamma(random, degreesOfFreedom / 2, degreesOfFreedom / 2));
}
