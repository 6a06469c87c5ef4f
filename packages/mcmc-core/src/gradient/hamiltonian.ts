import type { Clock } from "../chains/sampler.ts";
import { exponential, normal, uniform } from "../random/draws.ts";
import type { Random } from "../random/stream.ts";
import { acceptanceProbability } from "../samplers/accept.ts";
import { bridgeHeight, bridgeSlope, observeForce } from "./bridge.ts";
import type { GroupedDensity, GroupedVector } from "./grouped-density.ts";
import { drift, kick, type Phase } from "./leapfrog.ts";
import { observeGradient } from "./metric.ts";
import { plainDynamics } from "./own-dynamics.ts";
import { dot } from "./products.ts";
import { simdDynamics } from "./simd-dynamics.ts";
import { type Hamiltonian, stageAt, tune } from "./tuning.ts";

/** The most steps that a trajectory takes on average, not counting those on a bridge. */
const MOST_STEPS = 100;
/** A trajectory that takes more steps than this in all is given up. */
const STEP_LIMIT = 400;
/** A trajectory that gains this much energy has diverged, and says nothing about the density. */
const DIVERGENCE = 10;

/** The force that the density exerted on the first shared parameter, and where. */
type Force = readonly [value: number, force: number];

function heightAt({ bridge }: Hamiltonian, { shared }: GroupedVector): number {
  return bridge ? bridgeHeight(bridge, shared[0]) : 0;
}

function energy(density: GroupedDensity, tuning: Hamiltonian, phase: Phase): number {
  const { shared, own } = phase.momentum;
  const kinetic = (dot(shared, shared) + dot(own, own)) / 2;
  return kinetic - density.logDensity(phase.position) - heightAt(tuning, phase.position);
}

/**
 * Follows the dynamics of the bridged density, and says how that ended. Steps count only
 * where the bridge is below `ceiling`, so a trajectory that enters a valley runs on until it is out.
 */
function follow(
  density: GroupedDensity,
  { metric, bridge }: Hamiltonian,
  phase: Phase,
  plan: { steps: number; stepSize: number; ceiling: number; forces: Force[] | undefined },
): "arrived" | "too long" | "lost" {
  const { position, momentum, gradient } = phase;
  const { stepSize, ceiling, forces } = plan;
  let left = plan.steps;
  for (let step = 0; ; step++) {
    const value = position.shared[0];
    const slope = bridge ? bridgeSlope(bridge, value) : 0;
    const before = momentum.shared[0] - phase.recoil;
    gradient.shared[0] += slope;
    const isLast = left === 0 || step === STEP_LIMIT;
    kick(metric, phase, step === 0 || isLast ? stepSize / 2 : stepSize);
    if (isLast) return left === 0 ? "arrived" : "too long";
    if (!drift(metric, density.walls ?? [], phase, stepSize)) return "lost";
    // The pressure of other parameters' walls is part of the mean force.
    const impulse = momentum.shared[0] - phase.recoil - before;
    if (step > 0) forces?.push([value, impulse / stepSize / metric.factors.shared[0] - slope]);
    density.gradient(position, gradient);
    if (!Number.isFinite(gradient.shared[0])) return "lost";
    if (!bridge || bridgeHeight(bridge, position.shared[0]) < ceiling) left--;
  }
}

/**
 * One trajectory of Hamiltonian Monte Carlo (Neal 2011) through a whole hierarchy. Warm-up learns
 * how each group should follow the shared parameters, so these move freely however many groups
 * there are. Use it among other moves: it leaves the first 15 % of warm-up to them.
 *
 * With a bridge, the dynamics run on a density whose valleys are filled in. A random ceiling on the
 * bridge's height, drawn as in slice sampling, then restores the true density exactly.
 *
 * @returns The new position, or undefined if the chain stays where it is.
 */
export function hamiltonianStep(
  random: Random,
  density: GroupedDensity,
  tuning: Hamiltonian,
  start: GroupedVector,
  clock: Clock,
): GroupedVector | undefined {
  const { metric, bridge, duration, stepSize } = tuning;
  const { learns, moves } = stageAt(clock);
  const own = simdDynamics(metric) ?? plainDynamics(metric);
  own.position.set(start.own);
  const phase: Phase = {
    position: { shared: start.shared.slice(), own: own.position },
    momentum: { shared: new Float64Array(start.shared.length), own: own.momentum },
    gradient: { shared: new Float64Array(start.shared.length), own: own.gradient },
    own,
    recoil: 0,
    work: [start.shared.slice(), start.shared.slice()],
  };
  const byGroup = learns
    ? new Float64Array((start.shared.length * start.own.length) / metric.groupSize)
    : undefined;
  density.gradient(phase.position, phase.gradient, byGroup);
  if (byGroup) observeGradient(metric, phase.gradient, byGroup);
  if (!moves) {
    tune(tuning, clock);
    return undefined;
  }

  for (const part of [phase.momentum.shared, phase.momentum.own]) {
    for (let i = 0; i < part.length; i++) part[i] = normal(random);
  }
  const before = energy(density, tuning, phase);
  const forces: Force[] | undefined = clock.iteration < clock.warmup ? [] : undefined;
  const outcome = follow(density, tuning, phase, {
    steps: Math.ceil(Math.min(MOST_STEPS, duration / stepSize) * uniform(random, 0.6, 1.4)),
    stepSize: stepSize * uniform(random, 0.7, 1.2),
    // While it learns, the chain roams the flooded density itself.
    ceiling: learns ? Infinity : heightAt(tuning, start) + exponential(random),
    forces,
  });
  const error = outcome === "lost" ? Infinity : energy(density, tuning, phase) - before;
  if (bridge && forces && error < DIVERGENCE) {
    for (const [value, force] of forces) observeForce(bridge, value, force);
  }
  const acceptance = acceptanceProbability(-error);
  tune(tuning, clock, acceptance);
  if (!(outcome === "arrived" && random.uniform() < acceptance)) return undefined;
  return { shared: phase.position.shared, own: own.position.slice() };
}
