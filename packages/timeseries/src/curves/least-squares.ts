import { lowest, type Minimum } from "../numerics/minimise.ts";
import { regress } from "../numerics/regression.ts";
import { dot } from "../numerics/vectors.ts";
import { isRounding } from "../transform.ts";
import { bend, curveAt, powers, type Shape } from "./shapes.ts";

/** Observations at scaled times. */
export interface Points {
  readonly times: readonly number[];
  readonly values: readonly number[];
}

/** Values of c to start from: from an early plateau to a late take-off. */
const RATES = [-16, -8, -4, -2, -1, 0, 1, 3, 8];
const STARTS_TRIED = 3;
/** Converged when a full step could remove no more than this share of the squared error. */
const SETTLED = 1e-12;
const NEARLY_SETTLED = 1e-7;

function misses(shape: Shape, { times }: Points, targets: number[], at: readonly number[]): number {
  return times.reduce((total, s, i) => total + (targets[i] - curveAt(shape, at, s).value) ** 2, 0);
}

/** Given c, a curve is linear in u: regress, with weights that mimic errors on their own scale. */
function linearStart(shape: Shape, { times, values }: Points, rate: number): number[] | undefined {
  const { link, errorScale, bends, size } = shape;
  const weights = values.map((y) => errorScale.slope(y) / link.slope(y));
  const fit = regress(
    times.map((s, i) => (bends ? [1, bend(rate, s)] : powers(s, size)).map((x) => x * weights[i])),
    values.map((y, i) => link.forward(y) * weights[i]),
  );
  return fit && (bends ? [...fit.coefficients, rate] : fit.coefficients);
}

/** Gauss-Newton with step halving, and Bates and Watts's (1981) relative offset to stop. */
function refine(
  shape: Shape,
  points: Points,
  targets: number[],
  start: Minimum,
  maxIterations: number,
): Minimum {
  let { point, value } = start;
  for (let iteration = 0; iteration < maxIterations; iteration++) {
    const curve = points.times.map((s) => curveAt(shape, point, s));
    const step = regress(
      curve.map(({ gradient }) => gradient),
      curve.map((at, i) => targets[i] - at.value),
    );
    if (!step) break;
    const gain = 1 - dot(step.residuals, step.residuals) / value;
    if (gain < SETTLED || isRounding(Math.sqrt(value / targets.length), targets)) {
      return { point, value, converged: true };
    }
    const from = point;
    for (let length = 1; length > 1e-6 && point === from; length /= 2) {
      const next = from.map((x, i) => x + length * step.coefficients[i]);
      const nextValue = misses(shape, points, targets, next);
      if (nextValue < value) [point, value] = [next, nextValue];
    }
    if (point === from) return { point, value, converged: gain < NEARLY_SETTLED };
  }
  return { point, value, converged: false };
}

/** The parameters with the least squared error; undefined if no start converges. */
export function leastSquares(
  shape: Shape,
  points: Points,
  maxIterations: number,
): readonly number[] | undefined {
  const targets = points.values.map((y) => shape.errorScale.forward(y));
  const starts = (shape.bends ? RATES : [0])
    .map((rate) => linearStart(shape, points, rate))
    .filter((point) => point !== undefined)
    .map((point) => ({ point, value: misses(shape, points, targets, point), converged: false }))
    .filter(({ value }) => Number.isFinite(value))
    .sort((a, b) => a.value - b.value)
    .slice(0, STARTS_TRIED);
  return lowest(starts.map((start) => refine(shape, points, targets, start, maxIterations)))?.point;
}
