// The twin of src/summary/buckets.ts, which explains every name. `length` counts the values.
import { add, both, get, max, min, mul, PAIR, sub } from "../../../tooling/assembly/doubles";

export function findExtremes(values: usize, length: usize, found: usize): void {
  // An odd last value is left over by the pairs, so it starts both lanes of the extremes.
  const last = load<f64>(values + (length - 1) * 8);
  let lowest = both(last);
  let highest = lowest;
  let total = f64x2(length & 1 ? last : 0, 0);
  for (let at: usize = 0; at + PAIR <= length * 8; at += PAIR) {
    const pair = get(values, at);
    lowest = min(lowest, pair);
    highest = max(highest, pair);
    total = add(total, pair);
  }
  store<f64>(found, Math.min(f64x2.extract_lane(lowest, 0), f64x2.extract_lane(lowest, 1)));
  store<f64>(found, Math.max(f64x2.extract_lane(highest, 0), f64x2.extract_lane(highest, 1)), 8);
  store<f64>(found, f64x2.extract_lane(total, 0) + f64x2.extract_lane(total, 1), 16);
}

export function countBuckets(
  values: usize,
  length: usize,
  lowest: f64,
  scale: f64,
  buckets: usize,
  counts: usize,
): void {
  // Adding 2⁵² rounds to a whole number, and leaves that number in the lowest bits.
  const rounding = both(4503599627370496);
  for (let i: usize = 0; i < length; i += 2) {
    const rounded = add(mul(sub(get(values, i * 8), both(lowest)), both(scale)), rounding);
    const first = i16x8.extract_lane_u(rounded, 0) as usize;
    store<u16>(buckets + i * 2, first as u16);
    store<i32>(counts + first * 4, load<i32>(counts + first * 4) + 1);
    if (i + 1 === length) return;
    const second = i16x8.extract_lane_u(rounded, 4) as usize;
    store<u16>(buckets + i * 2, second as u16, 2);
    store<i32>(counts + second * 4, load<i32>(counts + second * 4) + 1);
  }
}

export function gatherBuckets(
  values: usize,
  length: usize,
  buckets: usize,
  places: usize,
  gathered: usize,
): void {
  for (let i: usize = 0; i < length; i++) {
    const next = places + (load<u16>(buckets + i * 2) as usize) * 4;
    const place = load<i32>(next) as usize;
    if (place === 0) continue;
    store<f64>(gathered + place * 8, load<f64>(values + i * 8));
    store<i32>(next, (place + 1) as i32);
  }
}
