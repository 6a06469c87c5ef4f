import { type DeclineSteps, NOISY, type Noise, ORDINARY } from "./steps.ts";

/** Each step's level and squared error, in turn. The order of level keeps branches predictable. */
function squaredErrors(
  { byKind, level }: DeclineSteps,
  errors: Float64Array,
  kind: number,
): Float64Array {
  const indices = byKind[kind];
  const pairs = new Float64Array(2 * indices.length);
  for (let k = 0; k < indices.length; k++) {
    const error = errors[indices[k]];
    pairs[2 * k] = level[indices[k]];
    pairs[2 * k + 1] = error * error;
  }
  return pairs;
}

function logLikelihood(pairs: Float64Array, noise: Noise, factor: number, leastSd: number): number {
  const { a, b, S, sigma0 } = noise;
  let squares = 0;
  let logs = (pairs.length / 2) * Math.log(factor);
  // One logarithm serves many steps: the product is flushed before it can underflow or overflow.
  let product = 1;
  for (let k = 0; k < pairs.length; k += 2) {
    const above = pairs[k] - S;
    let sd = above > 0 ? sigma0 - a * above : sigma0 + b * above;
    if (sd < leastSd) sd = leastSd;
    squares += pairs[k + 1] / (sd * sd);
    product *= sd;
    if (product < 1e-200 || product > 1e200) {
      logs += Math.log(product);
      product = 1;
    }
  }
  return (-0.5 * squares) / (factor * factor) - logs - Math.log(product);
}

/** The log likelihood of the parameters of s(f), given each step's error. */
export function noiseLikelihood(
  steps: DeclineSteps,
  errors: Float64Array,
): (noise: Noise) => number {
  const ordinary = squaredErrors(steps, errors, ORDINARY);
  const noisy = squaredErrors(steps, errors, NOISY);
  const { leastSd } = steps.constants;
  return (noise: Noise): number =>
    logLikelihood(ordinary, noise, 1, leastSd) + logLikelihood(noisy, noise, noise.c1975, leastSd);
}
