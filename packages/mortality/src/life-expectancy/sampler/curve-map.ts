// "Coordinates" in apps/docs/models/life-expectancy-sampler.md derives this map.
import { CURVE_SIZE } from "../gain-curve.ts";
import { afterRiseOf, riseEndOf, toFallMidpointOf } from "./curve-shape.ts";
import type { Hierarchy } from "./hierarchy.ts";
import { Interval, LOGISTIC_SPREAD } from "./interval.ts";
import { FALL_WIDTH, PLATEAU, RISE_END, RISE_START, RISE_WIDTH } from "./layout.ts";

/** A fall over fewer years of life expectancy than this is nearly a step between two observations. */
const NARROW_FALL = { fiveYear: 7, annual: 4 };
/** The years of Δ1 + Δ2 in a unit of its coordinate. */
const END_SCALE = 4;

/**
 * A trajectory cannot move a step-like fall past an observation. So a narrow fall is pinned: it keeps
 * its place and width until the trajectory ends. Both are 0 for a location whose fall is free.
 */
export interface Pins {
  /** Δ4, by location. */
  readonly fallWidth: Float64Array;
  /** Δ1 + Δ2 + Δ3, by location. */
  readonly fallStart: Float64Array;
}

export function isPinned(pins: Pins, location: number): boolean {
  return pins.fallWidth[location] > 0;
}

/** Whether a pin has taken over a coordinate's work. The coordinate is then standard normal. */
export function isUnused(pins: Pins, location: number, coordinate: number): boolean {
  return (coordinate === RISE_END || coordinate === FALL_WIDTH) && isPinned(pins, location);
}

/**
 * Maps six unbounded coordinates to a location's curve, given the world. The data fix where the rise
 * ends far better than where it starts, so the curve is built in this order:
 *
 * 1. The plateau, the fall's width and the two gains, each from its rank in its prior.
 * 2. The end of the rise, regardless of the world, within the room that the limits on the sum leave.
 * 3. The start of the rise, from its rank in its prior given that end.
 */
export class CurveMap {
  /** The range of each coordinate's value. Each remembers the last value that it gave. */
  readonly intervals = Array.from({ length: CURVE_SIZE }, () => new Interval());
  /** The world's mean and standard deviation of each curve parameter. */
  readonly means = new Float64Array(CURVE_SIZE);
  readonly sds = new Float64Array(CURVE_SIZE);
  /** A fall this narrow, or narrower, is pinned. */
  readonly narrowFall: number;
  /**
   * λ. The end of the rise is measured as E + λ (Δ3 + Δ4/2), against a fixed centre and scale. Yearly
   * gains fix the midpoint of the fall best, so for them λ is 1; otherwise it is 0.
   */
  readonly fallShare: number;
  readonly endCentre: number;
  readonly endScale = END_SCALE;
  /** w: when the rise ends a year later, its prior has it start this much later. */
  startShare = 0;
  /** The scale of the prior of the rise's start, given its end. */
  startScale = 0;
  private readonly hierarchy: Hierarchy;

  constructor(hierarchy: Hierarchy) {
    const { lower, upper, priors } = hierarchy;
    const middleFall = (lower[FALL_WIDTH] + upper[FALL_WIDTH]) / 2;
    this.hierarchy = hierarchy;
    const narrow = hierarchy.isAnnual ? NARROW_FALL.annual : NARROW_FALL.fiveYear;
    this.narrowFall = Math.max(lower[FALL_WIDTH], Math.min(narrow, middleFall));
    this.fallShare = hierarchy.isAnnual ? 1 : 0;
    const priorMeans = Float64Array.from(priors, ({ mean }) => mean);
    this.endCentre = riseEndOf(priorMeans) + this.fallShare * toFallMidpointOf(priorMeans);
  }

