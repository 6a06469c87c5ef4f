import { normalCdf, normalQuantile } from "@popcast/mcmc-core";
import gammaincinv from "@stdlib/math-base-special-gammaincinv";

/** Every interval of a comparison covers 95 %. */
const TAIL = 0.025;

/** A value with its 95 % confidence interval. */
export interface Estimate {
  readonly value: number;
  readonly lower95: number;
  readonly upper95: number;
}

export function normalInterval(value: number, standardError: number): Estimate {
  const half = -normalQuantile(TAIL) * standardError;
  return { value, lower95: value - half, upper95: value + half };
}

/** A ratio, from the normal interval of its logarithm. */
export function logInterval(log: number, standardError: number): Estimate {
  const { lower95, upper95 } = normalInterval(log, standardError);
  return { value: Math.exp(log), lower95: Math.exp(lower95), upper95: Math.exp(upper95) };
}

/**
 * A weighted sum of Poisson counts, with Fay and Feuer's (1997) gamma interval. With one weight it
 * is the exact Poisson interval.
 */
export function poissonInterval(counts: readonly number[], weights: readonly number[]): Estimate {
  const moment = (power: number): number =>
    counts.reduce((total, count, i) => total + count * weights[i] ** power, 0);
  const [value, variance, heaviest] = [moment(1), moment(2), Math.max(...weights)];
  const quantile = (p: number, mean: number, spread: number): number =>
    mean > 0 ? (gammaincinv(p, mean ** 2 / spread) * spread) / mean : 0;
  return {
    value,
    lower95: quantile(TAIL, value, variance),
    upper95: quantile(1 - TAIL, value + heaviest, variance + heaviest ** 2),
  };
}

export function twoSidedP(z: number): number {
  return 2 * normalCdf(-Math.abs(z));
}
