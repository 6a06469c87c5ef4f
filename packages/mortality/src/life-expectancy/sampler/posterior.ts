import {
  type GroupedDensity,
  type GroupedVector,
  logNormalMass,
  normal,
  type Random,
  type Wall,
} from "@popcast/mcmc-core";
import { CURVE_SIZE } from "../gain-curve.ts";
import { CurveMap, isIdle, type Pins } from "./curve-map.ts";
import { type Hierarchy, isAllowed, type World } from "./hierarchy.ts";
import { logJacobian } from "./jacobian.ts";
import { misfit } from "./likelihood.ts";
import type { LocationGradient } from "./location-gradient.ts";
import {
  logNormaliser,
  logWorldPrior,
  normaliserSlopes,
  worldPriorSlopes,
} from "./world-density.ts";

const SHARED = 2 * CURVE_SIZE;

/** How far its lower bound lifts the locations' average Δ1 above the world mean, with derivatives. */
function lift(
  mean: number,
  sd: number,
  lower: number,
): { size: number; inMean: number; inLogSd: number } {
  const above = (mean - lower) / sd;
  const logDensity = -0.5 * (above * above + Math.log(2 * Math.PI));
  const ratio = Math.exp(logDensity - logNormalMass(mean, sd, lower, Infinity));
  const inMean = -ratio * (ratio + above);
  return { size: sd * ratio, inMean, inLogSd: sd * (ratio - above * inMean) };
}

function bound(parameter: number, sign: number, value: number): Wall {
  const normal = Array.from({ length: SHARED }, (_, i) => (i === parameter ? sign : 0));
  return { normal, limit: sign * value };
}

/**
 * The posterior given ω, in coordinates that suit Hamiltonian dynamics. The shared ones are the six
 * world means and six ln sd, except that the mean of Δ2 has the `lift` of Δ1 added, a shear that
 * straightens the ridge between the two and has no Jacobian. The limits on that mean and on the sum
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
    this.walls = [0, 2, 3, 4, 5].flatMap((i) => [bound(i, -1, lower[i]), bound(i, 1, upper[i])]);
    this.map = new CurveMap(hierarchy);
    this.pins = { width: new Float64Array(locations), start: new Float64Array(locations) };
  }

  private setWorld(shared: Float64Array): ReturnType<typeof lift> {
    const { means, sds } = this;
    for (let i = 0; i < CURVE_SIZE; i++) {
      means[i] = shared[i];
      sds[i] = Math.exp(shared[CURVE_SIZE + i]);
    }
    const shear = lift(means[0], sds[0], this.hierarchy.lower[0]);
    means[1] -= shear.size;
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
    shared[1] += lift(means[0], sds[0], this.hierarchy.lower[0]).size;
    this.omega = omega;
    this.setWorld(shared);
    const own = new Float64Array(curves.length * CURVE_SIZE);
    curves.forEach((curve, location) => {
      this.map.toCoordinates(curve, location, own, this.pins);
      for (let i = 0; i < CURVE_SIZE; i++) {
        if (isIdle(this.pins, location, i)) own[location * CURVE_SIZE + i] = normal(random);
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
        if (isIdle(pins, location, i)) squares += own[location * CURVE_SIZE + i] ** 2;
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
    const terms = byLocation ?? [];
    for (let i = 0; i < CURVE_SIZE; i++) {
      const ofPrior = worldPriorSlopes(hierarchy, i, means[i], sds[i]);
      const ofEach = normaliserSlopes(hierarchy, i, means[i], sds[i]);
      for (let part = 0; part < 2; part++) {
        const index = part * CURVE_SIZE + i;
        gradient.shared[index] += ofPrior[part] + hierarchy.locations * ofEach[part];
        for (let at = index; at < terms.length; at += SHARED) terms[at] += ofEach[part];
      }
    }
    for (const slopes of byLocation ? [gradient.shared, byLocation] : [gradient.shared]) {
      for (let at = 0; at < slopes.length; at += SHARED) {
        slopes[at] -= slopes[at + 1] * shear.inMean;
        slopes[at + CURVE_SIZE] -= slopes[at + 1] * shear.inLogSd;
      }
    }
  }
}
