import { stepOf } from "../tfr/settings.ts";
import { STEEPNESS } from "./curve.ts";
import { END, FIRST, PACE, SECOND, START } from "./parameters.ts";
import { plainPulls } from "./pulls.ts";
import { blankShape, HEIGHT, SHIFT1, SHIFT3, TILT1, TILT3 } from "./shape.ts";
import type { DeclineSteps } from "./steps.ts";
import { roughExp, roughLogistic } from "./tables.ts";

const shape = blankShape();

/**
 * Writes the gradient of `curveLogLikelihood` for location `c` in the coordinates of `curve`.
 * It only steers proposals, which the likelihood itself then judges, so rough tables serve.
 */
export function curveGradient(
  steps: DeclineSteps,
  c: number,
  curve: Float64Array,
  gradient: Float64Array,
): void {
  const { offsets, lag, freedom, constants, simd } = steps;
  const { d, Delta4 } = constants;
  const { lower, upper } = steps.startLevels[c];
  const paceShare = roughLogistic(curve[PACE]);
  const endShare = roughLogistic(curve[END]);
  const startShare = roughLogistic(curve[START]);
  const pace = stepOf(constants) * (d.lower + (d.upper - d.lower) * paceShare);
  const end = Delta4.lower + (Delta4.upper - Delta4.lower) * endShare;
  const start = lower + (upper - lower) * startShare;
  const first = roughExp(curve[FIRST]);
  const second = roughExp(curve[SECOND]);
  const total = first + second + 1;
  const slope3 = (STEEPNESS * total) / (start - end);
  const slope1 = slope3 / first;
  shape.pace = pace;
  shape.end = end;
  shape.start = start;
  shape.slope3 = slope3;
  shape.slope1 = slope1;
  const pulls =
    simd && freedom === 0
      ? simd.pulls(offsets[c], offsets[c + 1], lag, shape)
      : plainPulls(steps, c, shape);
  const byLogSlope1 = -pace * slope1 * pulls[TILT1];
  const byLogSlopes = pace * slope3 * pulls[TILT3] + byLogSlope1;
  const byEnd = byLogSlopes / (start - end) - pace * slope3 * pulls[SHIFT3];
  const byStart = pace * slope1 * pulls[SHIFT1] - byLogSlopes / (start - end);
  gradient[PACE] =
    pulls[HEIGHT] * stepOf(constants) * (d.upper - d.lower) * paceShare * (1 - paceShare);
  gradient[END] = byEnd * (Delta4.upper - Delta4.lower) * endShare * (1 - endShare);
  gradient[FIRST] = (byLogSlopes / total) * first - byLogSlope1;
  gradient[SECOND] = (byLogSlopes / total) * second;
  gradient[START] = byStart * (upper - lower) * startShare * (1 - startShare);
}
