import { observedYears, type SrbSeries } from "../model/spec.ts";

/** A location's observations as arrays, on the calendar years from its first to its last. */
export interface Evidence {
  readonly firstYear: number;
  readonly years: number;
  /** For each observation: its year counted from the first, `ln r`, and `σ²`. */
  readonly time: Int32Array;
  readonly logRatio: Float64Array;
  readonly samplingVariance: Float64Array;
  /** For each year, as `poolYears` left them: the precision of its observations, and their mean. */
  readonly precision: Float64Array;
  readonly pooled: Float64Array;
}

export function evidenceOf(series: SrbSeries): Evidence {
  const { observations } = series;
  const { first, last } = observedYears(series);
  const years = last - first + 1;
  return {
    firstYear: first,
    years,
    time: Int32Array.from(observations, ({ year }) => Math.floor(year) - first),
    logRatio: Float64Array.from(observations, ({ srb }) => Math.log(srb)),
    samplingVariance: Float64Array.from(observations, ({ logSe }) => logSe ** 2),
    precision: new Float64Array(years),
    pooled: new Float64Array(years),
  };
}

/** Reduces each year's observations to one, given the non-sampling error. */
export function poolYears(evidence: Evidence, nonSamplingSd: number): void {
  const { years, time, logRatio, samplingVariance, precision, pooled } = evidence;
  precision.fill(0);
  pooled.fill(0);
  for (let i = 0; i < time.length; i++) {
    const weight = 1 / (samplingVariance[i] + nonSamplingSd * nonSamplingSd);
    precision[time[i]] += weight;
    pooled[time[i]] += weight * logRatio[i];
  }
  for (let t = 0; t < years; t++) if (precision[t] > 0) pooled[t] /= precision[t];
}
