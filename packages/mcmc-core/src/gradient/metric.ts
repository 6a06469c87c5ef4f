import { CholeskyDecomposition, inverse, Matrix } from "ml-matrix";
import type { GroupedVector } from "./grouped-density.ts";
import { addTransposedProduct, addTransposedTriangular, dot } from "./products.ts";

/** The three parts of a matrix over a hierarchy, in which no group touches another. */
interface Blocks {
  /** Shared by shared parameters, by rows. */
  readonly shared: Float64Array;
  /** A square for each group, by rows. */
  readonly own: Float64Array;
  /** Own by shared parameters, by columns. */
  readonly carry: Float64Array;
}

/**
 * The linear map from a momentum to a velocity, as plain data. The shared parameters and each group
 * move by a triangular factor, and the groups are also carried along as the shared parameters move.
 */
export interface Metric {
  readonly groupSize: number;
  readonly factors: Blocks;
  /** Sums of products of the gradients seen since the factors were last set, and their number. */
  readonly products: Blocks;
  seen: number;
}

/** The present factors count as this many gradients, which keeps the next ones well defined. */
const PRIOR_WEIGHT = 3;
/** A group's forces are scaled down to at most this mean square, so that one spike sets nothing. */
const LARGEST_SQUARE = 6;

/** A metric with no carry, these scales for the shared parameters, and unit scales in the groups. */
export function createMetric(scales: ArrayLike<number>, groups: number, groupSize: number): Metric {
  const zeros = (): Blocks => ({
    shared: new Float64Array(scales.length ** 2),
    own: new Float64Array(groups * groupSize ** 2),
    carry: new Float64Array(groups * groupSize * scales.length),
  });
  const factors = zeros();
  for (let i = 0; i < scales.length; i++) factors.shared[i * scales.length + i] = scales[i];
  for (let i = 0; i < groups * groupSize; i++) factors.own[i * groupSize + (i % groupSize)] = 1;
  return { groupSize, factors, products: zeros(), seen: 0 };
}

/** Adds a gradient, as `GroupedDensity` writes it, to what the metric has seen. */
export function observeGradient(
  metric: Metric,
  gradient: GroupedVector,
  byGroup: Float64Array,
): void {
  if (!Number.isFinite(dot(gradient.own, gradient.own) + dot(byGroup, byGroup))) return;
  const { groupSize, factors, products } = metric;
  const slopes = gradient.own.slice();
  const pull = gradient.shared.slice();
  const forces = new Float64Array(slopes.length);
  addTransposedTriangular(factors.own, groupSize, 1, slopes, forces);
  for (let group = 0, first = 0; first < slopes.length; group++, first += groupSize) {
    const force = forces.subarray(first, first + groupSize);
    const weight = Math.min(1, Math.sqrt((LARGEST_SQUARE * groupSize) / dot(force, force)));
    for (let i = first; i < first + groupSize; i++) slopes[i] *= weight;
    for (let j = 0; j < pull.length; j++) {
      const term = byGroup[group * pull.length + j];
      pull[j] -= (1 - weight) * term;
      for (let i = first; i < first + groupSize; i++) {
        products.carry[j * slopes.length + i] += slopes[i] * weight * term;
      }
    }
    for (let i = first; i < first + groupSize; i++) {
      for (let j = 0; j < groupSize; j++) {
        products.own[i * groupSize + j] += slopes[i] * slopes[first + j];
      }
    }
  }
  addTransposedProduct(factors.carry, slopes, pull);
  for (let i = 0; i < pull.length; i++) {
    for (let j = 0; j < pull.length; j++) products.shared[i * pull.length + j] += pull[i] * pull[j];
  }
  metric.seen++;
}

/** Sets a factor to the root of the inverse mean product, and returns that inverse. */
function refactor(factor: Float64Array, products: Float64Array, seen: number): Matrix {
  const size = Math.sqrt(factor.length);
  const present = Matrix.from1DArray(size, size, factor);
  // Measured in the present factor's units, the matrix to invert is well conditioned.
  const curvature = present
    .transpose()
    .mmul(Matrix.from1DArray(size, size, products))
    .mmul(present);
  const spread = inverse(
    curvature.add(Matrix.eye(size, size, PRIOR_WEIGHT)).div(seen + PRIOR_WEIGHT),
  );
  const root = new CholeskyDecomposition(spread.transpose().add(spread).div(2));
  const next = root.isPositiveDefinite() ? present.mmul(root.lowerTriangularMatrix) : present;
  factor.set(next.to1DArray());
  return next.mmul(next.transpose());
}

/**
 * Sets the factors from the gradients seen, whose mean products estimate the mean curvature. The
 * carry is the regression that leaves each group the least pull on the shared parameters, so a
 * group follows them where its data are silent and stays where they speak.
 */
export function updateMetric(metric: Metric): void {
  const { groupSize, factors, products, seen } = metric;
  refactor(factors.shared, products.shared, seen);
  const rows = factors.own.length / groupSize;
  for (let first = 0; first < rows; first += groupSize) {
    const square = ({ own }: Blocks): Float64Array =>
      own.subarray(first * groupSize, (first + groupSize) * groupSize);
    const spread = refactor(square(factors), square(products), seen).to2DArray();
    for (let at = first; at < factors.carry.length; at += rows) {
      const moments = products.carry.subarray(at, at + groupSize);
      spread.forEach((row, i) => {
        factors.carry[at + i] = -dot(row, moments) / (seen + PRIOR_WEIGHT);
      });
    }
  }
  for (const block of Object.values(products)) block.fill(0);
  metric.seen = 0;
}
