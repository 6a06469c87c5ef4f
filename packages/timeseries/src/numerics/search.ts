import { tabulate } from "./vectors.ts";

type Curve = (x: number) => number;

const GRID = 20;
const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** Where a function is lowest in an interval: a grid, then golden sections of the best cells. */
export function lowestPoint(curve: Curve, from: number, to: number): number {
  const cell = (to - from) / GRID;
  const heights = tabulate(GRID + 1, (i) => curve(from + i * cell));
  const best = from + cell * heights.indexOf(Math.min(...heights));
  let [left, right] = [Math.max(from, best - cell), Math.min(to, best + cell)];
  while (right - left > 1e-8) {
    const reach = GOLDEN * (right - left);
    if (curve(right - reach) < curve(left + reach)) right = left + reach;
    else left = right - reach;
  }
  return (left + right) / 2;
}

/** Where a function crosses zero, by bisection; undefined if its ends have the same sign. */
export function crossing(curve: Curve, from: number, to: number): number | undefined {
  const first = curve(from);
  if (!(first * curve(to) <= 0)) return undefined;
  let [near, far] = [from, to];
  while (Math.abs(far - near) > 1e-13) {
    const middle = (near + far) / 2;
    if (curve(middle) * first > 0) near = middle;
    else far = middle;
  }
  return (near + far) / 2;
}
