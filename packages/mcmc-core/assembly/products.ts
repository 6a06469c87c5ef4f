// The products of src/gradient/products.ts, eight rows at a time. A matrix is stored by columns of
// `height` doubles. So is a banded one: its column `d` holds, for each row, the entry `d` places to
// the left of the diagonal.

const DOUBLE: usize = 8;
const PAIR: usize = 2 * DOUBLE;
const EIGHT_ROWS: usize = 4 * PAIR;

/** `sum` plus the pair of doubles at an address times `factor`. */
function plus(sum: v128, address: usize, factor: v128): v128 {
  return f64x2.add(sum, f64x2.mul(v128.load(address), factor));
}

/** Adds `scale` times four pairs to the eight rows at an address. */
function addToRows(rows: usize, scale: v128, a: v128, b: v128, c: v128, d: v128): void {
  v128.store(rows, f64x2.add(v128.load(rows), f64x2.mul(scale, a)));
  v128.store(rows + PAIR, f64x2.add(v128.load(rows + PAIR), f64x2.mul(scale, b)));
  v128.store(rows + 2 * PAIR, f64x2.add(v128.load(rows + 2 * PAIR), f64x2.mul(scale, c)));
  v128.store(rows + 3 * PAIR, f64x2.add(v128.load(rows + 3 * PAIR), f64x2.mul(scale, d)));
}

/** Adds `matrix × vector` to `target`. */
export function addProduct(
  matrix: usize,
  columns: usize,
  height: usize,
  vector: usize,
  target: usize,
): void {
  for (let row: usize = 0; row < height * DOUBLE; row += EIGHT_ROWS) {
    let a = f64x2.splat(0);
    let b = a;
    let c = a;
    let d = a;
    for (let j: usize = 0; j < columns; j++) {
      const entries = matrix + j * height * DOUBLE + row;
      const factor = v128.load_splat<f64>(vector + j * DOUBLE);
      a = plus(a, entries, factor);
      b = plus(b, entries + PAIR, factor);
      c = plus(c, entries + 2 * PAIR, factor);
      d = plus(d, entries + 3 * PAIR, factor);
    }
    inline.always(addToRows(target + row, f64x2.splat(1), a, b, c, d));
  }
}

/** Adds `matrixᵀ × vector` to `target`. */
export function addTransposedProduct(
  matrix: usize,
  columns: usize,
  height: usize,
  vector: usize,
  target: usize,
): void {
  for (let j: usize = 0; j < columns; j++) {
    let a = f64x2.splat(0);
    let b = a;
    let c = a;
    let d = a;
    for (let row: usize = 0; row < height * DOUBLE; row += EIGHT_ROWS) {
      const entries = matrix + j * height * DOUBLE + row;
      a = plus(a, entries, v128.load(vector + row));
      b = plus(b, entries + PAIR, v128.load(vector + row + PAIR));
      c = plus(c, entries + 2 * PAIR, v128.load(vector + row + 2 * PAIR));
      d = plus(d, entries + 3 * PAIR, v128.load(vector + row + 3 * PAIR));
    }
    const pair = f64x2.add(f64x2.add(a, b), f64x2.add(c, d));
    const sum = f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
    store<f64>(target + j * DOUBLE, load<f64>(target + j * DOUBLE) + sum);
  }
}

/** Adds `scale` times a sum over the diagonals, from each to the next of which both factors shift. */
function addDiagonals(
  matrix: usize,
  diagonals: usize,
  height: usize,
  scale: f64,
  vector: usize,
  target: usize,
  matrixShift: usize,
  vectorShift: isize,
): void {
  for (let row: usize = 0; row < height * DOUBLE; row += EIGHT_ROWS) {
    let a = f64x2.splat(0);
    let b = a;
    let c = a;
    let d = a;
    for (let below: usize = 0; below < diagonals; below++) {
      const entries = matrix + below * matrixShift + row;
      const values = vector + below * vectorShift + row;
      a = plus(a, entries, v128.load(values));
      b = plus(b, entries + PAIR, v128.load(values + PAIR));
      c = plus(c, entries + 2 * PAIR, v128.load(values + 2 * PAIR));
      d = plus(d, entries + 3 * PAIR, v128.load(values + 3 * PAIR));
    }
    inline.always(addToRows(target + row, f64x2.splat(scale), a, b, c, d));
  }
}

/** Adds `scale × L × vector` to `target`: row i gets Σ L[i, i − d] vector[i − d]. */
export function addBanded(
  matrix: usize,
  diagonals: usize,
  height: usize,
  scale: f64,
  vector: usize,
  target: usize,
): void {
  addDiagonals(
    matrix,
    diagonals,
    height,
    scale,
    vector,
    target,
    height * DOUBLE,
    -(DOUBLE as isize),
  );
}

/** Adds `scale × Lᵀ × vector` to `target`: row i gets Σ L[i + d, i] vector[i + d]. */
export function addTransposedBanded(
  matrix: usize,
  diagonals: usize,
  height: usize,
  scale: f64,
  vector: usize,
  target: usize,
): void {
  addDiagonals(matrix, diagonals, height, scale, vector, target, (height + 1) * DOUBLE, DOUBLE);
}
