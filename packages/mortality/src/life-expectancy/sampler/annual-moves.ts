import { accepts, type Random } from "@popcast/mcmc-core";
import { CURVE_SIZE } from "../gain-curve.ts";
import { likelyDrops } from "./drops.ts";
import type { Hierarchy, World } from "./hierarchy.ts";
import { jumpCurve } from "./jump.ts";
import { misfit } from "./likelihood.ts";
import { moveAlongLines } from "./redraw.ts";
import { roughFitter } from "./rough-fit.ts";

/** How much one update of a curve tries. */
export interface Effort {
  /** Proposals of a whole new curve. */
  readonly jumps: number;
  /** Sweeps along the lines, on each side of the jumps. */
  readonly sweeps: number;
}

/** Updates one location's curve given the world, and returns its new misfit. */
export type CurveUpdate = (
  random: Random,
  world: World,
  location: number,
  curve: Float64Array,
  effort: Effort,
) => number;

/**
 * The update for long series with normal errors. Its moves see only the rough likelihood. Their order
 * reads the same backwards, so together they are one reversible proposal, which the exact likelihood
 * then accepts or refuses (the surrogate transition of Liu 2001). It nearly always accepts.
 */
export function annualUpdate(hierarchy: Hierarchy, fitter = roughFitter): CurveUpdate {
  const { gains } = hierarchy;
  const drops = Array.from({ length: hierarchy.locations }, (_, c) => likelyDrops(hierarchy, c));
  const start = new Float64Array(CURVE_SIZE);
  return (random, world, location, curve, { jumps, sweeps }): number => {
    const fitOf = fitter(gains, location);
    const misfitOf = (one: Float64Array): number => fitOf(one).misfit;
    const before = misfit(gains, location, curve);
    const errorBefore = before - misfitOf(curve);
    start.set(curve);
    moveAlongLines(random, hierarchy, world, curve, { misfitOf, sweeps });
    jumpCurve(random, { hierarchy, world, drops: drops[location], fitOf }, curve, jumps);
    const rough = moveAlongLines(random, hierarchy, world, curve, {
      misfitOf,
      sweeps,
      backwards: true,
    });
    const after = misfit(gains, location, curve);
    if (accepts(random, (errorBefore - (after - rough)) / (2 * world.omega ** 2))) return after;
    curve.set(start);
    return before;
  };
}
