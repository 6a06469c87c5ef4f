import {
  acceptanceProbability,
  adaptProposal,
  type Clock,
  createProposal,
  drawNormalMean,
  drawNormalSd,
  type Proposal,
  propose,
  type Random,
} from "@popcast/mcmc-core";
import type { TfrPriors } from "../tfr/settings.ts";
import { type DeclineWorld, NOISE } from "./parameters.ts";
import { type DeclineSteps, errorSd, type Noise, ONSET } from "./steps.ts";

/** Metropolis steps on the five parameters of s(f) in each sweep. */
const MOVES = 10;

/** The log likelihood of s(f), given the declines in `steps.expected`. */
export function noiseLogLikelihood(steps: DeclineSteps, noise: Noise): number {
  const { level, fall, kind, expected, constants } = steps;
  let squares = 0;
  let logs = 0;
  // One logarithm serves many steps: the product is flushed before it can leave the doubles.
  let product = 1;
  for (let i = 0; i < level.length; i++) {
    if (kind[i] === ONSET) continue;
    const sd = errorSd(level[i], kind[i], noise, constants.leastSd);
    const error = (expected[i] - fall[i]) / sd;
    squares += error * error;
    product *= sd;
    if (product < 1e-200 || product > 1e200) {
      logs += Math.log(product);
      product = 1;
    }
  }
  return -0.5 * squares - logs - Math.log(product);
}

/** An untuned proposal for the parameters of s(f). */
export function noiseProposal(priors: TfrPriors): Proposal {
  return createProposal(NOISE.map((name) => (priors[name].upper - priors[name].lower) / 20));
}

/** Moves the parameters of the errors, given the declines in `steps.expected`. */
export function moveNoise(
  random: Random,
  steps: DeclineSteps,
  { world, proposal }: { readonly world: DeclineWorld; readonly proposal: Proposal },
  priors: TfrPriors,
  { iteration, warmup }: Clock,
): void {
  const onsetErrors: number[] = [];
  for (let i = 0; i < steps.kind.length; i++) {
    if (steps.kind[i] === ONSET) onsetErrors.push(steps.expected[i] - steps.fall[i]);
  }
  world.m_tau = drawNormalMean(random, onsetErrors, world.s_tau, priors.m_tau);
  world.s_tau = drawNormalSd(random, onsetErrors, world.m_tau, priors.s_tau);

  const logDensity = (values: Float64Array): number => {
    const [a, b, c1975, S, sigma0] = values;
    const allowed = NOISE.every(
      (name, k) => values[k] >= priors[name].lower && values[k] <= priors[name].upper,
    );
    return allowed ? noiseLogLikelihood(steps, { a, b, c1975, S, sigma0 }) : -Infinity;
  };
  const position = Float64Array.from(NOISE, (name) => world[name]);
  const candidate = position.slice();
  let current = logDensity(position);
  for (let move = 0; move < MOVES; move++) {
    propose(random, proposal, position, candidate);
    const proposed = logDensity(candidate);
    const acceptance = acceptanceProbability(proposed - current);
    if (random.uniform() < acceptance) {
      position.set(candidate);
      current = proposed;
    }
    const clock = { iteration: iteration * MOVES + move, warmup: warmup * MOVES };
    adaptProposal(proposal, position, acceptance, clock);
  }
  NOISE.forEach((name, k) => {
    world[name] = position[k];
  });
}
