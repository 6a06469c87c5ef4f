import { accepts, normal, type Random } from "@popcast/mcmc-core";
import type { SrbConstants } from "../model/options.ts";
import { drawTransition, logShapePrior, type Transition } from "../model/transition.ts";
import type { Evidence } from "./evidence.ts";
import { drawLinearFluctuation, logCorrection, logMarginal } from "./filter.ts";

/** What a chain holds for one location. */
export interface LocationState {
  transition: Transition;
  /** `ln Φ` in each year from its first observation to its last. */
  readonly fluctuation: Float64Array;
}

/** Moves of the transition in one sweep, and the share of them that are fresh draws from the prior. */
const MOVES = 6;
const FRESH_SHARE = 0.6;
/** A nudge is this many prior standard deviations, or up to `SCALES` times smaller. */
const WIDEST_NUDGE = 3;
const SCALES = 10;

/** A symmetric step: of the height, of one corner in time, or of the whole trapezoid in time. */
function nudge(random: Random, transition: Transition, priors: SrbConstants): Transition {
  let { start, height, rise, plateau, fall } = transition;
  const size = normal(random, 0, WIDEST_NUDGE / (1 + (SCALES - 1) * random.uniform() ** 2));
  const kind = Math.floor(7 * random.uniform());
  if (kind === 0) {
    height += size * priors.maxInflation.sd;
  } else if (kind === 1) {
    start += size * priors.riseYears.sd;
    rise -= size * priors.riseYears.sd;
  } else if (kind === 2) {
    rise += size * priors.plateauYears.sd;
    plateau -= size * priors.plateauYears.sd;
  } else if (kind === 3) {
    plateau += size * priors.plateauYears.sd;
    fall -= size * priors.plateauYears.sd;
  } else if (kind === 4) {
    fall += size * priors.fallYears.sd;
  } else {
    start += (size * priors.riseYears.mean) / 4;
  }
  return { occurs: transition.occurs, start, height, rise, plateau, fall };
}

/** Metropolis steps that are reversible in the linear model, with the fluctuation integrated out. */
function walk(
  random: Random,
  from: Transition,
  evidence: Evidence,
  constants: SrbConstants,
  chance: number,
): Transition {
  const lastYear = evidence.firstYear + evidence.years - 1;
  let ifUnseen: number | undefined;
  const logLikelihood = (transition: Transition): number => {
    if (transition.occurs && transition.start < lastYear) {
      return logMarginal(evidence, transition, constants);
    }
    ifUnseen ??= logMarginal(evidence, transition, constants);
    return ifUnseen;
  };
  let current = from;
  let currentFit = logLikelihood(current);
  for (let move = 0; move < MOVES; move++) {
    const fresh = random.uniform() < FRESH_SHARE;
    const candidate = fresh
      ? drawTransition(random, constants, chance)
      : nudge(random, current, constants);
    const priorRatio = fresh
      ? 0
      : logShapePrior(candidate, constants) - logShapePrior(current, constants);
    if (priorRatio === -Infinity) continue;
    const fit = logLikelihood(candidate);
    if (accepts(random, priorRatio + fit - currentFit)) {
      current = candidate;
      currentFit = fit;
    }
  }
  return current;
}

/**
 * Proposes a transition and its whole fluctuation together from the linear model, and accepts them
 * by the true one. `chance` is the prior chance of a transition; `spare` is room for a fluctuation.
 */
export function updateLocation(
  random: Random,
  state: LocationState,
  evidence: Evidence,
  constants: SrbConstants,
  chance: number,
  spare: Float64Array,
): void {
  const transition = walk(random, state.transition, evidence, constants, chance);
  drawLinearFluctuation(random, evidence, transition, constants, spare);
  const logRatio =
    logCorrection(evidence, transition, constants, spare) -
    logCorrection(evidence, state.transition, constants, state.fluctuation);
  if (!accepts(random, logRatio)) return;
  state.transition = transition;
  state.fluctuation.set(spare);
}
