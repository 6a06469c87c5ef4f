import { Matrix, QrDecomposition } from "ml-matrix";
import { dot, type Rows } from "./vectors.ts";

export interface Regression {
  readonly coefficients: number[];
  readonly residuals: number[];
  /** (XᵀX)⁻¹ */
  unscaledCovariance(): number[][];
}

const COLLINEAR = 1e-11;

/** Least squares by QR, one row of predictors for each value; undefined if they are collinear. */
export function regress(predictors: Rows, values: readonly number[]): Regression | undefined {
  const lengths = predictors[0].map((_, j) =>
    Math.sqrt(predictors.reduce((total, row) => total + row[j] ** 2, 0)),
  );
  const qr = new QrDecomposition(new Matrix(predictors as number[][]).divRowVector(lengths));
  const triangle = qr.upperTriangularMatrix;
  if (!triangle.diag().every((pivot) => Math.abs(pivot) > COLLINEAR)) return undefined;
  const coefficients = qr
    .solve(Matrix.columnVector(values as number[]))
    .divColumnVector(lengths)
    .to1DArray();
  return {
    coefficients,
    residuals: values.map((value, i) => value - dot(predictors[i], coefficients)),
    unscaledCovariance(): number[][] {
      const root = new QrDecomposition(triangle).solve(Matrix.eye(lengths.length));
      root.divColumnVector(lengths);
      return root.mmul(root.transpose()).to2DArray();
    },
  };
}
