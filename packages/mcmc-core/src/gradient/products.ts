// Products with a tall matrix stored by columns. They take four columns at a time, for speed.

/** Adds `matrix × vector` to `target`. */
export function addProduct(matrix: Float64Array, vector: Float64Array, target: Float64Array): void {
  const rows = target.length;
  let j = 0;
  for (; j + 4 <= vector.length; j += 4) {
    const a = vector[j];
    const b = vector[j + 1];
    const c = vector[j + 2];
    const d = vector[j + 3];
    for (let i = 0, at = j * rows; i < rows; i++, at++) {
      const pair = a * matrix[at] + b * matrix[at + rows];
      target[i] += pair + (c * matrix[at + 2 * rows] + d * matrix[at + 3 * rows]);
    }
  }
  for (; j < vector.length; j++) {
    for (let i = 0; i < rows; i++) target[i] += vector[j] * matrix[j * rows + i];
  }
}

/** Adds `matrixᵀ × vector` to `target`. */
export function addTransposedProduct(
  matrix: Float64Array,
  vector: Float64Array,
  target: Float64Array,
): void {
  const rows = vector.length;
  let j = 0;
  for (; j + 4 <= target.length; j += 4) {
    let a = 0;
    let b = 0;
    let c = 0;
    let d = 0;
    for (let i = 0, at = j * rows; i < rows; i++, at++) {
      const value = vector[i];
      a += value * matrix[at];
      b += value * matrix[at + rows];
      c += value * matrix[at + 2 * rows];
      d += value * matrix[at + 3 * rows];
    }
    target[j] += a;
    target[j + 1] += b;
    target[j + 2] += c;
    target[j + 3] += d;
  }
  for (; j < target.length; j++) {
    for (let i = 0; i < rows; i++) target[j] += vector[i] * matrix[j * rows + i];
  }
}

/** Adds `scale × L × vector` to `target`, where L has lower triangles of this size on its diagonal. */
export function addTriangular(
  triangles: Float64Array,
  size: number,
  scale: number,
  vector: Float64Array,
  target: Float64Array,
): void {
  for (let first = 0; first < vector.length; first += size) {
    for (let row = first; row < first + size; row++) {
      let sum = 0;
      for (let j = first, at = row * size; j <= row; j++, at++) sum += triangles[at] * vector[j];
      target[row] += scale * sum;
    }
  }
}

/** Adds `scale × Lᵀ × vector` to `target`, with L as for `addTriangular`. */
export function addTransposedTriangular(
  triangles: Float64Array,
  size: number,
  scale: number,
  vector: Float64Array,
  target: Float64Array,
): void {
  for (let first = 0; first < vector.length; first += size) {
    for (let j = 0; j < size; j++) {
      let sum = 0;
      for (let row = first + j; row < first + size; row++) {
        sum += triangles[row * size + j] * vector[row];
      }
      target[first + j] += scale * sum;
    }
  }
}

/** The scalar product, over the length of `a`. */
export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}
