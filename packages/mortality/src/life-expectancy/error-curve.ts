import type { ErrorCurve } from "./constants.ts";

/** h(e): the standard deviation of a gain from this life expectancy, in units of ω. */
export function errorScale(curve: ErrorCurve, e0: number): number {
  let next = 0;
  while (next < curve.length && curve[next][0] < e0) next++;
  if (next === 0) return curve[0][1];
  const from = curve[next - 1];
  if (next === curve.length) return from[1];
  const to = curve[next];
  return from[1] + ((to[1] - from[1]) * (e0 - from[0])) / (to[0] - from[0]);
}
