import { type Draws, drawsOf, type Parameter, spacedIndex } from "@popcast/mcmc-core";
import { CURVE_PARAMETERS, curveAt, type GainCurve } from "./gain-curve.ts";

/** The six world means, their six standard deviations across locations, and ω. */
export const WORLD_PARAMETERS: readonly Parameter[] = [
  ...CURVE_PARAMETERS,
  ...CURVE_PARAMETERS.map((name) => `sd_${name}`),
  "omega",
].map((name) => ({ name }));

/** A location's gain curve, and the gain it expects next. */
export function locationParameters(location: string): Parameter[] {
  return [
    ...CURVE_PARAMETERS.map((name) => ({ name, location })),
    { name: "next_step", location, watched: true },
  ];
}

/** `count` evenly spaced draws of a parameter. */
export function spacedDraws(
  draws: Draws,
  { name, location }: Parameter,
  count: number,
): Float64Array {
  const all = drawsOf(draws, name, location);
  return new Float64Array(count).map((_, index) => all[spacedIndex(index, count, all.length)]);
}

/** `count` evenly spaced draws of a location's gain curve. */
export function curveDraws(draws: Draws, location: string, count: number): GainCurve[] {
  const columns = CURVE_PARAMETERS.map((name) => spacedDraws(draws, { name, location }, count));
  return Array.from({ length: count }, (_, j) => curveAt(columns.map((column) => column[j])));
}
