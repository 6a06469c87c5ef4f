import { normal, type Random } from "@popcast/mcmc-core";
import type { Prediction } from "../fitted.ts";
import { spreadFactor } from "../numerics/distributions.ts";
import { dot, normalVectors, times } from "../numerics/vectors.ts";
import type { CurveFit } from "./fit.ts";
import { type CurvePoint, curveAt, scaledTime, shapeOf } from "./shapes.ts";

function curveIn(fit: CurveFit, years: readonly number[]): CurvePoint[] {
  const { curve, parameters, transform, observations } = fit;
  const shape = shapeOf(curve, parameters.length - 1, transform);
  return years.map((year) => curveAt(shape, parameters, scaledTime(year, observations.years)));
}

function degreesOfFreedom({ observations, parameters }: CurveFit): number {
  return observations.values.length - parameters.length;
}

/** Independent scatter about the curve, plus the error of the curve itself by the delta method. */
export function predictCurve(fit: CurveFit, years: readonly number[]): Prediction[] {
  return curveIn(fit, years).map(({ value, gradient }) => ({
    centre: value,
    standardError: Math.sqrt(fit.errorVariance + dot(gradient, times(fit.covariance, gradient))),
    degreesOfFreedom: degreesOfFreedom(fit),
  }));
}

/** Draws paths on the model's scale, which have in each year the distribution of `predictCurve`. */
export function curvePaths(fit: CurveFit, years: readonly number[]): (random: Random) => number[] {
  const along = curveIn(fit, years);
  const drawMistake = normalVectors(fit.covariance);
  const sigma = Math.sqrt(fit.errorVariance);
  return (random: Random): number[] => {
    const spread = spreadFactor(random, degreesOfFreedom(fit));
    const mistake = drawMistake(random);
    return along.map(
      ({ value, gradient }) => value + spread * (dot(gradient, mistake) + sigma * normal(random)),
    );
  };
}
