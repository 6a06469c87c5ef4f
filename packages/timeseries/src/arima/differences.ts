import { kpss } from "../identify/kpss.ts";
import { isLevel } from "../transform.ts";
import { exactLikelihood, type Sample } from "./likelihood.ts";

export const MOST_DIFFERENCES = 2;
/** With fewer values, nothing can show that a series is stationary as it stands. */
export const FEW_VALUES = 10;
/** With fewer values KPSS misses many unit roots, and each miss makes intervals far too narrow. */
const ENOUGH_FOR_KPSS = 20;

/**
 * Whether the d-th differences are likelier as a random walk than as noise about a mean. Differenced
 * once more, those are noise and a moving average with θ = −1: the same data, and only σ² to fit.
 */
function wanders(sample: Sample, d: number): boolean {
  const likelihood = exactLikelihood(sample, d + 1);
  const [walk, noise] = [[], [-1]].map((ma) => likelihood({ ar: [], ma }, 0).logLikelihood);
  return walk > noise;
}

/** Differences until KPSS no longer rejects at 5%. Across gaps, differences are divided ones. */
export function chooseDifferences(sample: Sample): number {
  const { steps, values } = sample;
  let changes = values;
  for (let d = 0; d < MOST_DIFFERENCES; d++) {
    if (isLevel(changes, values)) return d;
    const lags = Math.floor((3 * Math.sqrt(changes.length)) / 13);
    const stationary =
      (d > 0 || values.length >= FEW_VALUES) &&
      kpss(changes, { lags }).stationary &&
      (values.length >= ENOUGH_FOR_KPSS || !wanders(sample, d));
    if (stationary) return d;
    const before = changes;
    changes = before.slice(1).map((x, t) => (x - before[t]) / (steps[t + d + 1] - steps[t]));
  }
  return MOST_DIFFERENCES;
}