  setWorld(means: Float64Array, sds: Float64Array): void {
    const { lower, upper } = this.hierarchy;
    this.means.set(means);
    this.sds.set(sds);
    for (let parameter = PLATEAU; parameter < CURVE_SIZE; parameter++) {
      const least = parameter === FALL_WIDTH ? this.narrowFall : lower[parameter];
      const scale = sds[parameter] / LOGISTIC_SPREAD;
      this.intervals[parameter].set(means[parameter], scale, least, upper[parameter]);
    }
    const startVariance = sds[RISE_START] ** 2;
    this.startShare = startVariance / (startVariance + sds[RISE_WIDTH] ** 2);
    this.startScale = (sds[RISE_WIDTH] * Math.sqrt(this.startShare)) / LOGISTIC_SPREAD;
  }

  /** By how many years a rise ends later than the world's means would have it: E − μ1 − μ2. */
  lateness(riseEnd: number): number {
    return riseEnd - this.means[RISE_START] - this.means[RISE_WIDTH];
  }

  /** Where the rise may end, given Δ3 and Δ4. */
  private endInterval(curve: Float64Array): Interval {
    const afterRise = afterRiseOf(curve);
    const centre = this.endCentre - this.fallShare * toFallMidpointOf(curve);
    const { lower, upper, leastSum, mostSum } = this.hierarchy;
    const least = Math.max(riseEndOf(lower), leastSum - afterRise);
    const most = Math.min(riseEndOf(upper), mostSum - afterRise);
    this.intervals[RISE_END].set(centre, this.endScale, least, most);
    return this.intervals[RISE_END];
  }

  /** Where the rise may start, given its end. */
  private startInterval(riseEnd: number): Interval {
    const { lower, upper } = this.hierarchy;
    const centre = this.means[RISE_START] + this.startShare * this.lateness(riseEnd);
    const least = Math.max(lower[RISE_START], riseEnd - upper[RISE_WIDTH]);
    const most = Math.min(upper[RISE_START], riseEnd - lower[RISE_WIDTH]);
    this.intervals[RISE_START].set(centre, this.startScale, least, most);
    return this.intervals[RISE_START];
  }

  /** Writes a location's coordinates and pins. The unused coordinates mean nothing. */
  toCoordinates(
    curve: Float64Array,
    location: number,
    coordinates: Float64Array,
    pins: Pins,
  ): void {
    const at = location * CURVE_SIZE;
    const riseEnd = riseEndOf(curve);
    coordinates[at + RISE_START] = this.startInterval(riseEnd).coordinate(curve[RISE_START]);
    coordinates[at + RISE_END] = this.endInterval(curve).coordinate(riseEnd);
    for (let parameter = PLATEAU; parameter < CURVE_SIZE; parameter++) {
      coordinates[at + parameter] = this.intervals[parameter].coordinate(curve[parameter]);
    }
    const pinned = curve[FALL_WIDTH] <= this.narrowFall;
    pins.fallWidth[location] = pinned ? curve[FALL_WIDTH] : 0;
    pins.fallStart[location] = pinned ? riseEnd + curve[PLATEAU] : 0;
  }

  /** Writes a location's curve, and leaves each interval at its value. NaN if there is no room. */
  toCurve(coordinates: Float64Array, pins: Pins, location: number, curve: Float64Array): void {
    const at = location * CURVE_SIZE;
    const pinned = isPinned(pins, location);
    for (let parameter = PLATEAU; parameter < CURVE_SIZE; parameter++) {
      curve[parameter] = this.intervals[parameter].value(coordinates[at + parameter]);
    }
    if (pinned) curve[FALL_WIDTH] = pins.fallWidth[location];
    const riseEnd = pinned
      ? pins.fallStart[location] - curve[PLATEAU]
      : this.endInterval(curve).value(coordinates[at + RISE_END]);
    curve[RISE_START] = this.startInterval(riseEnd).value(coordinates[at + RISE_START]);
    curve[RISE_WIDTH] = riseEnd - curve[RISE_START];
  }
}
