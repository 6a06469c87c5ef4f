import { CholeskyDecomposition, Matrix } from "ml-matrix";
import type { Objective } from "./minimise.ts";
import { tabulate } from "./vectors.ts";

/**
 * The inverse Hessian of a negative log-likelihood, by central differences. A parameter whose step
 * is zero is held fixed, and has no variance. Undefined if the point is not a strict minimum.
 */
export function covarianceAt(
  objective: Objective,
  point: readonly number[],
  steps: readonly number[],
): number[][] | undefined {
  const free = tabulate(point.length, (i) => i).filter((i) => steps[i] > 0);
  const covariance = point.map(() => point.map(() => 0));
  if (free.length === 0) return covariance;
  const centre = objective(point);
  const bend = (...along: number[]): number => {
    const side = (sign: number): number =>
      objective(point.map((x, i) => (along.includes(i) ? x + sign * steps[i] : x)));
    return side(1) + side(-1) - 2 * centre;
  };
  const own = free.map((i) => bend(i));
  const hessian = Matrix.diag(own);
  for (let a = 0; a < free.length; a++) {
    for (let b = 0; b < a; b++) {
      const mixed = (bend(free[a], free[b]) - own[a] - own[b]) / 2;
      hessian.set(a, b, mixed).set(b, a, mixed);
    }
  }
  if (!Number.isFinite(hessian.sum())) return undefined;
  const cholesky = new CholeskyDecomposition(hessian);
  if (!cholesky.isPositiveDefinite()) return undefined;
  const inverse = cholesky.solve(Matrix.eye(free.length));
  for (const [a, i] of free.entries()) {
    for (const [b, j] of free.entries()) covariance[i][j] = inverse.get(a, b) * steps[i] * steps[j];
  }
  return covariance;
}
