import { logNormalMass, type Random, sliceStep, truncatedGamma } from "@popcast/mcmc-core";
import { CURVE_SIZE, SPANS } from "../gain-curve.ts";
import { type Hierarchy, spanSum, type World } from "./hierarchy.ts";

/** Updates each world mean and standard deviation given the locations' curves. */
export function updateWorld(
  random: Random,
  hierarchy: Hierarchy,
  { means, sds }: World,
  curves: readonly Float64Array[],
): void {
  const { priors, precisionShape, leastSum, mostSum } = hierarchy;
  const count = curves.length;
  for (let i = 0; i < CURVE_SIZE; i++) {
    const prior = priors[i];
    let sum = 0;
    let squares = 0;
    for (const curve of curves) {
      sum += curve[i];
      squares += curve[i] * curve[i];
    }
    const logLikelihood = (mean: number, sd: number): number =>
      -(squares - 2 * mean * sum + count * mean * mean) / (2 * sd * sd) -
      count * (Math.log(sd) + logNormalMass(mean, sd, prior.lower, prior.upper));

    const others = spanSum(means) - means[i];
    means[i] = sliceStep(
      random,
      means[i],
      (mean) => logLikelihood(mean, sds[i]) - 0.5 * ((mean - prior.mean) / prior.sd) ** 2,
      {
        width: (3 * sds[i]) / Math.sqrt(count + 1),
        lower: i < SPANS ? Math.max(prior.lower, leastSum - others) : prior.lower,
        upper: i < SPANS ? Math.min(prior.upper, mostSum - others) : prior.upper,
      },
    );
    const logSd = sliceStep(
      random,
      Math.log(sds[i]),
      (x) =>
        logLikelihood(means[i], Math.exp(x)) -
        2 * precisionShape * x -
        prior.tau ** 2 * Math.exp(-2 * x),
      { width: 2 / Math.sqrt(count + 1) },
    );
    sds[i] = Math.exp(logSd);
  }
}

/** A draw of ω given the total misfit. Its uniform prior makes 1/ω² a truncated gamma. */
export function drawOmega(random: Random, { gains, maxOmega }: Hierarchy, misfit: number): number {
  const count = gains.gain.length;
  if (count === 0) return maxOmega * random.uniform();
  return truncatedGamma(random, (count - 1) / 2, misfit / 2, maxOmega ** -2, Infinity) ** -0.5;
}
