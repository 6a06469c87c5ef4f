import { drawNormalSd, gamma, normal, type Random, uniform } from "@popcast/mcmc-core";
import type { DeclineWorld } from "../decline/parameters.ts";
import type { Bounds, CalibratedPriors } from "../tfr/settings.ts";

/** What the calibrated model adds to the world level. */
export const CALIBRATED_WORLD = [
  "theta",
  "nu",
  "kappa",
  "psi_region",
  "onset_odds",
  "onset_trend",
  "s_rise",
] as const;

export type CalibratedWorld = Record<(typeof CALIBRATED_WORLD)[number], number>;

/** The world level of the calibrated decline. */
export type WholeWorld = DeclineWorld & CalibratedWorld;

/** The name of the draws of χr, the mean of d* in a region. */
export function regionParameter(region: string): string {
  return `chi[${region}]`;
}

/** Degrees of freedom whose reciprocal is uniform. */
function drawFreedom(random: Random, { lower, upper }: Bounds): number {
  return 1 / uniform(random, 1 / upper, 1 / lower);
}

/** A draw of the added world-level parameters from their prior. */
export function drawCalibratedWorld(random: Random, priors: CalibratedPriors): CalibratedWorld {
  return {
    theta: uniform(random, priors.theta.lower, priors.theta.upper),
    nu: drawFreedom(random, priors.nu),
    kappa: drawFreedom(random, priors.kappa),
    psi_region: drawNormalSd(random, [], 0, priors.psi_region),
    onset_odds: normal(random, priors.onset_odds.mean, priors.onset_odds.sd),
    onset_trend: uniform(random, priors.onset_trend.lower, priors.onset_trend.upper),
    s_rise: drawNormalSd(random, [], 0, priors.s_rise),
  };
}

/** An exact draw of a Gamma(df/2, df/2) precision, given `count` normal errors that it scales. */
export function drawPrecision(random: Random, df: number, count: number, squares: number): number {
  return gamma(random, (df + count) / 2, (df + squares) / 2);
}
