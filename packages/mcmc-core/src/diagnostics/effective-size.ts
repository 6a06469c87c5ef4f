import { mean, variance } from "../summary/moments.ts";
import { quantiles } from "../summary/quantiles.ts";
import { autocovariance } from "./autocovariance.ts";
import {
  type ChainValues,
  isDiagnosable,
  type Pooled,
  pool,
  rankNormalise,
  split,
  unpool,
} from "./prepare.ts";

/** Sums autocorrelations in pairs while they are positive and falling (Geyer 1992). */
function effectiveSize(pooled: Pooled): number {
  const chains = unpool(pooled);
  const length = chains[0].length;
  const covariance = autocovariance(chains);
  const within = (covariance(0) * length) / (length - 1);
  const total = covariance(0) + variance(chains.map(mean));
  const correlation = (lag: number): number => 1 - (within - covariance(lag)) / total;

  let sum = 0;
  let ceiling = Infinity;
  let even = 1;
  let pair = even + correlation(1);
  for (let lag = 2; lag < length - 3 && pair > 0; lag += 2) {
    ceiling = Math.min(ceiling, pair);
    sum += ceiling;
    even = correlation(lag);
    pair = even + correlation(lag + 1);
  }
  const draws = pooled.values.length;
  const correlationTime = 2 * sum - 1 + (pair >= 0 ? even : Math.max(even, 0));
  return draws / Math.max(correlationTime, 1 / Math.log10(draws));
}

/** Effective sample size for the centre of a distribution (Vehtari et al. 2021). NaN as `rhat`. */
export function essBulk(chains: ChainValues): number {
  const pooled = pool(chains);
  return isDiagnosable(pooled) ? effectiveSize(rankNormalise(split(pooled))) : Number.NaN;
}

/** The lesser effective sample size of the 5 % and 95 % quantiles (Vehtari et al. 2021). */
export function essTail(chains: ChainValues): number {
  const pooled = pool(chains);
  if (!isDiagnosable(pooled)) return Number.NaN;
  const sizes = quantiles(pooled.values, [0.05, 0.95]).map((cut) => {
    const values = new Float64Array(pooled.values.length);
    for (let i = 0; i < values.length; i++) values[i] = pooled.values[i] <= cut ? 1 : 0;
    const below = { values, chains: pooled.chains };
    return isDiagnosable(below) ? effectiveSize(split(below)) : Number.NaN;
  });
  return Math.min(...sizes);
}
