// Arithmetic on two doubles at once, in AssemblyScript. An array is the address of its first double.

/** The bytes of two doubles. */
export const PAIR: usize = 16;

export function both(value: f64): v128 {
  return f64x2.splat(value);
}

export function get(array: usize, at: usize): v128 {
  return v128.load(array + at);
}

export function put(array: usize, at: usize, value: v128): void {
  v128.store(array + at, value);
}

export function addTo(array: usize, at: usize, value: v128): void {
  v128.store(array + at, f64x2.add(v128.load(array + at), value));
}

export function add(a: v128, b: v128): v128 {
  return f64x2.add(a, b);
}

export function sub(a: v128, b: v128): v128 {
  return f64x2.sub(a, b);
}

export function mul(a: v128, b: v128): v128 {
  return f64x2.mul(a, b);
}

export function max(a: v128, b: v128): v128 {
  return f64x2.pmax(a, b);
}

export function min(a: v128, b: v128): v128 {
  return f64x2.pmin(a, b);
}
