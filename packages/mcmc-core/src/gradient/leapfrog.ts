import type { GroupedVector, Wall } from "./grouped-density.ts";
import type { Metric } from "./metric.ts";
import type { OwnDynamics } from "./own-dynamics.ts";
import { addTransposedTriangular, addTriangular, dot } from "./products.ts";

/** A point on a trajectory. The momentum is standard normal; the metric makes it a velocity. */
export interface Phase {
  readonly position: GroupedVector;
  readonly momentum: GroupedVector;
  readonly gradient: GroupedVector;
  /** Moves the `own` parts of these three. */
  readonly own: OwnDynamics;
  /** What bounces off the first shared parameter's own bounds have added to its momentum. */
  recoil: number;
  /** Room for two vectors of the shared parameters. */
  readonly work: readonly [Float64Array, Float64Array];
}

const MOST_BOUNCES = 20;

/** Changes the momentum by the gradient acting for this time. */
export function kick({ factors }: Metric, phase: Phase, time: number): void {
  const { momentum, gradient } = phase;
  const pull = phase.work[0];
  pull.set(gradient.shared);
  phase.own.kick(time, pull);
  addTransposedTriangular(factors.shared, pull.length, time, pull, momentum.shared);
}

function reflect(factor: Float64Array, phase: Phase, { normal }: Wall): void {
  const momentum = phase.momentum.shared;
  const mirror = phase.work[1].fill(0);
  addTransposedTriangular(factor, mirror.length, 1, Float64Array.from(normal), mirror);
  const share = (2 * dot(mirror, momentum)) / dot(mirror, mirror);
  for (let i = 0; i < mirror.length; i++) momentum[i] -= share * mirror[i];
  if (normal.every((part, i) => i === 0 || part === 0)) phase.recoil -= share * mirror[0];
}

/** Moves the shared parameters in straight lines from wall to wall. False if they are trapped. */
function fly(factor: Float64Array, walls: readonly Wall[], phase: Phase, time: number): boolean {
  const position = phase.position.shared;
  let left = time;
  for (let bounces = 0; bounces <= MOST_BOUNCES; bounces++) {
    const velocity = phase.work[1].fill(0);
    addTriangular(factor, velocity.length, 1, phase.momentum.shared, velocity);
    let flight = left;
    let hit: Wall | undefined;
    for (const wall of walls) {
      const approach = dot(wall.normal, velocity);
      const arrival = (wall.limit - dot(wall.normal, position)) / approach;
      if (approach > 0 && arrival < flight) [flight, hit] = [arrival, wall];
    }
    for (let i = 0; i < position.length; i++) position[i] += flight * velocity[i];
    if (!hit) return true;
    reflect(factor, phase, hit);
    left -= flight;
  }
  return false;
}

/** Moves the position by the momentum acting for this time. False if it is trapped between walls. */
export function drift(metric: Metric, walls: readonly Wall[], phase: Phase, time: number): boolean {
  const { factors } = metric;
  const { position } = phase;
  const moved = phase.work[0];
  moved.set(position.shared);
  if (!fly(factors.shared, walls, phase, time)) return false;
  for (let i = 0; i < moved.length; i++) moved[i] = position.shared[i] - moved[i];
  phase.own.drift(time, moved);
  return true;
}
