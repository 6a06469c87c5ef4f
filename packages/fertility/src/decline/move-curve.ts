import { accepts, normal, type Random } from "@popcast/mcmc-core";
import { curveLogLikelihood } from "./likelihood.ts";
import {
  COORDINATES,
  type DeclineWorld,
  drawStartLogit,
  END,
  FIRST,
  PACE,
  SECOND,
  START,
} from "./parameters.ts";
import type { DeclineSteps } from "./steps.ts";

const candidate = new Float64Array(COORDINATES);

/**
 * Metropolis sweeps over one location's curve, given the world level. Each proposal turns part of
 * the curve toward a fresh draw from the world level (preconditioned Crank-Nicolson; Cotter et al.
 * 2013), so only the likelihood decides. The size of the turn is random, and nothing is tuned.
 */
export function moveCurve(
  random: Random,
  steps: DeclineSteps,
  world: DeclineWorld,
  curves: Float64Array,
  c: number,
  sweeps: number,
): void {
  const at = c * COORDINATES;
  const { lower, upper } = steps.startLevels[c];
  const parts = lower === upper ? START - 1 : START;
  const meanPace = world.chi + steps.paceShift[c];
  let current = curveLogLikelihood(steps, c, curves, at);
  for (let move = 0; move < sweeps * parts; move++) {
    for (let k = 0; k < COORDINATES; k++) candidate[k] = curves[at + k];
    const part = move % parts;
    const turn = Math.min(1, 0.1 + 1.5 * random.uniform());
    const keep = Math.sqrt(1 - turn * turn);
    if (part === 0) {
      candidate[PACE] = turned(random, candidate[PACE], meanPace, keep, turn * world.psi);
    } else if (part === 1) {
      candidate[END] = turned(random, candidate[END], world.Delta4, keep, turn * world.delta4);
    } else if (part === 2) {
      const { alpha1, alpha2, alpha3, delta1, delta2, delta3 } = world;
      const third = normal(random, 0, turn * delta3);
      candidate[FIRST] =
        turned(random, candidate[FIRST], alpha1 - alpha3, keep, turn * delta1) - third;
      candidate[SECOND] =
        turned(random, candidate[SECOND], alpha2 - alpha3, keep, turn * delta2) - third;
    } else {
      candidate[START] = drawStartLogit(random);
    }
    const proposed = curveLogLikelihood(steps, c, candidate, 0);
    if (accepts(random, proposed - current)) {
      for (let k = 0; k < COORDINATES; k++) curves[at + k] = candidate[k];
      current = proposed;
    }
  }
}

function turned(random: Random, value: number, mean: number, keep: number, sd: number): number {
  return normal(random, mean + keep * (value - mean), sd);
}
