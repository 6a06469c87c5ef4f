// The sums of `plainFitter` in src/life-expectancy/sampler, for four gains of one location at a time.
import { add, all, get, logisticOfPower, mul, sub, total } from "../../../tooling/assembly/singles";
import {
  ROW_GAIN,
  ROW_LEVEL,
  ROW_SIZE,
  ROW_WEIGHT,
  SINGLE_BYTES,
  VECTOR_BYTES,
} from "../src/life-expectancy/sampler/simd-layout";

/**
 * Over the rows of gains from the address `from` up to `to`, with r the residual and u = ∂g/∂k,
 * writes Σ W r², Σ W u r and Σ W u² to `sums`. The other arguments are the fields of `CurveShape`.
 */
export function misfitSums(
  from: usize,
  to: usize,
  sums: usize,
  rise: f32,
  riseMidpoint: f32,
  riseRate: f32,
  fall: f32,
  fallMidpoint: f32,
  fallRate: f32,
): void {
  const risePower = all(riseRate * Mathf.LOG2E);
  const fallPower = all(fallRate * Mathf.LOG2E);
  let squares = all(0);
  let pull = all(0);
  let precision = all(0);
  for (let row = from; row < to; row += ROW_SIZE * VECTOR_BYTES) {
    const level = get(row, ROW_LEVEL);
    const risen = inline.always(logisticOfPower(mul(risePower, sub(all(riseMidpoint), level))));
    const fallen = inline.always(logisticOfPower(mul(fallPower, sub(all(fallMidpoint), level))));
    const residual = sub(get(row, ROW_GAIN), add(mul(all(rise), risen), mul(all(fall), fallen)));
    const onPlateau = sub(risen, fallen);
    const weighted = mul(get(row, ROW_WEIGHT), residual);
    squares = add(squares, mul(weighted, residual));
    pull = add(pull, mul(weighted, onPlateau));
    precision = add(precision, mul(get(row, ROW_WEIGHT), mul(onPlateau, onPlateau)));
  }
  store<f32>(sums, inline.always(total(squares)));
  store<f32>(sums + SINGLE_BYTES, inline.always(total(pull)));
  store<f32>(sums + 2 * SINGLE_BYTES, inline.always(total(precision)));
}
