// The double-logistic loop for four locations: `likelihoodSlopes` of src/life-expectancy/sampler.

import {
  add,
  all,
  div,
  get,
  logisticOfPower,
  mul,
  put,
  sub,
} from "../../../tooling/assembly/singles";
import {
  FALL_WIDTH,
  LASTING_GAIN,
  PEAK_GAIN,
  PLATEAU,
  RISE_START,
  RISE_WIDTH,
} from "../src/life-expectancy/sampler/layout";
import {
  ROW_CARRY,
  ROW_GAIN,
  ROW_LEVEL,
  ROW_SIZE,
  ROW_WEIGHT,
  VECTOR_BYTES,
} from "../src/life-expectancy/sampler/simd-layout";

/** L = ln 81. */
const STEEPNESS: f32 = 4.394449154672439;

/** Step 1 of the gradient, over the rows of gains from the address `from` up to `to`. */
export function likelihoodSlopes(
  from: usize,
  to: usize,
  curve: usize,
  slopes: usize,
  damping: v128,
): void {
  // Inlining twice leaves the loop for normal errors without the work for Student-t shocks.
  if (v128.any_true(damping)) inline.always(sumSlopes(from, to, curve, slopes, damping, true));
  else inline.always(sumSlopes(from, to, curve, slopes, damping, false));
}

function sumSlopes(
  from: usize,
  to: usize,
  curve: usize,
  slopes: usize,
  damping: v128,
  student: bool,
): void {
  const half = all(0.5);
  const one = all(1);
  const riseWidth = get(curve, RISE_WIDTH);
  const fallWidth = get(curve, FALL_WIDTH);
  const riseMidpoint = add(get(curve, RISE_START), mul(riseWidth, half));
  const fallStart = add(add(get(curve, RISE_START), riseWidth), get(curve, PLATEAU));
  const fallMidpoint = add(fallStart, mul(fallWidth, half));
  const riseRate = div(all(STEEPNESS), riseWidth);
  const fallRate = div(all(STEEPNESS), fallWidth);
  const rise = get(curve, PEAK_GAIN);
  const fall = sub(get(curve, LASTING_GAIN), rise);
  // The distances to the midpoints are measured as powers of 2, and the stretches scaled back below.
  const risePower = mul(riseRate, all(Mathf.LOG2E));
  const fallPower = mul(fallRate, all(Mathf.LOG2E));
  let inRise = all(0);
  let inFall = all(0);
  let riseShift = all(0);
  let fallShift = all(0);
  let riseStretch = all(0);
  let fallStretch = all(0);
  // Of the gain before: a shock also pulls on it, the other way.
  let lastResidual = all(0);
  let lastRisen = all(0);
  let lastFallen = all(0);
  let lastToRise = all(0);
  let lastToFall = all(0);
  for (let row = from; row < to; row += ROW_SIZE * VECTOR_BYTES) {
    const toRise = mul(risePower, sub(riseMidpoint, get(row, ROW_LEVEL)));
    const toFall = mul(fallPower, sub(fallMidpoint, get(row, ROW_LEVEL)));
    const risen = inline.always(logisticOfPower(toRise));
    const fallen = inline.always(logisticOfPower(toFall));
    const residual = sub(get(row, ROW_GAIN), add(mul(rise, risen), mul(fall, fallen)));
    let pull = mul(get(row, ROW_WEIGHT), residual);
    if (student) {
      const shock = sub(residual, mul(get(row, ROW_CARRY), lastResidual));
      const weighted = mul(get(row, ROW_WEIGHT), shock);
      pull = div(weighted, add(one, mul(damping, mul(weighted, shock))));
      const back = mul(pull, get(row, ROW_CARRY));
      const riseBack = mul(mul(back, lastRisen), sub(one, lastRisen));
      const fallBack = mul(mul(back, lastFallen), sub(one, lastFallen));
      inRise = sub(inRise, mul(back, lastRisen));
      inFall = sub(inFall, mul(back, lastFallen));
      riseShift = add(riseShift, riseBack);
      fallShift = add(fallShift, fallBack);
      riseStretch = sub(riseStretch, mul(riseBack, lastToRise));
      fallStretch = sub(fallStretch, mul(fallBack, lastToFall));
      lastResidual = residual;
      lastRisen = risen;
      lastFallen = fallen;
      lastToRise = toRise;
      lastToFall = toFall;
    }
    const riseTerm = mul(mul(pull, risen), sub(one, risen));
    const fallTerm = mul(mul(pull, fallen), sub(one, fallen));
    inRise = add(inRise, mul(pull, risen));
    inFall = add(inFall, mul(pull, fallen));
    riseShift = sub(riseShift, riseTerm);
    fallShift = sub(fallShift, fallTerm);
    riseStretch = add(riseStretch, mul(riseTerm, toRise));
    fallStretch = add(fallStretch, mul(fallTerm, toFall));
  }
  riseStretch = mul(riseStretch, all(Mathf.LN2));
  fallStretch = mul(fallStretch, all(Mathf.LN2));
  const inRiseMidpoint = mul(mul(rise, riseRate), riseShift);
  const inFallMidpoint = mul(mul(fall, fallRate), fallShift);
  const inRiseWidth = add(mul(inRiseMidpoint, half), div(mul(rise, riseStretch), riseWidth));
  put(slopes, RISE_START, add(inRiseMidpoint, inFallMidpoint));
  put(slopes, RISE_WIDTH, add(inRiseWidth, inFallMidpoint));
  put(slopes, PLATEAU, inFallMidpoint);
  put(slopes, FALL_WIDTH, add(mul(inFallMidpoint, half), div(mul(fall, fallStretch), fallWidth)));
  put(slopes, PEAK_GAIN, sub(inRise, inFall));
  put(slopes, LASTING_GAIN, inFall);
}
