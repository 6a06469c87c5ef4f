import gammaln from "@stdlib/math-base-special-gammaln";
import { CholeskyDecomposition, Matrix } from "ml-matrix";

/** A linear regression with Student-t errors. */
export interface StudentRegression {
  readonly coefficients: number[];
  readonly scale: number;
  readonly df: number;
}

/** Beyond these degrees of freedom, errors have no mean or are as good as normal. */
const DF_RANGE = [1, 100];
const TOLERANCE = 1e-7;
const MOST_ITERATIONS = 500;
/** A scale below this means that most responses lie exactly on a plane. */
const LEAST_SCALE = 1e-6;

type Rows = readonly (readonly number[])[];

function weightedLeastSquares(
  rows: Rows,
  response: readonly number[],
  weights: Float64Array,
): number[] | undefined {
  const size = rows[0].length;
  const products = new Float64Array(size * size);
  const moments = new Float64Array(size);
  rows.forEach((row, n) => {
    for (let i = 0; i < size; i++) {
      moments[i] += weights[n] * row[i] * response[n];
      for (let j = 0; j < size; j++) products[i * size + j] += weights[n] * (row[i] * row[j]);
    }
  });
  const cholesky = new CholeskyDecomposition(Matrix.from1DArray(size, size, products));
  const pivots = cholesky.lowerTriangularMatrix.diag();
  const identified = pivots.every((pivot, i) => pivot ** 2 > 1e-10 * products[i * size + i]);
  return identified ? cholesky.solve(Matrix.columnVector(moments)).to1DArray() : undefined;
}

/** One Newton step in ln(df) up the likelihood of these squared standardised residuals. */
function improveDf(squares: Float64Array, df: number): number {
  const logLikelihood = (nu: number): number => {
    let sum = 0;
    for (let n = 0; n < squares.length; n++) sum += Math.log(1 + squares[n] / nu);
    const constant = gammaln((nu + 1) / 2) - gammaln(nu / 2) - Math.log(nu) / 2;
    return squares.length * constant - ((nu + 1) / 2) * sum;
  };
  const h = 0.01;
  const [below, here, above] = [-h, 0, h].map((offset) => logLikelihood(df * Math.exp(offset)));
  const step = ((above - below) * h) / 2 / Math.abs(above - 2 * here + below);
  const next = df * Math.exp(Math.max(-0.5, Math.min(0.5, step)));
  return Math.max(DF_RANGE[0], Math.min(DF_RANGE[1], next));
}

/**
 * Maximum likelihood by reweighted least squares (the EM algorithm), with the degrees
 * of freedom estimated unless given. Undefined if the data do not determine the fit.
 */
export function fitStudentRegression(
  rows: Rows,
  response: readonly number[],
  fixedDf?: number,
): StudentRegression | undefined {
  const weights = new Float64Array(rows.length).fill(1);
  const squares = new Float64Array(rows.length);
  let df = fixedDf ?? 4;
  let previous = Infinity;
  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    const coefficients = weightedLeastSquares(rows, response, weights);
    if (!coefficients) return undefined;
    let weightedSquares = 0;
    let totalWeight = 0;
    rows.forEach((row, n) => {
      squares[n] = row.reduce((rest, x, i) => rest - x * coefficients[i], response[n]) ** 2;
      weightedSquares += weights[n] * squares[n];
      totalWeight += weights[n];
    });
    // Dividing by the weights rather than their number reaches the same maximum sooner.
    const scale = Math.sqrt(weightedSquares / totalWeight);
    if (!(scale > LEAST_SCALE)) return undefined;
    if (Math.abs(scale / previous - 1) < TOLERANCE) return { coefficients, scale, df };
    previous = scale;
    for (let n = 0; n < rows.length; n++) squares[n] /= scale * scale;
    df = fixedDf ?? improveDf(squares, df);
    for (let n = 0; n < rows.length; n++) weights[n] = (df + 1) / (df + squares[n]);
  }
  return undefined;
}
