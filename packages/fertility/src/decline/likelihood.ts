import { stepOf } from "../tfr/settings.ts";
import { STEEPNESS } from "./curve.ts";
import { END, FIRST, PACE, SECOND, START } from "./parameters.ts";
import { blankShape, type CurveShape } from "./shape.ts";
import type { DeclineSteps } from "./steps.ts";
import { fastLogistic } from "./tables.ts";

/** The loop in plain JavaScript: the reference for the SIMD one, and its fallback. */
function plainLogLikelihood(
  steps: DeclineSteps,
  c: number,
  { pace, end, start, slope3, slope1 }: CurveShape,
): number {
  const { offsets, level, target, weight, expected, lag, carry, freedom } = steps;
  const { declineStopsAt } = steps.constants;
  let squares = 0;
  let product = 1;
  let error = 0;
  let previous = 0;
  for (let i = offsets[c], stop = offsets[c + 1]; i < stop; i++) {
    const f = level[i];
    const slowing = fastLogistic(slope3 * (f - end) - STEEPNESS / 2);
    const gathering = fastLogistic(slope1 * (f - start) + STEEPNESS / 2);
    const decline = f <= declineStopsAt || slowing < gathering ? 0 : pace * (slowing - gathering);
    error = decline - lag * previous - target[i] - carry * error;
    previous = decline;
    expected[i] = decline;
    if (freedom === 0) squares += weight[i] * error * error;
    else product *= 1 + (weight[i] * error * error) / freedom;
  }
  return -0.5 * (freedom === 0 ? squares : (freedom + 1) * Math.log(product));
}

const shape = blankShape();

/**
 * The log likelihood of location `c` under the curve whose coordinates begin at `at`, up to terms
 * that the curve does not affect. It leaves g(f) of each step in `steps.expected`.
 */
export function curveLogLikelihood(
  steps: DeclineSteps,
  c: number,
  curves: Float64Array,
  at: number,
): number {
  const { offsets, lag, freedom, constants, simd } = steps;
  const { d, Delta4 } = constants;
  const { lower, upper } = steps.startLevels[c];
  const pace =
    stepOf(constants) * (d.lower + (d.upper - d.lower) * fastLogistic(curves[at + PACE]));
  const end = Delta4.lower + (Delta4.upper - Delta4.lower) * fastLogistic(curves[at + END]);
  const start =
    lower === upper ? lower : lower + (upper - lower) * fastLogistic(curves[at + START]);
  const first = Math.exp(curves[at + FIRST]);
  shape.pace = pace;
  shape.end = end;
  shape.start = start;
  shape.slope3 = (STEEPNESS * (first + Math.exp(curves[at + SECOND]) + 1)) / (start - end);
  shape.slope1 = shape.slope3 / first;
  return simd && freedom === 0
    ? -0.5 * simd.squares(offsets[c], offsets[c + 1], lag, shape)
    : plainLogLikelihood(steps, c, shape);
}
