// The steps are those of "The gradient" in apps/docs/models/life-expectancy-sampler.md.
// `inX` is the slope of the log density with respect to X.
import type { GroupedVector } from "@popcast/mcmc-core";
import { CURVE_SIZE } from "../gain-curve.ts";
import { type CurveMap, isPinned, isUnused, type Pins } from "./curve-map.ts";
import { afterRiseOf, riseEndOf } from "./curve-shape.ts";
import type { Hierarchy } from "./hierarchy.ts";
import type { IntervalSlopes } from "./interval.ts";
import {
  FALL_WIDTH,
  PLATEAU,
  RISE_END,
  RISE_START,
  RISE_WIDTH,
  WORLD_LOG_SD,
  WORLD_MEAN,
  WORLD_SIZE,
} from "./layout.ts";
import { likelihoodSlopes, studentPulls } from "./likelihood-slopes.ts";

/**
 * Writes the gradient of the locations' log density without its normalisers. `gradient.own` gets the
 * slopes in their coordinates, and `gradient.shared` those in the world's means and ln sd.
 * `byLocation` gets each location's part of the latter.
 */
export type LocationGradient = (
  given: { readonly map: CurveMap; readonly pins: Pins; readonly omega: number },
  coordinates: Float64Array,
  gradient: GroupedVector,
  byLocation?: Float64Array,
) => void;

/** One location's curve and the slopes found so far, which each step adds to. */
interface Working {
  readonly curve: Float64Array;
  readonly inCurve: Float64Array;
  readonly inCoordinates: Float64Array;
  readonly inWorld: Float64Array;
  /** Of the interval that the chain rule went through last. */
  readonly inInterval: IntervalSlopes;
}

/** Step 2: scales the likelihood's slopes by 1/ω², and adds those of the location's normal priors. */
function addPriors(
  { curve, inCurve, inWorld }: Working,
  { means, sds }: CurveMap,
  omega: number,
): void {
  for (let parameter = 0; parameter < CURVE_SIZE; parameter++) {
    const standardised = (curve[parameter] - means[parameter]) / sds[parameter];
    const inMean = standardised / sds[parameter];
    inWorld[WORLD_MEAN + parameter] = inMean;
    inWorld[WORLD_LOG_SD + parameter] = standardised * standardised;
    inCurve[parameter] = inCurve[parameter] / (omega * omega) - inMean;
  }
}

/** Step 3: the chain rule through the start of the rise. Returns the slope in the rise's end. */
function throughRiseStart(working: Working, map: CurveMap, { lower, upper }: Hierarchy): number {
  const { curve, inCurve, inCoordinates, inWorld, inInterval } = working;
  const share = map.startShare;
  const riseEnd = riseEndOf(curve);
  // With its end held, a rise that starts later is that much narrower.
  map.intervals[RISE_START].chainRule(inCurve[RISE_START] - inCurve[RISE_WIDTH], inInterval);
  inCoordinates[RISE_START] = inInterval.coordinate;

  const viaShare = inInterval.centre * map.lateness(riseEnd) * 2 * share * (1 - share);
  inWorld[WORLD_MEAN + RISE_START] += inInterval.centre * (1 - share);
  inWorld[WORLD_MEAN + RISE_WIDTH] -= inInterval.centre * share;
  inWorld[WORLD_LOG_SD + RISE_START] += inInterval.logScale * (1 - share) + viaShare;
  inWorld[WORLD_LOG_SD + RISE_WIDTH] += inInterval.logScale * share - viaShare;

  // A bound moves with the end only where it comes from a limit on the rise's width.
  const viaLower = riseEnd - upper[RISE_WIDTH] > lower[RISE_START] ? inInterval.lower : 0;
  const viaUpper = riseEnd - lower[RISE_WIDTH] < upper[RISE_START] ? inInterval.upper : 0;
  return inCurve[RISE_WIDTH] + inInterval.centre * share + viaLower + viaUpper;
}

/** Step 4: the chain rule through the end of the rise, for a location whose fall is free. */
function throughRiseEnd(
  working: Working,
  map: CurveMap,
  hierarchy: Hierarchy,
  inRiseEnd: number,
): void {
  const { curve, inCurve, inCoordinates, inInterval } = working;
  const { lower, upper, leastSum, mostSum } = hierarchy;
  map.intervals[RISE_END].chainRule(inRiseEnd, inInterval);
  inCoordinates[RISE_END] = inInterval.coordinate;

  // A bound moves against Δ3 + Δ4 only where it comes from a limit on the sum.
  const afterRise = afterRiseOf(curve);
  const viaLower = leastSum - afterRise > riseEndOf(lower) ? inInterval.lower : 0;
  const viaUpper = mostSum - afterRise < riseEndOf(upper) ? inInterval.upper : 0;
  const viaCentre = map.fallShare * inInterval.centre;
  inCurve[PLATEAU] -= viaLower + viaUpper + viaCentre;
  inCurve[FALL_WIDTH] -= viaLower + viaUpper + viaCentre / 2;
}

/** Step 5: the chain rule through a parameter whose coordinate is its rank in its own prior. */
function throughRank(working: Working, map: CurveMap, parameter: number): void {
  const { inCurve, inCoordinates, inWorld, inInterval } = working;
  map.intervals[parameter].chainRule(inCurve[parameter], inInterval);
  inCoordinates[parameter] = inInterval.coordinate;
  inWorld[WORLD_MEAN + parameter] += inInterval.centre;
  inWorld[WORLD_LOG_SD + parameter] += inInterval.logScale;
}

/** The gradient in plain JavaScript: the reference for the SIMD one, and its fallback. */
export function plainGradient(hierarchy: Hierarchy): LocationGradient {
  const { gains } = hierarchy;
  const { student } = gains;
  const pulls = student && new Float64Array(gains.gain.length);
  const working: Working = {
    curve: new Float64Array(CURVE_SIZE),
    inCurve: new Float64Array(CURVE_SIZE),
    inCoordinates: new Float64Array(CURVE_SIZE),
    inWorld: new Float64Array(WORLD_SIZE),
    inInterval: { coordinate: 0, centre: 0, logScale: 0, lower: 0, upper: 0 },
  };
  const { curve, inCurve, inCoordinates, inWorld } = working;

  return ({ map, pins, omega }, coordinates, { shared, own }, byLocation): void => {
    shared.fill(0);
    for (let location = 0; location < hierarchy.locations; location++) {
      map.toCurve(coordinates, pins, location, curve);
      if (student && pulls) studentPulls({ ...gains, student }, location, curve, pulls);
      likelihoodSlopes(gains, location, curve, inCurve, pulls);
      addPriors(working, map, omega);
      const inRiseEnd = throughRiseStart(working, map, hierarchy);
      // Before a pinned fall, a longer plateau ends the rise earlier.
      if (isPinned(pins, location)) inCurve[PLATEAU] -= inRiseEnd;
      else throughRiseEnd(working, map, hierarchy, inRiseEnd);
      for (let parameter = PLATEAU; parameter < CURVE_SIZE; parameter++) {
        if (!isUnused(pins, location, parameter)) throughRank(working, map, parameter);
      }

      const at = location * CURVE_SIZE;
      for (let i = 0; i < CURVE_SIZE; i++) {
        own[at + i] = isUnused(pins, location, i) ? -coordinates[at + i] : inCoordinates[i];
      }
      for (let i = 0; i < WORLD_SIZE; i++) shared[i] += inWorld[i];
      byLocation?.set(inWorld, location * WORLD_SIZE);
    }
  };
}
