import { CholeskyDecomposition, Matrix } from "ml-matrix";
import { dot } from "./design.ts";

const MOST_STEPS = 100;
const MOST_HALVINGS = 40;
/** The fit ends when no row's log odds would move by more than this. */
const TOLERANCE = 1e-8;
/** A row may lie this far on the wrong side, relative to the furthest row, through rounding. */
const SEPARATION_SLACK = 1e-7;

/** Each row's events and non-events. */
export interface Outcomes {
  readonly events: Float64Array;
  readonly others: Float64Array;
}

/** The maximum, or the direction in which the likelihood rises without end. */
export type NewtonFit =
  | { readonly coefficients: Matrix; readonly covariance: Matrix; readonly logOdds: Float64Array }
  | { readonly separating: Matrix };

export function probability(logOdds: number): number {
  return 1 / (1 + Math.exp(-logOdds));
}

export function logLikelihood({ events, others }: Outcomes, logOdds: Float64Array): number {
  return logOdds.reduce(
    (total, eta, i) =>
      total -
      (events[i] + others[i]) * Math.log1p(Math.exp(-Math.abs(eta))) -
      (eta > 0 ? others[i] * eta : -events[i] * eta),
    0,
  );
}

/** Albert and Anderson's (1984) condition: the move lowers no event's odds and raises no other's. */
function separates({ events, others }: Outcomes, move: Float64Array, furthest: number): boolean {
  const slack = SEPARATION_SLACK * furthest;
  return move.every(
    (by, i) => (by >= -slack || events[i] === 0) && (by <= slack || others[i] === 0),
  );
}

/** Newton's method with step halving, on orthonormal columns of which the first is constant. */
export function newtonFit(columns: readonly Float64Array[], outcomes: Outcomes): NewtonFit {
  const { events, others } = outcomes;
  const coefficients = Matrix.zeros(columns.length, 1);
  let logOdds = new Float64Array(events.length);
  let step = coefficients;
  for (let round = 0; round < MOST_STEPS; round++) {
    const [p, q] = [logOdds.map(probability), logOdds.map((eta) => probability(-eta))];
    const residuals = events.map((count, i) => count * q[i] - others[i] * p[i]);
    const information = Matrix.zeros(columns.length, columns.length); // XᵀWX
    for (const [j, column] of columns.entries()) {
      const weighted = column.map((x, i) => x * (events[i] + others[i]) * p[i] * q[i]);
      for (let k = 0; k <= j; k++) {
        const entry = dot(weighted, columns[k]);
        information.set(j, k, entry).set(k, j, entry);
      }
    }
    const cholesky = new CholeskyDecomposition(information);
    if (!cholesky.isPositiveDefinite()) break;
    step = cholesky.solve(Matrix.columnVector(columns.map((column) => dot(column, residuals))));
    const direction = step.to1DArray();
    const move = logOdds.map((_, i) => columns.reduce((by, x, j) => by + x[i] * direction[j], 0));
    const furthest = move.reduce((most, by) => Math.max(most, Math.abs(by)), 0);
    if (furthest < TOLERANCE)
      return { coefficients, covariance: cholesky.solve(Matrix.eye(columns.length)), logOdds };
    if (separates(outcomes, move, furthest)) break;
    // Rounding may hide the gain of a last small step.
    const floor = logLikelihood(outcomes, logOdds) * (1 + 1e-10);
    const moved = (by: number): Float64Array<ArrayBuffer> =>
      logOdds.map((eta, i) => eta + by * move[i]);
    let length = 1;
    while (length > 2 ** -MOST_HALVINGS && logLikelihood(outcomes, moved(length)) < floor)
      length /= 2;
    logOdds = moved(length);
    coefficients.add(Matrix.mul(step, length));
  }
  return { separating: step };
}
