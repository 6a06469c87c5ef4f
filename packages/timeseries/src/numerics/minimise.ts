import { dot, tabulate, times } from "./vectors.ts";

/** A smooth function whose curvature is about 1. NaN or Infinity rules a point out. */
export type Objective = (point: readonly number[]) => number;

interface Visit {
  readonly point: readonly number[];
  readonly value: number;
}

export interface Minimum extends Visit {
  readonly converged: boolean;
}

const MAX_ITERATIONS = 500;
const FLAT = 2e-6;
/** Where rounding error hides any further descent, this gradient passes for flat. */
const NEARLY_FLAT = 1e-3;
const FORWARD_STEP = 1e-7;
const CENTRAL_STEP = 1e-5;
const LONGEST_MOVE = 0.5;
const SAME_BASIN = 0.03;

function gradientAt(objective: Objective, { point, value }: Visit, central: boolean): number[] {
  const moved = point.slice();
  return point.map((x, i) => {
    moved[i] = x + (central ? CENTRAL_STEP : FORWARD_STEP);
    const above = objective(moved);
    moved[i] = x - CENTRAL_STEP;
    const below = central ? objective(moved) : value;
    moved[i] = x;
    return (above - below) / (central ? 2 * CENTRAL_STEP : FORWARD_STEP);
  });
}

/** A clearly lower point along a direction, with Goldstein's two conditions. */
function descend(
  objective: Objective,
  from: Visit,
  direction: readonly number[],
  slope: number,
): Visit | undefined {
  const at = (length: number): Visit => {
    const point = from.point.map((x, i) => x + length * direction[i]);
    return { point, value: objective(point) };
  };
  const longest = LONGEST_MOVE / Math.sqrt(dot(direction, direction));
  for (let length = Math.min(1, longest); -slope * length > 1e-15; length *= 0.3) {
    let best = at(length);
    if (!(best.value < from.value + 1e-4 * slope * length)) continue;
    while (best.value < from.value + 0.8 * slope * length && 3 * length <= longest) {
      length *= 3;
      const further = at(length);
      if (!(further.value < best.value)) break;
      best = further;
    }
    return best;
  }
  return undefined;
}

function updateInverseHessian(inverse: number[][], move: number[], turn: number[]): void {
  const curvature = dot(move, turn);
  if (!(curvature > 0)) return;
  const mapped = times(inverse, turn);
  const weight = 1 + dot(turn, mapped) / curvature;
  for (let i = 0; i < move.length; i++) {
    for (let j = 0; j < move.length; j++) {
      inverse[i][j] +=
        (weight * move[i] * move[j] - mapped[i] * move[j] - move[i] * mapped[j]) / curvature;
    }
  }
}

function reached({ point, value }: Visit, minimum: Minimum): boolean {
  const near = point.every((x, i) => Math.abs(x - minimum.point[i]) < SAME_BASIN);
  return minimum.converged && near && value >= minimum.value;
}

/** BFGS (Nocedal and Wright 2006, chapter 6), on forward differences until they stall. */
function descendFrom(
  objective: Objective,
  start: readonly number[],
  maxIterations: number,
  known: readonly Minimum[],
): Minimum {
  const identity = (): number[][] =>
    tabulate(start.length, (i) => tabulate(start.length, (j) => (i === j ? 1 : 0)));
  let here: Visit = { point: start, value: objective(start) };
  let central = false;
  let gradient = gradientAt(objective, here, central);
  let inverse = identity();
  const flat = (limit: number): boolean => gradient.every((slope) => Math.abs(slope) < limit);
  for (let iteration = 0; iteration < maxIterations && !flat(FLAT); iteration++) {
    const found = known.find((minimum) => reached(here, minimum));
    if (found) return found;
    const direction = times(inverse, gradient).map((x) => -x);
    const next = descend(objective, here, direction, dot(direction, gradient));
    if (next) {
      const nextGradient = gradientAt(objective, next, central);
      const move = next.point.map((x, i) => x - here.point[i]);
      const turn = nextGradient.map((x, i) => x - gradient[i]);
      updateInverseHessian(inverse, move, turn);
      here = next;
      gradient = nextGradient;
    } else if (central) {
      return { ...here, converged: flat(NEARLY_FLAT) };
    } else {
      central = true;
      gradient = gradientAt(objective, here, central);
      inverse = identity();
    }
  }
  return { ...here, converged: flat(FLAT) && Number.isFinite(here.value) };
}

/** The minimum below each start. A descent that nears an earlier one's minimum ends there. */
export function minimise(
  objective: Objective,
  starts: readonly (readonly number[])[],
  maxIterations = MAX_ITERATIONS,
): Minimum[] {
  const minima: Minimum[] = [];
  for (const start of starts) minima.push(descendFrom(objective, start, maxIterations, minima));
  return minima;
}

/** The lowest of the minima that converged. */
export function lowest(minima: readonly Minimum[]): Minimum | undefined {
  return minima.filter(({ converged }) => converged).sort((a, b) => a.value - b.value)[0];
}
