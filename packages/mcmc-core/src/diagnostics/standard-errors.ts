import { mean, variance } from "../summary/moments.ts";
import { autocovariance } from "./autocovariance.ts";
import { type ChainValues, isDiagnosable, pool, unpool } from "./prepare.ts";

/** The spectral density at zero of the Yule-Walker autoregression with the least AIC. */
function spectrumAtZero(chain: Float64Array): number {
  const n = chain.length;
  const maxOrder = Math.min(n - 2, Math.floor(10 * Math.log10(n)));
  const covariance = autocovariance([chain]);
  const lags = Array.from({ length: maxOrder + 1 }, (_, lag) => covariance(lag));
  let coefficients: number[] = [];
  let innovation = lags[0];
  let best = { aic: Infinity, density: 0 };
  for (let p = 0; p <= maxOrder; p++) {
    if (p > 0) {
      // One step of the Durbin-Levinson recursion.
      const explained = coefficients.reduce((sum, phi, j) => sum + phi * lags[p - 1 - j], 0);
      const partial = (lags[p] - explained) / innovation;
      coefficients = coefficients.map((phi, j, all) => phi - partial * all[p - 2 - j]);
      coefficients.push(partial);
      innovation *= 1 - partial ** 2;
    }
    const aic = n * Math.log(innovation) + 2 * p;
    const gain = coefficients.reduce((rest, phi) => rest - phi, 1);
    if (aic < best.aic) best = { aic, density: (innovation * n) / (n - p - 1) / gain ** 2 };
  }
  return best.density;
}

/** The standard error of the posterior mean, were the draws independent. NaN as `rhat`. */
export function naiveStandardError(chains: ChainValues): number {
  const pooled = pool(chains);
  if (!isDiagnosable(pooled)) return Number.NaN;
  return Math.sqrt(variance(pooled.values) / pooled.values.length);
}

/** The standard error of the posterior mean, allowing for autocorrelation within each chain. */
export function timeSeriesStandardError(chains: ChainValues): number {
  const pooled = pool(chains);
  if (!isDiagnosable(pooled)) return Number.NaN;
  return Math.sqrt(mean(unpool(pooled).map(spectrumAtZero)) / pooled.values.length);
}
