import { accepts, type Random } from "@popcast/mcmc-core";
import { logUniformLogit } from "./jacobians.ts";
import { curveLogLikelihood } from "./likelihood.ts";
import { COORDINATES, type DeclineWorld, END, FIRST, PACE, SECOND, START } from "./parameters.ts";
import type { DeclineSteps } from "./steps.ts";

/** A leap is between these shares of a difference. A whole one leads from one mode to another. */
const SHORTEST = 0.1;
const LONGEST = 1;

/** The log density of a curve's coordinates under a world level, up to a constant. */
function logPrior(curve: Float64Array, world: DeclineWorld): number {
  const pace = (curve[PACE] - world.chi) / world.psi;
  const end = (curve[END] - world.Delta4) / world.delta4;
  // The two differences of γ have the covariance diag(δ1², δ2²) + δ3².
  const first = curve[FIRST] - (world.alpha1 - world.alpha3);
  const second = curve[SECOND] - (world.alpha2 - world.alpha3);
  const one = world.delta1 ** 2;
  const two = world.delta2 ** 2;
  const three = world.delta3 ** 2;
  const shape =
    (one * second ** 2 + two * first ** 2 + three * (first - second) ** 2) /
    (one * two + one * three + two * three);
  return logUniformLogit(curve[START]) - 0.5 * (pace * pace + end * end + shape);
}

const candidate = new Float64Array(COORDINATES);

/**
 * Metropolis moves of a lone location's whole curve, along the difference between two of some fixed
 * `examples` of it (ter Braak 2006). Those differences follow the ridges of its posterior, along
 * which moves of one coordinate creep.
 */
export function leapCurve(
  random: Random,
  steps: DeclineSteps,
  world: DeclineWorld,
  curve: Float64Array,
  { examples, leaps }: { readonly examples: readonly Float64Array[]; readonly leaps: number },
): void {
  const { lower, upper } = steps.startLevels[0];
  const moved = lower === upper ? START : COORDINATES;
  let current = curveLogLikelihood(steps, 0, curve, 0) + logPrior(curve, world);
  candidate.set(curve);
  for (let leap = 0; leap < leaps; leap++) {
    const from = examples[Math.floor(random.uniform() * examples.length)];
    const to = examples[Math.floor(random.uniform() * examples.length)];
    const share = SHORTEST + (LONGEST - SHORTEST) * random.uniform();
    for (let k = 0; k < moved; k++) candidate[k] = curve[k] + share * (to[k] - from[k]);
    const proposed = curveLogLikelihood(steps, 0, candidate, 0) + logPrior(candidate, world);
    if (!accepts(random, proposed - current)) continue;
    for (let k = 0; k < moved; k++) curve[k] = candidate[k];
    current = proposed;
  }
}
