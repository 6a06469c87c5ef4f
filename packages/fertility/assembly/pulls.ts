// `plainPulls` of src/decline under normal errors, four steps at a time in single precision.
import { add, all, logisticOfPower, mul, sub, total } from "../../../tooling/assembly/singles";

const DOUBLE = 8;
/** L / 2, as a power of 2. */
const HALF_STEEPNESS: f32 = 3.169925;

/** Four doubles of a column, from this step on. */
function fourOf(column: usize, step: i32): v128 {
  const low = f32x4.demote_f64x2_zero(v128.load(column + step * DOUBLE));
  const high = f32x4.demote_f64x2_zero(v128.load(column + (step + 2) * DOUBLE));
  return v128.shuffle<f32>(low, high, 0, 1, 4, 5);
}

/** Writes the five `Pulls` to `sums`, in their order. The curve is a `CurveShape`. */
export function sumPulls(
  levels: usize,
  targets: usize,
  weights: usize,
  sums: usize,
  count: i32,
  lag: f32,
  stopsAt: f32,
  pace: f32,
  end: f32,
  start: f32,
  slope3: f32,
  slope1: f32,
): void {
  const power3 = all(slope3 * Mathf.LOG2E);
  const power1 = all(slope1 * Mathf.LOG2E);
  let height = all(0);
  let shift3 = all(0);
  let tilt3 = all(0);
  let shift1 = all(0);
  let tilt1 = all(0);
  // φ makes the next step pull on g(f) too, so each four are added one turn of the loop late.
  let level = all(0);
  let slowing = all(0);
  let gathering = all(0);
  let ownPull = all(0);
  for (let step = 0; step < count + 4; step += 4) {
    const share = sub(slowing, gathering);
    const rate3 = mul(slowing, sub(all(1), slowing));
    const rate1 = mul(gathering, sub(all(1), gathering));
    const levelBefore = level;
    const pullBefore = ownPull;
    ownPull = all(0);
    if (step < count) {
      const isOwn = i32x4.lt_s(i32x4(0, 1, 2, 3), i32x4.splat(count - step));
      level = inline.always(fourOf(levels, step));
      const toSlowing = add(mul(power3, sub(all(end), level)), all(HALF_STEEPNESS));
      const toGathering = sub(mul(power1, sub(all(start), level)), all(HALF_STEEPNESS));
      slowing = inline.always(logisticOfPower(toSlowing));
      gathering = inline.always(logisticOfPower(toGathering));
      const declines = v128.and(f32x4.gt(level, all(stopsAt)), f32x4.ge(slowing, gathering));
      slowing = v128.and(slowing, declines);
      gathering = v128.and(gathering, declines);
      const next = sub(slowing, gathering);
      const unlagged = sub(next, mul(all(lag), v128.shuffle<f32>(share, next, 3, 4, 5, 6)));
      const error = sub(inline.always(fourOf(targets, step)), mul(all(pace), unlagged));
      ownPull = v128.and(mul(inline.always(fourOf(weights, step)), error), isOwn);
    }
    const pull = sub(pullBefore, mul(all(lag), v128.shuffle<f32>(pullBefore, ownPull, 1, 2, 3, 4)));
    height = add(height, mul(pull, share));
    shift3 = add(shift3, mul(pull, rate3));
    tilt3 = add(tilt3, mul(mul(pull, rate3), sub(levelBefore, all(end))));
    shift1 = add(shift1, mul(pull, rate1));
    tilt1 = add(tilt1, mul(mul(pull, rate1), sub(levelBefore, all(start))));
  }
  store<f64>(sums, inline.always(total(height)));
  store<f64>(sums + DOUBLE, inline.always(total(shift3)));
  store<f64>(sums + 2 * DOUBLE, inline.always(total(tilt3)));
  store<f64>(sums + 3 * DOUBLE, inline.always(total(shift1)));
  store<f64>(sums + 4 * DOUBLE, inline.always(total(tilt1)));
}
