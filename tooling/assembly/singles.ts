// Arithmetic on four single-precision lanes at once, in AssemblyScript.

const SINGLE_BYTES = 4;
const VECTOR_BYTES = 16;

export function all(value: f32): v128 {
  return f32x4.splat(value);
}

export function add(a: v128, b: v128): v128 {
  return f32x4.add(a, b);
}

export function sub(a: v128, b: v128): v128 {
  return f32x4.sub(a, b);
}

export function mul(a: v128, b: v128): v128 {
  return f32x4.mul(a, b);
}

export function div(a: v128, b: v128): v128 {
  return f32x4.div(a, b);
}

/** `value` in the lanes where a > b, and 0 in the others. */
export function ifAbove(a: v128, b: v128, value: v128): v128 {
  return v128.and(f32x4.gt(a, b), value);
}

/** e^x to about 4 parts in a million, with x held within ±30. */
export function exp(x: v128): v128 {
  const power = mul(f32x4.pmin(f32x4.pmax(x, all(-30)), all(30)), all(Mathf.LOG2E));
  // Adding 1.5 × 2²³ rounds to a whole number, and leaves that number in the lowest bits.
  const rounded = add(power, all(12582912));
  const r = mul(sub(power, sub(rounded, all(12582912))), all(Mathf.LN2));
  const square = mul(r, r);
  const high = add(all(1 / 24.0), mul(r, all(1 / 120.0)));
  const middle = add(add(all(0.5), mul(r, all(1 / 6.0))), mul(square, high));
  const series = add(add(all(1), r), mul(square, middle));
  return mul(series, i32x4.shl(i32x4.add(rounded, i32x4.splat(127)), 23));
}

/**
 * 1 / (1 + 2^power), to within 1e-6. It is the logistic function of x for a power of −x / ln 2,
 * a factor that callers fold into their slopes.
 */
export function logisticOfPower(power: v128): v128 {
  const held = f32x4.pmin(f32x4.pmax(power, all(-30)), all(30));
  const rounded = add(held, all(12582912));
  const r = sub(held, sub(rounded, all(12582912)));
  // A quartic that is within 3e-6 of 2^r, relatively, from −½ to ½.
  const square = mul(r, r);
  const high = add(add(all(0.240241), mul(r, all(0.0559064))), mul(square, all(0.00958285)));
  const quartic = add(add(all(1), mul(r, all(0.693124))), mul(square, high));
  // Adding to the exponent's bits multiplies by 2 to the whole part.
  return div(all(1), add(all(1), i32x4.add(quartic, i32x4.shl(rounded, 23))));
}

/** The sum of the four lanes. */
export function total(x: v128): f32 {
  const pairs = add(x, v128.shuffle<f32>(x, x, 2, 3, 0, 1));
  return f32x4.extract_lane(pairs, 0) + f32x4.extract_lane(pairs, 1);
}

/** ln x for a positive x, to about 1e-7. NaN stays NaN. */
export function log(x: v128): v128 {
  // Split x into a power of two and a factor between √½ and √2.
  const power = i32x4.shr_s(i32x4.sub(x, all(Mathf.SQRT1_2)), 23);
  const factor = i32x4.sub(x, i32x4.shl(power, 23));
  const s = div(sub(factor, all(1)), add(factor, all(1)));
  const square = mul(s, s);
  const tail = add(all(2 / 3.0), mul(square, add(all(2 / 5.0), mul(square, all(2 / 7.0)))));
  const series = mul(s, add(all(2), mul(square, tail)));
  return add(add(series, mul(f32x4.convert_i32x4_s(power), all(Mathf.LN2))), sub(x, x));
}

/** The vector at this index of an array of vectors. */
export function get(array: usize, index: i32): v128 {
  return v128.load(array + (index as usize) * VECTOR_BYTES);
}

export function put(array: usize, index: i32, value: v128): void {
  v128.store(array + (index as usize) * VECTOR_BYTES, value);
}

export function addTo(array: usize, index: i32, value: v128): void {
  put(array, index, add(get(array, index), value));
}

/** One lane of the vector at this index. */
export function laneOf(array: usize, index: i32, lane: i32): f32 {
  return load<f32>(array + index * VECTOR_BYTES + lane * SINGLE_BYTES);
}

/** `yes` in the lanes that a comparison found true, and `no` in the others. */
export function where(condition: v128, yes: v128, no: v128): v128 {
  return v128.bitselect(yes, no, condition);
}
