import { mean, variance } from "../summary/moments.ts";
import { quantiles } from "../summary/quantiles.ts";
import {
  type ChainValues,
  isDiagnosable,
  type Pooled,
  pool,
  rankNormalise,
  split,
  unpool,
} from "./prepare.ts";

function scaleReduction(pooled: Pooled): number {
  const chains = unpool(pooled);
  const length = chains[0].length;
  return Math.sqrt((length - 1) / length + variance(chains.map(mean)) / mean(chains.map(variance)));
}

function fold({ values, chains }: Pooled): Pooled {
  const [median] = quantiles(values, [0.5]);
  const folded = new Float64Array(values.length);
  for (let i = 0; i < values.length; i++) folded[i] = Math.abs(values[i] - median);
  return { values: folded, chains };
}

/**
 * Rank-normalised split R-hat (Vehtari et al. 2021): the larger of its values for the draws and
 * for their distances from the median. NaN if the draws are constant, not finite, or under 12 a chain.
 */
export function rhat(chains: ChainValues): number {
  const pooled = pool(chains);
  if (!isDiagnosable(pooled)) return Number.NaN;
  const bulk = scaleReduction(rankNormalise(split(pooled)));
  const folded = fold(pooled);
  if (!isDiagnosable(folded)) return bulk;
  return Math.max(bulk, scaleReduction(rankNormalise(split(folded))));
}
