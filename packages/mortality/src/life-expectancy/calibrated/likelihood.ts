import gammaln from "@stdlib/math-base-special-gammaln";
import { curveAt, expectedGain } from "../gain-curve.ts";
import { type Errors, shockVariance } from "./errors.ts";
import type { ErrorTable } from "./table.ts";

/** Each observed gain less what its location's curve expects. */
export function curveResiduals(
  { observed }: ErrorTable,
  curves: readonly Float64Array[],
): Float64Array {
  const { first, level, gain } = observed;
  const residuals = new Float64Array(gain.length);
  curves.forEach((values, location) => {
    const curve = curveAt(values);
    for (let i = first[location]; i < first[location + 1]; i++) {
      residuals[i] = gain[i] - expectedGain(level[i], curve);
    }
  });
  return residuals;
}

/** The log likelihood of ω and the other error parameters given the curves, up to a constant. */
export function errorLikelihood(
  table: ErrorTable,
  residuals: Float64Array,
  errors: Errors,
  omega: number,
): number {
  const { lost, paceChange, follows } = table;
  const { weight } = table.observed;
  const { rho, df, recovery } = errors;
  const unit = df * omega * omega;
  let sum = residuals.length * (gammaln((df + 1) / 2) - gammaln(df / 2) - Math.log(unit) / 2);
  // Logarithms are slow, so factors are gathered until they near overflow.
  let variances = 1;
  let kernels = 1;
  let previous = 0;
  for (let i = 0; i < residuals.length; i++) {
    const error = residuals[i] - recovery * lost[i];
    const shock = error - rho * follows[i] * previous;
    const variance = shockVariance(errors, paceChange[i], follows[i] === 1);
    variances *= variance;
    kernels *= 1 + (weight[i] * shock * shock) / (unit * variance);
    previous = error;
    if (variances > 1e100 || kernels > 1e100 || i === residuals.length - 1) {
      sum -= (Math.log(variances) + (df + 1) * Math.log(kernels)) / 2;
      variances = 1;
      kernels = 1;
    }
  }
  return sum;
}
