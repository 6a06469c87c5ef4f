import { type Coefficient, coefficient, numbered } from "../fitted.ts";
import { dot, type Rows, tabulate, times } from "../numerics/vectors.ts";
import type { CurveName } from "./shapes.ts";

/** A textbook constant, and its derivative by each of the curve's own parameters. */
type Constant = readonly [name: string, value: number, gradient: readonly number[]];

function choose(n: number, k: number): number {
  return k === 0 ? 1 : (choose(n, k - 1) * (n - k + 1)) / k;
}

/** Expands the powers of s = t/span − 1. */
function polynomial(parameters: readonly number[], span: number): Constant[] {
  return ["intercept", ...numbered("t", parameters.slice(1))].map((name, k) => {
    const gradient = tabulate(parameters.length, (j) =>
      j < k ? 0 : (choose(j, k) * (-1) ** (j - k)) / span ** k,
    );
    return [name, dot(gradient, parameters), gradient];
  });
}

function exponentiated(name: string, [, value, gradient]: Constant): Constant {
  return [name, Math.exp(value), gradient.map((x) => x * Math.exp(value))];
}

function constantsOf(curve: CurveName, parameters: readonly number[], span: number): Constant[] {
  if (curve === "linear" || curve === "polynomial") return polynomial(parameters, span);
  if (curve === "exponential") {
    const [start, [, rate, gradient]] = polynomial(parameters, span);
    return [exponentiated("p0", start), ["r", rate, gradient]];
  }
  // u = κ + α bᵗ
  const [level, slope, rate] = parameters;
  const [kappa, byKappa] = [level - slope / rate, [1, -1 / rate, slope / rate ** 2]];
  const unit = Math.exp(-rate) / rate;
  const k: Constant = ["k", kappa, byKappa];
  const a: Constant = ["a", slope * unit, [0, unit, -slope * unit * (1 + 1 / rate)]];
  const b = exponentiated("b", ["", rate / span, [0, 0, 1 / span]]);
  if (curve === "gompertz") return [exponentiated("k", k), exponentiated("a", a), b];
  if (curve === "logistic") return [["k", 1 / kappa, byKappa.map((x) => -x / kappa ** 2)], a, b];
  return [k, a, b];
}

/** The textbook's constants, with t in years since the first observation and delta-method errors. */
export function curveCoefficients(
  curve: CurveName,
  parameters: readonly number[],
  covariance: Rows,
  years: readonly number[],
): Coefficient[] {
  const span = years[years.length - 1] - years[0];
  return constantsOf(curve, parameters, span)
    .filter(([, value]) => Number.isFinite(value))
    .map(([name, value, gradient]) => {
      const variance = dot(gradient, times(covariance, gradient));
      const { pValue, ...rest } = coefficient(
        name,
        value,
        variance,
        years.length - gradient.length,
      );
      // Zero is not a hypothesis that anyone holds about a level or a ratio.
      return ["k", "a", "b", "p0"].includes(name) ? rest : { ...rest, pValue };
    });
}
