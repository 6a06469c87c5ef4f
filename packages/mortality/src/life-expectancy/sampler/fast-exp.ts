/** A logistic is within 5e-18 of its limit beyond this argument. */
const LIMIT = 40;
const PER_UNIT = 32;
const TABLE = Float64Array.from({ length: 2 * LIMIT * PER_UNIT + 1 }, (_, index) =>
  Math.exp(index / PER_UNIT - LIMIT),
);

/** e^x to a relative 1e-11, with x held within ±40. Unlike `Math.exp`, it is compiled inline. */
export function fastExp(x: number): number {
  const shifted = (x * x < LIMIT * LIMIT ? x : x > 0 ? LIMIT : -LIMIT) + LIMIT;
  const index = (shifted * PER_UNIT + 0.5) | 0;
  const r = shifted - index / PER_UNIT;
  return TABLE[index] * (1 + r + r * r * (1 / 2 + r * (1 / 6 + r * (1 / 24))));
}
