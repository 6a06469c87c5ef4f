/**
 * A decline curve in the form that the inner loops use:
 * g(f) = pace × (σ(slope3 (f − end) − L/2) − σ(slope1 (f − start) + L/2)).
 */
export interface CurveShape {
  /** The greatest decline in one step. */
  pace: number;
  /** Δ4. */
  end: number;
  /** U. */
  start: number;
  /** L / Δ3: how sharply the decline slows. */
  slope3: number;
  /** L / Δ1: how sharply it gathers pace. */
  slope1: number;
}

/** A shape to fill in, so that a loop allocates none. */
export function blankShape(): CurveShape {
  return {
    pace: Number.NaN,
    end: Number.NaN,
    start: Number.NaN,
    slope3: Number.NaN,
    slope1: Number.NaN,
  };
}

// A step's pull is the slope of the log likelihood in its g(f). `Pulls` sum it over a location's steps,
// times each of these, where σ3 and σ1 are the two logistics:
/** σ3 − σ1. */
export const HEIGHT = 0;
/** σ3′. */
export const SHIFT3 = 1;
/** σ3′ (f − end). */
export const TILT3 = 2;
/** σ1′. */
export const SHIFT1 = 3;
/** σ1′ (f − start). */
export const TILT1 = 4;
export const PULLS = 5;

export type Pulls = Float64Array;
