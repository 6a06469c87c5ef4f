import type { Clock, Proposal, Random } from "@popcast/mcmc-core";
import type { TfrPriors } from "../tfr/settings.ts";
import { curveLogLikelihood } from "./likelihood.ts";
import { moveCurve } from "./move-curve.ts";
import { moveNoise, noiseProposal } from "./move-noise.ts";
import { moveWorld } from "./move-world.ts";
import { COORDINATES, type DeclineWorld, drawCurves, drawDeclineWorld } from "./parameters.ts";
import { type DeclineSteps, weighSteps } from "./steps.ts";

// Phase II (Alkema et al. 2011): f[t+1] = f[t] − g(f[t]) + ε.

export interface DeclineState {
  readonly world: DeclineWorld;
  /** The coordinates of each location's curve. */
  readonly curves: Float64Array;
  /** The proposal for the parameters of s(f). */
  readonly proposal: Proposal;
}

/** A draw of the whole hierarchy from its prior. */
export function drawDecline(random: Random, count: number, priors: TfrPriors): DeclineState {
  const world = drawDeclineWorld(random, priors);
  return { world, curves: drawCurves(random, world, count), proposal: noiseProposal(priors) };
}

/** One sweep over the curves, their world level and the errors. */
export function moveDecline(
  random: Random,
  state: DeclineState,
  steps: DeclineSteps,
  priors: TfrPriors,
  clock: Clock,
): void {
  const { world, curves } = state;
  const count = steps.startLevels.length;
  weighSteps(steps, world);
  for (let round = 0; round < 5; round++) {
    for (let c = 0; c < count; c++) moveCurve(random, steps, world, curves, c, 1);
    moveWorld(random, world, curves, priors);
  }
  for (let c = 0; c < count; c++) curveLogLikelihood(steps, c, curves, c * COORDINATES);
  moveNoise(random, steps, state, priors, clock);
}
