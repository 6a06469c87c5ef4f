import { CURVE_SIZE } from "../gain-curve.ts";
import type { Hierarchy } from "./hierarchy.ts";
import { Interval, LOGISTIC_SPREAD } from "./interval.ts";

/** A fall narrower than this many years is nearly a step between two observations. */
const NARROW = 7;
/** The years of Δ1 + Δ2 in a unit of its coordinate. */
const END_SCALE = 4;

/**
 * What of a location's curve stays fixed along a trajectory, which could not cross a step-like
 * fall: if `Delta4` is narrow, it and Δ1 + Δ2 + Δ3. Otherwise both are 0.
 */
export interface Pins {
  readonly width: Float64Array;
  readonly start: Float64Array;
}

/**
 * Unbounded coordinates for a location's curve, given the world. The data fix where the rise ends,
 * Δ1 + Δ2, far better than how it is split. So coordinate 1 gives that end regardless of the world,
 * within the room that the limits on the sum leave it, and coordinate 0 gives the rank of Δ1 in its
 * prior given the end. The other four give their parameter's rank in its prior.
 */
export class CurveMap {
  readonly intervals = Array.from({ length: CURVE_SIZE }, () => new Interval());
  readonly means = new Float64Array(CURVE_SIZE);
  readonly sds = new Float64Array(CURVE_SIZE);
  /** The least `Delta4` that is not pinned. */
  readonly narrow: number;
  readonly endCentre: number;
  readonly endScale = END_SCALE;
  /** Given the end of the rise, the prior of Δ1 moves by this share of it, and has this scale. */
  share = 0;
  startScale = 0;
  private readonly hierarchy: Hierarchy;

  constructor(hierarchy: Hierarchy) {
    const { lower, upper, priors } = hierarchy;
    this.hierarchy = hierarchy;
    this.narrow = Math.max(lower[3], Math.min(NARROW, (lower[3] + upper[3]) / 2));
    this.endCentre = priors[0].mean + priors[1].mean;
  }

  setWorld(means: Float64Array, sds: Float64Array): void {
    const { lower, upper } = this.hierarchy;
    this.means.set(means);
    this.sds.set(sds);
    for (let i = 2; i < CURVE_SIZE; i++) {
      const least = i === 3 ? this.narrow : lower[i];
      this.intervals[i].set(means[i], sds[i] / LOGISTIC_SPREAD, least, upper[i]);
    }
    this.share = sds[0] ** 2 / (sds[0] ** 2 + sds[1] ** 2);
    this.startScale = (sds[1] * Math.sqrt(this.share)) / LOGISTIC_SPREAD;
  }

  /** The interval of Δ1 + Δ2, given Δ3 + Δ4. */
  private endInterval(rest: number): Interval {
    const { lower, upper, leastSum, mostSum } = this.hierarchy;
    const least = Math.max(lower[0] + lower[1], leastSum - rest);
    const most = Math.min(upper[0] + upper[1], mostSum - rest);
    this.intervals[1].set(this.endCentre, this.endScale, least, most);
    return this.intervals[1];
  }

  /** The interval of Δ1, given Δ1 + Δ2. */
  private startInterval(end: number): Interval {
    const { lower, upper } = this.hierarchy;
    const centre = this.means[0] + this.share * (end - this.means[0] - this.means[1]);
    const least = Math.max(lower[0], end - upper[1]);
    const most = Math.min(upper[0], end - lower[1]);
    this.intervals[0].set(centre, this.startScale, least, most);
    return this.intervals[0];
  }

  /** Writes a location's coordinates and pins. Coordinates 1 and 3 mean nothing if it is pinned. */
  toCoordinates(curve: Float64Array, location: number, all: Float64Array, pins: Pins): void {
    const at = location * CURVE_SIZE;
    const end = curve[0] + curve[1];
    all[at] = this.startInterval(end).coordinate(curve[0]);
    all[at + 1] = this.endInterval(curve[2] + curve[3]).coordinate(end);
    for (let i = 2; i < CURVE_SIZE; i++) all[at + i] = this.intervals[i].coordinate(curve[i]);
    const pinned = curve[3] <= this.narrow;
    pins.width[location] = pinned ? curve[3] : 0;
    pins.start[location] = pinned ? end + curve[2] : 0;
  }

  /** Writes a location's curve, and leaves each interval at its value. NaN if there is no room. */
  toCurve(all: Float64Array, pins: Pins, location: number, curve: Float64Array): void {
    const at = location * CURVE_SIZE;
    const pinned = pins.width[location] > 0;
    for (let i = 2; i < CURVE_SIZE; i++) curve[i] = this.intervals[i].value(all[at + i]);
    if (pinned) curve[3] = pins.width[location];
    const end = pinned
      ? pins.start[location] - curve[2]
      : this.endInterval(curve[2] + curve[3]).value(all[at + 1]);
    curve[0] = this.startInterval(end).value(all[at]);
    curve[1] = end - curve[0];
  }
}

/** Whether a coordinate is unused because its location is pinned. It is then standard normal. */
export function isIdle(pins: Pins, location: number, coordinate: number): boolean {
  return (coordinate === 1 || coordinate === 3) && pins.width[location] > 0;
}
