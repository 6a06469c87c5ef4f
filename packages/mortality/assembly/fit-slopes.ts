// The double-logistic loop for four locations: `fitSlopes` of src/life-expectancy/sampler.
import { add, all, div, exp, get, mul, put, sub } from "./lanes";

const STEEPNESS: f32 = 4.394449154672439;

/** The gains lie from `from` up to `to`, as vectors of level, gain, weight and carry in turn. */
export function fitSlopes(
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
  const riseWidth = get(curve, 1);
  const fallWidth = get(curve, 3);
  const riseMidpoint = add(get(curve, 0), mul(riseWidth, half));
  const fallStart = add(add(get(curve, 0), riseWidth), get(curve, 2));
  const fallMidpoint = add(fallStart, mul(fallWidth, half));
  const riseRate = div(all(STEEPNESS), riseWidth);
  const fallRate = div(all(STEEPNESS), fallWidth);
  const rise = get(curve, 4);
  const fall = sub(get(curve, 5), rise);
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
  for (let at = from; at < to; at += 64) {
    const toRise = mul(riseRate, sub(riseMidpoint, get(at, 0)));
    const toFall = mul(fallRate, sub(fallMidpoint, get(at, 0)));
    const risen = div(one, add(one, inline.always(exp(toRise))));
    const fallen = div(one, add(one, inline.always(exp(toFall))));
    const residual = sub(get(at, 1), add(mul(rise, risen), mul(fall, fallen)));
    let pull = mul(get(at, 2), residual);
    if (student) {
      const shock = sub(residual, mul(get(at, 3), lastResidual));
      const weighted = mul(get(at, 2), shock);
      pull = div(weighted, add(one, mul(damping, mul(weighted, shock))));
      const back = mul(pull, get(at, 3));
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
  const inRiseMidpoint = mul(mul(rise, riseRate), riseShift);
  const inFallMidpoint = mul(mul(fall, fallRate), fallShift);
  const inRiseWidth = add(mul(inRiseMidpoint, half), div(mul(rise, riseStretch), riseWidth));
  put(slopes, 0, add(inRiseMidpoint, inFallMidpoint));
  put(slopes, 1, add(inRiseWidth, inFallMidpoint));
  put(slopes, 2, inFallMidpoint);
  put(slopes, 3, add(mul(inFallMidpoint, half), div(mul(fall, fallStretch), fallWidth)));
  put(slopes, 4, sub(inRise, inFall));
  put(slopes, 5, inFall);
}
