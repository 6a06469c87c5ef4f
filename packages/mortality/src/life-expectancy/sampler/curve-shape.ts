import { STEEPNESS } from "../gain-curve.ts";
import { FALL_WIDTH, LASTING_GAIN, PEAK_GAIN, PLATEAU, RISE_START, RISE_WIDTH } from "./layout.ts";

/**
 * A gain curve as two logistic steps, the form that the inner loops use:
 * g(e) = rise · σ(riseRate (e − riseMidpoint)) + fall · σ(fallRate (e − fallMidpoint)).
 */
export interface CurveShape {
  /** How far gains rise: k. */
  readonly rise: number;
  /** The life expectancy at which they have risen half way: Δ1 + Δ2/2. */
  readonly riseMidpoint: number;
  /** L / Δ2. */
  readonly riseRate: number;
  /** How they change after the plateau: z − k, which is negative if they do fall. */
  readonly fall: number;
  /** Δ1 + Δ2 + Δ3 + Δ4/2. */
  readonly fallMidpoint: number;
  /** L / Δ4. */
  readonly fallRate: number;
}

/** Δ1 + Δ2: the life expectancy at which gains stop rising. */
export function riseEndOf(curve: Float64Array): number {
  return curve[RISE_START] + curve[RISE_WIDTH];
}

/** Δ3 + Δ4: the years of life expectancy from there to the end of the fall. */
export function afterRiseOf(curve: Float64Array): number {
  return curve[PLATEAU] + curve[FALL_WIDTH];
}

/** Δ3 + Δ4/2: those from there to the midpoint of the fall. */
export function toFallMidpointOf(curve: Float64Array): number {
  return curve[PLATEAU] + curve[FALL_WIDTH] / 2;
}

export function shapeOf(curve: Float64Array): CurveShape {
  return {
    rise: curve[PEAK_GAIN],
    riseMidpoint: curve[RISE_START] + curve[RISE_WIDTH] / 2,
    riseRate: STEEPNESS / curve[RISE_WIDTH],
    fall: curve[LASTING_GAIN] - curve[PEAK_GAIN],
    fallMidpoint: riseEndOf(curve) + curve[PLATEAU] + curve[FALL_WIDTH] / 2,
    fallRate: STEEPNESS / curve[FALL_WIDTH],
  };
}
