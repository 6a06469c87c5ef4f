/**
 * With `x = ln Φ`, the log ratio `ln(b·eˣ + α)` is very nearly `ln(b + α) + x·b/(b + α)`. In that
 * linear model Kalman's filter integrates the fluctuation out, or draws it whole, and
 * `logCorrection` is the weight that turns the linear model into the true one.
 */
import { normal, type Random } from "@popcast/mcmc-core";
import { EARLIEST_YEAR, LATEST_YEAR, type SrbConstants } from "../model/options.ts";
import { inflation, type Transition } from "../model/transition.ts";
import type { Evidence } from "./evidence.ts";

/** Variances are multiplied up to this before a logarithm is taken. */
const LARGEST_PRODUCT = 1e100;

/** The filter's mean and variance of `x` in each year, from its last run. */
const YEARS = LATEST_YEAR - EARLIEST_YEAR + 1;
const means = new Float64Array(YEARS);
const variances = new Float64Array(YEARS);

/** The standard deviation of `ln Φ` in any one year, before data. */
export function stationarySd({ autocorrelation, shockSd }: SrbConstants): number {
  return shockSd / Math.sqrt(1 - autocorrelation ** 2);
}

/** The linear model's log likelihood of a transition, up to a constant. */
export function logMarginal(
  { firstYear, years, precision, pooled }: Evidence,
  transition: Transition,
  { baseline, autocorrelation, shockSd }: SrbConstants,
): number {
  const logBaseline = Math.log(baseline);
  const persistence = autocorrelation * autocorrelation;
  let mean = 0;
  let variance = (shockSd * shockSd) / (1 - persistence);
  let deviance = 0;
  let product = 1;
  for (let t = 0; t < years; t++) {
    if (precision[t] > 0) {
      const added = inflation(transition, firstYear + t);
      const slope = added === 0 ? 1 : baseline / (baseline + added);
      const level = added === 0 ? logBaseline : Math.log(baseline + added);
      const surprise = pooled[t] - level - slope * mean;
      const widening = 1 + precision[t] * slope * slope * variance;
      const narrowing = 1 / widening;
      deviance += precision[t] * surprise * surprise * narrowing;
      variance *= narrowing;
      mean += variance * slope * precision[t] * surprise;
      product *= widening;
      if (product > LARGEST_PRODUCT) {
        deviance += Math.log(product);
        product = 1;
      }
    }
    means[t] = mean;
    variances[t] = variance;
    mean *= autocorrelation;
    variance = persistence * variance + shockSd * shockSd;
  }
  return -0.5 * (deviance + Math.log(product));
}

/** Draws `ln Φ` for every year from the linear model, backwards (Carter and Kohn 1994). */
export function drawLinearFluctuation(
  random: Random,
  evidence: Evidence,
  transition: Transition,
  constants: SrbConstants,
  into: Float64Array,
): void {
  logMarginal(evidence, transition, constants);
  const { autocorrelation, shockSd } = constants;
  const shock = shockSd * shockSd;
  const last = evidence.years - 1;
  into[last] = normal(random, means[last], Math.sqrt(variances[last]));
  for (let t = last - 1; t >= 0; t--) {
    const share = variances[t] / (autocorrelation * autocorrelation * variances[t] + shock);
    const mean = means[t] + share * autocorrelation * (into[t + 1] - autocorrelation * means[t]);
    into[t] = normal(random, mean, Math.sqrt(share * shock));
  }
}

/** The true log likelihood less the linear model's. */
export function logCorrection(
  { firstYear, years, precision, pooled }: Evidence,
  transition: Transition,
  { baseline }: SrbConstants,
  fluctuation: Float64Array,
): number {
  let sum = 0;
  for (let t = 0; t < years; t++) {
    const added = precision[t] > 0 ? inflation(transition, firstYear + t) : 0;
    if (added === 0) continue;
    const x = fluctuation[t];
    const exact = pooled[t] - Math.log(baseline * Math.exp(x) + added);
    const linear = pooled[t] - Math.log(baseline + added) - (x * baseline) / (baseline + added);
    sum += precision[t] * (linear * linear - exact * exact);
  }
  return 0.5 * sum;
}
