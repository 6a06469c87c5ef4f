import {
  type Clock,
  createHamiltonian,
  type Hamiltonian,
  hamiltonianStep,
  type Random,
} from "@popcast/mcmc-core";
import { rulesOf, type TfrPriors } from "../tfr/settings.ts";
import { declineDensity } from "./density.ts";
import { curveLogLikelihood } from "./likelihood.ts";
import { moveCurve } from "./move-curve.ts";
import { moveNoise } from "./move-noise.ts";
import { moveShapes } from "./move-shapes.ts";
import { moveWorld } from "./move-world.ts";
import {
  COORDINATES,
  type DeclineWorld,
  drawCurves,
  drawDeclineWorld,
  SPREADS,
} from "./parameters.ts";
import { fromPosition, SHARED, toPosition } from "./position.ts";
import { type DeclineSteps, weighSteps } from "./steps.ts";

// Phase II (Alkema et al. 2011): f[t+1] = f[t] − g(f[t]) + ε.

const WIDEST_START = 5;

export interface DeclineState {
  readonly world: DeclineWorld;
  /** The coordinates of each location's curve. */
  readonly curves: Float64Array;
  /** The tuning of the move of all curves with their world level. */
  readonly hamiltonian: Hamiltonian;
  /** That of the same move with every Δ4 held, where the rules have one. */
  readonly shapes?: Hamiltonian;
}

/** A start drawn from the prior, but for spreads so extreme that no curve could be computed. */
export function startDecline(
  random: Random,
  count: number,
  priors: TfrPriors,
  { duration, shapeDuration } = rulesOf({}),
): DeclineState {
  const world = drawDeclineWorld(random, priors);
  for (const name of SPREADS) world[name] = Math.min(world[name], WIDEST_START);
  const tuning = (length: number): Hamiltonian =>
    createHamiltonian({
      sharedScales: new Float64Array(SHARED).fill(1 / Math.sqrt(count + 1)),
      groups: count,
      groupSize: COORDINATES,
      duration: length,
    });
  return {
    world,
    curves: drawCurves(random, world, count),
    hamiltonian: tuning(duration),
    ...(shapeDuration && { shapes: tuning(shapeDuration) }),
  };
}

/** Leaves g(f) of every step in `steps.expected`. */
export function evaluateCurves(steps: DeclineSteps, curves: Float64Array): void {
  for (let c = 0; c < steps.startLevels.length; c++)
    curveLogLikelihood(steps, c, curves, c * COORDINATES);
}

/** Given the steps' weights, moves each curve alone, the world level alone, and all together. */
export function moveCurves(
  random: Random,
  { world, curves, hamiltonian, shapes }: DeclineState,
  steps: DeclineSteps,
  priors: TfrPriors,
  clock: Clock,
): void {
  const { curveSweeps } = rulesOf(steps.constants);
  for (let c = 0; c < steps.startLevels.length; c++)
    moveCurve(random, steps, world, curves, c, curveSweeps);
  moveWorld(random, world, curves, steps.paceShift, priors);
  if (shapes) moveShapes(random, { world, curves }, shapes, { steps, priors }, clock);
  const density = declineDensity(steps, priors, world.alpha3);
  const moved = hamiltonianStep(random, density, hamiltonian, toPosition(world, curves), clock);
  if (moved) fromPosition(moved, world, curves);
}

/** One sweep: the curves with their world level, and then the errors. */
export function moveDecline(
  random: Random,
  state: DeclineState,
  steps: DeclineSteps,
  priors: TfrPriors,
  clock: Clock,
): void {
  weighSteps(steps, state.world);
  moveCurves(random, state, steps, priors, clock);
  evaluateCurves(steps, state.curves);
  moveNoise(random, steps, state.world, priors);
}
