import { type Draws, drawsOf, type Random, truncatedNormal, uniform } from "@popcast/mcmc-core";
import type { PositivePrior, SrbConstants } from "./options.ts";

/** A location's sex ratio transition: a trapezoid in time, which may not occur. */
export interface Transition {
  /** `δ` */
  readonly occurs: boolean;
  /** `t0` */
  readonly start: number;
  /** `ξ` */
  readonly height: number;
  /** `λ1` */
  readonly rise: number;
  /** `λ2` */
  readonly plateau: number;
  /** `λ3` */
  readonly fall: number;
}

/** The names of a transition's draws, in the order of `transitionValues`. */
export const TRANSITION_PARAMETERS = ["delta", "t0", "xi", "lambda1", "lambda2", "lambda3"];

export function transitionValues(transition: Transition): number[] {
  const { occurs, start, height, rise, plateau, fall } = transition;
  return [occurs ? 1 : 0, start, height, rise, plateau, fall];
}

/** A location's transition in each posterior draw. */
export function transitionDraws(draws: Draws, location: string): Transition[] {
  const [delta, t0, xi, lambda1, lambda2, lambda3] = TRANSITION_PARAMETERS.map((name) =>
    drawsOf(draws, name, location),
  );
  return Array.from(delta, (occurs, i) => ({
    occurs: occurs === 1,
    start: t0[i],
    height: xi[i],
    rise: lambda1[i],
    plateau: lambda2[i],
    fall: lambda3[i],
  }));
}

/** What a transition adds to the ratio in a year, `δα`. */
export function inflation(transition: Transition, year: number): number {
  const { occurs, start, height, rise, plateau, fall } = transition;
  const since = year - start;
  if (!occurs || since <= 0) return 0;
  if (since < rise) return (height * since) / rise;
  const falling = since - rise - plateau;
  if (falling <= 0) return height;
  return falling < fall ? height * (1 - falling / fall) : 0;
}

function drawPositive(random: Random, { mean, sd }: PositivePrior): number {
  return truncatedNormal(random, mean, sd, 0, Infinity);
}

/** A draw from the prior, in which a transition occurs with this chance. */
export function drawTransition(random: Random, priors: SrbConstants, chance: number): Transition {
  return {
    occurs: random.uniform() < chance,
    start: uniform(random, priors.startYears[0], priors.startYears[1]),
    height: drawPositive(random, priors.maxInflation),
    rise: drawPositive(random, priors.riseYears),
    plateau: drawPositive(random, priors.plateauYears),
    fall: drawPositive(random, priors.fallYears),
  };
}

function logPositive(value: number, { mean, sd }: PositivePrior): number {
  const z = (value - mean) / sd;
  return value > 0 ? -0.5 * z * z : -Infinity;
}

/** The log prior density of the trapezoid, up to a constant. */
export function logShapePrior(transition: Transition, priors: SrbConstants): number {
  const { start, height, rise, plateau, fall } = transition;
  if (start < priors.startYears[0] || start > priors.startYears[1]) return -Infinity;
  return (
    logPositive(height, priors.maxInflation) +
    logPositive(rise, priors.riseYears) +
    logPositive(plateau, priors.plateauYears) +
    logPositive(fall, priors.fallYears)
  );
}
