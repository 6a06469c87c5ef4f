import { normal, type Random } from "@popcast/mcmc-core";
import type { Prediction } from "../fitted.ts";
import { spreadFactor } from "../numerics/distributions.ts";
import { dot, normalVectors, tabulate, times } from "../numerics/vectors.ts";
import { type ArimaFit, modelAt } from "./fit.ts";
import { advance, type State, shift } from "./kalman.ts";
import { filterSample, sampleOf, unitTrend } from "./likelihood.ts";

/** The future as the fit sees it, and how error in the estimates would move it. */
interface Outlook {
  readonly state: State;
  /** The conditional mean at each step. */
  readonly centres: readonly number[];
  /** At each step, the derivative of that mean by each coefficient; zero if they count as known. */
  readonly gradients: readonly number[][];
  readonly degreesOfFreedom: number;
  /** n / (n − k), which removes the bias of a maximum-likelihood variance. */
  readonly inflation: number;
}

/** In standard errors. */
const NUDGE = 1e-5;

function outlook(fit: ArimaFit, periods: number): Outlook {
  const sample = sampleOf(fit.observations, fit.transform);
  const d = fit.order[1];
  const project = (point: readonly number[]): Pick<Outlook, "state" | "centres"> => {
    const model = modelAt(point, fit.order);
    const { state } = filterSample(sample, model, d);
    const mean = state.mean.slice();
    const centres = tabulate(periods, (h) => {
      shift(mean, state.ar);
      return mean[0] + model.mean * unitTrend(h + 1, d);
    });
    return { state, centres };
  };
  const point = fit.coefficients.map(({ estimate }) => estimate);
  const { state, centres } = project(point);
  const slopes = fit.coefficients.map(({ standardError }, i) => {
    if (!(fit.estimationError && standardError)) return centres.map(() => 0);
    const nudge = NUDGE * standardError;
    const moved = project(point.with(i, point[i] + nudge)).centres;
    return moved.map((centre, h) => (centre - centres[h]) / nudge);
  });
  const count = sample.values.length - d;
  return {
    state,
    centres,
    gradients: centres.map((_, h) => slopes.map((slope) => slope[h])),
    degreesOfFreedom: fit.estimationError ? count - point.length : Infinity,
    inflation: fit.estimationError ? count / (count - point.length) : 1,
  };
}

/** The exact conditional mean and variance at each step, plus the delta method for the estimates. */
export function predictArima(fit: ArimaFit, periods: number): Prediction[] {
  const { state, centres, gradients, degreesOfFreedom, inflation } = outlook(fit, periods);
  return centres.map((centre, h) => {
    advance(state);
    const fromShocks = fit.errorVariance * state.covariance[0][0];
    const fromEstimates = dot(gradients[h], times(fit.covariance, gradients[h]));
    const standardError = Math.sqrt(inflation * (fromShocks + fromEstimates));
    return { centre, standardError, degreesOfFreedom };
  });
}

/** Draws paths on the model's scale, which have at each step the distribution of `predictArima`. */
export function arimaPaths(fit: ArimaFit, periods: number): (random: Random) => number[] {
  const { state, centres, gradients, degreesOfFreedom, inflation } = outlook(fit, periods);
  const drawState = normalVectors(state.covariance);
  const drawMistake = normalVectors(fit.covariance);
  const sigma = Math.sqrt(fit.errorVariance);
  return (random: Random): number[] => {
    const spread = Math.sqrt(inflation) * spreadFactor(random, degreesOfFreedom);
    const mistake = drawMistake(random);
    const departure = drawState(random);
    return centres.map((centre, h) => {
      shift(departure, state.ar);
      const shock = normal(random);
      for (let i = 0; i < departure.length; i++) departure[i] += state.weights[i] * shock;
      return centre + spread * (sigma * departure[0] + dot(gradients[h], mistake));
    });
  };
}
