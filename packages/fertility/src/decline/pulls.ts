import { STEEPNESS } from "./curve.ts";
import {
  type CurveShape,
  HEIGHT,
  PULLS,
  type Pulls,
  SHIFT1,
  SHIFT3,
  TILT1,
  TILT3,
} from "./shape.ts";
import type { DeclineSteps } from "./steps.ts";
import { roughLogistic } from "./tables.ts";

/** Fills `steps.pulls` under Student-t shocks. A shock is carried into later steps, so their pulls are carried back. */
function studentPulls(steps: DeclineSteps, c: number, shape: CurveShape): void {
  const { offsets, level, target, weight, pulls, lag, carry, freedom } = steps;
  const { pace, end, start, slope3, slope1 } = shape;
  const { declineStopsAt } = steps.constants;
  const half = STEEPNESS / 2;
  for (let i = offsets[c], shock = 0, previous = 0; i < offsets[c + 1]; i++) {
    const f = level[i];
    const share =
      roughLogistic(slope3 * (f - end) - half) - roughLogistic(slope1 * (f - start) + half);
    const decline = f <= declineStopsAt || share < 0 ? 0 : pace * share;
    shock = target[i] - (decline - lag * previous) - carry * shock;
    previous = decline;
    pulls[i] = ((freedom + 1) * weight[i] * shock) / (freedom + weight[i] * shock * shock);
  }
  for (let i = offsets[c + 1] - 1; i > offsets[c]; i--) pulls[i - 1] -= carry * pulls[i];
}

const sums = new Float64Array(PULLS);

/** The pulls of location `c` in plain JavaScript: the reference for the SIMD ones, and their fallback. */
export function plainPulls(steps: DeclineSteps, c: number, shape: CurveShape): Pulls {
  const { offsets, level, target, weight, pulls, lag, freedom } = steps;
  const { pace, end, start, slope3, slope1 } = shape;
  const { declineStopsAt } = steps.constants;
  const half = STEEPNESS / 2;
  if (freedom !== 0) studentPulls(steps, c, shape);
  // φ makes the next step pull on g(f) too, so each step is added one turn of the loop late.
  let height = 0;
  let shift3 = 0;
  let tilt3 = 0;
  let shift1 = 0;
  let tilt1 = 0;
  let f = 0;
  let slowing = 0;
  let gathering = 0;
  let ownPull = 0;
  for (let i = offsets[c], stop = offsets[c + 1]; i <= stop; i++) {
    const share = slowing - gathering;
    const slowingBefore = slowing;
    const gatheringBefore = gathering;
    const before = f;
    let pull = ownPull;
    if (i < stop) {
      f = level[i];
      slowing = roughLogistic(slope3 * (f - end) - half);
      gathering = roughLogistic(slope1 * (f - start) + half);
      if (f <= declineStopsAt || slowing < gathering) slowing = gathering = 0;
      ownPull =
        freedom !== 0
          ? pulls[i]
          : weight[i] * (target[i] - pace * (slowing - gathering - lag * share));
      pull -= lag * ownPull;
    }
    const pull3 = pull * slowingBefore * (1 - slowingBefore);
    const pull1 = pull * gatheringBefore * (1 - gatheringBefore);
    height += pull * share;
    shift3 += pull3;
    tilt3 += pull3 * (before - end);
    shift1 += pull1;
    tilt1 += pull1 * (before - start);
  }
  sums[HEIGHT] = height;
  sums[SHIFT3] = shift3;
  sums[TILT3] = tilt3;
  sums[SHIFT1] = shift1;
  sums[TILT1] = tilt1;
  return sums;
}
