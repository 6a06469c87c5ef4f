import {
  type GroupedDensity,
  type GroupedVector,
  normal,
  type Random,
  type Wall,
} from "@popcast/mcmc-core";
import { CURVE_SIZE } from "../gain-curve.ts";
import { CurveMap, isUnused, type Pins } from "./curve-map.ts";
import { type Hierarchy, isAllowed, type World } from "./hierarchy.ts";
import { logJacobian } from "./jacobian.ts";
import {
  FALL_WIDTH,
  LASTING_GAIN,
  PEAK_GAIN,
  PLATEAU,
  RISE_START,
  RISE_WIDTH,
  WORLD_LOG_SD,
  WORLD_MEAN,
  WORLD_SIZE,
} from "./layout.ts";
import { misfit } from "./likelihood.ts";
import type { LocationGradient } from "./location-gradient.ts";
import { type Lift, liftsOf, throughShear } from "./shear.ts";
import {
  logNormaliser,
  logWorldPrior,
  normaliserSlopes,
  worldPriorSlopes,
} from "./world-density.ts";

/** The world means whose limits are flat walls. The shear bends those of Δ2. */
const WALLED = [RISE_START, PLATEAU, FALL_WIDTH, PEAK_GAIN, LASTING_GAIN];

function bound(parameter: number, sign: number, value: number): Wall {
  const normal = Array.from({ length: WORLD_SIZE }, (_, i) => (i === parameter ? sign : 0));
  return { normal, limit: sign * value };
}

/**
 * The posterior given ω, in coordinates that suit Hamiltonian dynamics. The shared ones are the six
 * world means and six ln sd, except that the mean of Δ2 has the others' lifts added, a shear that
 * straightens the ridge between them and has no Jacobian. The limits on that mean and on the sum
 * of the means are then not flat walls: the density runs on past them, and `leave` enforces them.
 */
export class Posterior implements GroupedDensity {
  readonly walls: readonly Wall[];
  readonly map: CurveMap;
  readonly pins: Pins;
  omega = 1;
  private readonly hierarchy: Hierarchy;
  private readonly locationGradient: LocationGradient;
  private readonly means = new Float64Array(CURVE_SIZE);
  private readonly sds = new Float64Array(CURVE_SIZE);

  constructor(hierarchy: Hierarchy, locationGradient: LocationGradient) {
    const { lower, upper, locations } = hierarchy;
    this.hierarchy = hierarchy;
    this.locationGradient = locationGradient;
    this.walls = WALLED.flatMap((i) => [bound(i, -1, lower[i]), bound(i, 1, upper[i])]);
    this.map = new CurveMap(hierarchy);
    this.pins = { fallWidth: new Float64Array(locations), fallStart: new Float64Array(locations) };
  }

  private setWorld(shared: Float64Array): Lift[] {
    const { means, sds } = this;
    for (let i = 0; i < CURVE_SIZE; i++) {
      means[i] = shared[WORLD_MEAN + i];
      sds[i] = Math.exp(shared[WORLD_LOG_SD + i]);
    }
    const shear = liftsOf(this.hierarchy, this.map.fallShare, means, sds);
    for (const { size } of shear) means[RISE_WIDTH] -= size;
    this.map.setWorld(means, sds);
    return shear;
  }

  /** Fixes ω and the pins from a state, and returns its position. */
  enter(
    random: Random,
    { means, sds, omega }: World,
    curves: readonly Float64Array[],
  ): GroupedVector {
    const shared = Float64Array.from([...means, ...sds.map(Math.log)]);
    for (const { size } of liftsOf(this.hierarchy, this.map.fallShare, means, sds))
      shared[WORLD_MEAN + RISE_WIDTH] += size;
    this.omega = omega;
    this.setWorld(shared);
    const own = new Float64Array(curves.length * CURVE_SIZE);
    curves.forEach((curve, location) => {
      this.map.toCoordinates(curve, location, own, this.pins);
      for (let i = 0; i < CURVE_SIZE; i++) {
        if (isUnused(this.pins, location, i)) own[location * CURVE_SIZE + i] = normal(random);
      }
    });
    return { shared, own };
  }

  /** Moves a state to a position, unless the world's means break a limit there. */
  leave({ shared, own }: GroupedVector, world: World, curves: readonly Float64Array[]): void {
    this.setWorld(shared);
    if (!isAllowed(this.hierarchy, this.means)) return;
    world.means.set(this.means);
    world.sds.set(this.sds);
    curves.forEach((curve, location) => {
      this.map.toCurve(own, this.pins, location, curve);
    });
  }

  logDensity({ shared, own }: GroupedVector): number {
    const { hierarchy, map, pins, means, sds, omega } = this;
    this.setWorld(shared);
    let sum = 0;
    for (let i = 0; i < CURVE_SIZE; i++) {
      sum += logWorldPrior(hierarchy, i, means[i], sds[i]);
      sum += hierarchy.locations * logNormaliser(hierarchy, i, means[i], sds[i]);
    }
    const curve = new Float64Array(CURVE_SIZE);
    for (let location = 0; location < hierarchy.locations; location++) {
      map.toCurve(own, pins, location, curve);
      if (!isAllowed(hierarchy, curve)) return -Infinity;
      let squares = misfit(hierarchy.gains, location, curve) / (omega * omega);
      for (let i = 0; i < CURVE_SIZE; i++) {
        squares += ((curve[i] - means[i]) / sds[i]) ** 2;
        if (isUnused(pins, location, i)) squares += own[location * CURVE_SIZE + i] ** 2;
      }
      sum += logJacobian(map, pins, location) - squares / 2;
    }
    return sum;
  }

  gradient(
    { shared, own }: GroupedVector,
    gradient: GroupedVector,
    byLocation?: Float64Array,
  ): void {
    const { hierarchy, means, sds } = this;
    const shear = this.setWorld(shared);
    this.locationGradient(this, own, gradient, byLocation);
    for (let i = 0; i < CURVE_SIZE; i++) {
      const ofPrior = worldPriorSlopes(hierarchy, i, means[i], sds[i]);
      const ofEach = normaliserSlopes(hierarchy, i, means[i], sds[i]);
      gradient.shared[WORLD_MEAN + i] += ofPrior.inMean + hierarchy.locations * ofEach.inMean;
      gradient.shared[WORLD_LOG_SD + i] += ofPrior.inLogSd + hierarchy.locations * ofEach.inLogSd;
      for (let at = 0; byLocation && at < byLocation.length; at += WORLD_SIZE) {
        byLocation[at + WORLD_MEAN + i] += ofEach.inMean;
        byLocation[at + WORLD_LOG_SD + i] += ofEach.inLogSd;
      }
    }
    throughShear(gradient.shared, shear);
    if (byLocation) throughShear(byLocation, shear);
  }
}
