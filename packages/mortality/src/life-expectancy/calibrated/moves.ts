import { type Random, sliceStep, uniform } from "@popcast/mcmc-core";
import type { ErrorConstants } from "../constants.ts";
import type { World } from "../sampler/hierarchy.ts";
import { ERROR_PARAMETERS, type Errors, errorsAt } from "./errors.ts";
import { curveResiduals, errorLikelihood } from "./likelihood.ts";
import { applyErrors, type ErrorTable } from "./table.ts";

/** The width of each slice with one gain. It shrinks with the root of their number. */
const WIDTHS = { rho: 2, df: 12, volatility: 50, recovery: 3, omega: 4 };
/** The data fix the size of shocks after about this change in pace better than ω or γ alone. */
const PIVOT = 0.5;

/** A draw from the priors. */
export function drawErrors(random: Random, constants: ErrorConstants): Errors {
  return errorsAt(ERROR_PARAMETERS.map((name) => uniform(random, ...constants[name])));
}

/** Updates ω and the other error parameters given the curves, and adjusts the gains to them. */
export function updateErrors(
  random: Random,
  table: ErrorTable,
  maxOmega: number,
  state: World & { readonly curves: readonly Float64Array[] },
): void {
  const residuals = curveResiduals(table, state.curves);
  const values = { ...(state.errors as Errors), omega: state.omega };
  const logLikelihood = (): number => errorLikelihood(table, residuals, values, values.omega);
  const slice = (name: keyof typeof values, logDensity: (value: number) => number): void => {
    const [lower, upper] = name === "omega" ? [0, maxOmega] : table.constants[name];
    const width = WIDTHS[name] / Math.sqrt(residuals.length);
    // The last call is at the value drawn, which leaves it in `values`.
    sliceStep(random, values[name], logDensity, { width, lower, upper });
  };
  for (const name of [...ERROR_PARAMETERS, "omega"] as const) {
    slice(name, (value) => {
      values[name] = value;
      return logLikelihood();
    });
  }
  // Along the ridge between γ and ω. The Jacobian is proportional to ω.
  const start = { ...values };
  slice("volatility", (value) => {
    values.volatility = value;
    values.omega = start.omega * Math.sqrt((1 + PIVOT * start.volatility) / (1 + PIVOT * value));
    return values.omega <= maxOmega ? logLikelihood() + Math.log(values.omega) : -Infinity;
  });
  const { omega, ...errors } = values;
  Object.assign(state, { omega, errors });
  applyErrors(table, errors, omega);
}
