import { type Random, sliceStep } from "@popcast/mcmc-core";
import logGamma from "@stdlib/math-base-special-gammaln";
import type { Bounds } from "../tfr/settings.ts";

/** Σ ln(1 + x/df), with one logarithm for many terms. */
function sumOfLogs(squares: readonly number[], df: number): number {
  const perDf = 1 / df;
  let logs = 0;
  let product = 1;
  for (let i = 0; i < squares.length; i++) {
    product *= 1 + squares[i] * perDf;
    if (product > 1e200) {
      logs += Math.log(product);
      product = 1;
    }
  }
  return logs + Math.log(product);
}

/**
 * A slice step on the degrees of freedom of Gamma(df/2, df/2) precisions, which are integrated
 * out. Each scales a group of normal errors, which is then a multivariate Student's t.
 *
 * @param groups For each size of group, the sum of squared standard scores in each such group.
 * @param prior Bounds on the degrees of freedom, whose reciprocal is uniform.
 */
export function moveFreedom(
  random: Random,
  current: number,
  groups: ReadonlyMap<number, readonly number[]>,
  prior: Bounds,
): number {
  const logDensity = (reciprocal: number): number => {
    const df = 1 / reciprocal;
    let sum = 0;
    for (const [size, squares] of groups) {
      const constant = logGamma((df + size) / 2) - logGamma(df / 2) - (size / 2) * Math.log(df);
      sum += squares.length * constant - ((df + size) / 2) * sumOfLogs(squares, df);
    }
    return sum;
  };
  const range = { lower: 1 / prior.upper, upper: 1 / prior.lower, width: 0.15 };
  return 1 / sliceStep(random, 1 / current, logDensity, range);
}
