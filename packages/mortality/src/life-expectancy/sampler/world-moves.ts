import { mean, type Random, sliceStep, truncatedGamma } from "@popcast/mcmc-core";
import { CURVE_SIZE, SPANS } from "../gain-curve.ts";
import { type Hierarchy, spanSum, type World } from "./hierarchy.ts";
import { logNormaliser, logWorldPrior } from "./world-density.ts";

/** Updates each world mean and standard deviation given the locations' curves. */
export function updateWorld(
  random: Random,
  hierarchy: Hierarchy,
  { means, sds }: World,
  curves: readonly Float64Array[],
): void {
  const { priors, leastSum, mostSum } = hierarchy;
  const count = curves.length;
  for (let i = 0; i < CURVE_SIZE; i++) {
    const prior = priors[i];
    const average = mean(curves.map((curve) => curve[i]));
    const scatter = curves.reduce((sum, curve) => sum + (curve[i] - average) ** 2, 0);
    const logDensity = (centre: number, sd: number): number =>
      logWorldPrior(hierarchy, i, centre, sd) +
      count * logNormaliser(hierarchy, i, centre, sd) -
      (scatter + count * (average - centre) ** 2) / (2 * sd * sd);

    const others = spanSum(means) - means[i];
    means[i] = sliceStep(random, means[i], (centre) => logDensity(centre, sds[i]), {
      width: (3 * sds[i]) / Math.sqrt(count),
      lower: i < SPANS ? Math.max(prior.lower, leastSum - others) : prior.lower,
      upper: i < SPANS ? Math.min(prior.upper, mostSum - others) : prior.upper,
    });
    const logSd = sliceStep(random, Math.log(sds[i]), (x) => logDensity(means[i], Math.exp(x)), {
      width: 2 / Math.sqrt(count),
    });
    sds[i] = Math.exp(logSd);
  }
}

/** A draw of ω given the total misfit. Its uniform prior makes 1/ω² a truncated gamma. */
export function drawOmega(random: Random, { gains, maxOmega }: Hierarchy, misfit: number): number {
  const count = gains.gain.length;
  return truncatedGamma(random, (count - 1) / 2, misfit / 2, maxOmega ** -2, Infinity) ** -0.5;
}
