import {
  type Clock,
  createHamiltonian,
  gamma,
  type Hamiltonian,
  hamiltonianStep,
  type Random,
  uniform,
} from "@popcast/mcmc-core";
import { drawErrors, updateErrors } from "../calibrated/moves.ts";
import { CURVE_SIZE } from "../gain-curve.ts";
import { applyHiv, drawBeta } from "../hiv/effect.ts";
import { annualUpdate, type CurveUpdate, type Effort } from "./annual-moves.ts";
import { drawCurve, type Hierarchy, type World } from "./hierarchy.ts";
import { FALL_WIDTH, RISE_START } from "./layout.ts";
import { plainGradient } from "./location-gradient.ts";
import { Posterior } from "./posterior.ts";
import { redrawCurve } from "./redraw.ts";
import { simdGradient } from "./simd-gradient.ts";
import { drawOmega, updateWorld } from "./world-moves.ts";

/** A chain of the female hierarchy between two iterations. */
export interface ChainState extends World {
  /** The six parameters of each location. */
  readonly curves: readonly Float64Array[];
  readonly tuning: Hamiltonian;
}

/** The mean length of a trajectory, in conditional standard deviations. */
const DURATION = { normal: 7, student: 10 };
/** Rounds of one-at-a-time updates in an iteration, while a chain comes in from its start. */
const EARLY_ROUNDS = 6;
const EARLY_SHARE = 0.1;
/** Trajectories pin the narrowest falls, so curves with `Delta4` below this get further sweeps. */
const STEEP = 12;
const STEEP_SWEEPS = 4;
const EFFORT: Effort = { jumps: 16, sweeps: 1 };

/** A start drawn from the priors, which are far wider than the posterior. */
export function startChain(random: Random, hierarchy: Hierarchy): ChainState {
  const { priors, locations, precisionShape, maxOmega, lower, upper } = hierarchy;
  const means = drawCurve(random, hierarchy, {
    means: priors.map(({ mean }) => mean),
    sds: priors.map(({ sd }) => sd),
  });
  const sds = Float64Array.from(
    priors,
    ({ tau }) => tau / Math.sqrt(gamma(random, precisionShape)),
  );
  const scale = 0.5 / Math.sqrt(locations);
  return {
    means,
    sds,
    omega: uniform(random, 0, maxOmega),
    ...(hierarchy.errors && { errors: drawErrors(random, hierarchy.errors.constants) }),
    ...(hierarchy.hiv && { beta: 0 }),
    curves: Array.from({ length: locations }, () => drawCurve(random, hierarchy, { means, sds })),
    tuning: createHamiltonian({
      sharedScales: [...priors.map(({ tau }) => (scale * tau) / 3), ...priors.map(() => scale)],
      groups: locations,
      groupSize: CURVE_SIZE,
      duration: hierarchy.errors ? DURATION.student : DURATION.normal,
      bridge: [lower[RISE_START], upper[RISE_START]],
    }),
  };
}

function fiveYearUpdate(hierarchy: Hierarchy, narrowFall: number): CurveUpdate {
  // The further sweeps must stay below STEEP, or choosing them by the state would bias it.
  const upper = hierarchy.upper.with(FALL_WIDTH, Math.min(STEEP, hierarchy.upper[FALL_WIDTH]));
  const steep = { ...hierarchy, upper };
  const mayPin = narrowFall > hierarchy.lower[FALL_WIDTH];
  return (random, world, location, curve, { sweeps }): number => {
    if (mayPin && curve[FALL_WIDTH] < STEEP)
      redrawCurve(random, steep, world, location, curve, STEEP_SWEEPS);
    return redrawCurve(random, hierarchy, world, location, curve, sweeps);
  };
}

/**
 * One iteration: each location, the errors and each world parameter are updated given the rest, and then all
 * but the errors move together along a trajectory, which is what travels the ridge between Δ1 and Δ2.
 */
export function createTransition(
  hierarchy: Hierarchy,
): (state: ChainState, random: Random, clock: Clock) => void {
  const { errors, hiv, maxOmega } = hierarchy;
  const posterior = new Posterior(hierarchy, simdGradient(hierarchy) ?? plainGradient(hierarchy));
  const update = hierarchy.isAnnual
    ? annualUpdate(hierarchy)
    : fiveYearUpdate(hierarchy, posterior.map.narrowFall);
  return (state, random, clock): void => {
    const { curves, tuning } = state;
    const rounds = clock.iteration < EARLY_SHARE * clock.warmup ? EARLY_ROUNDS : 1;
    for (let round = 0; round < rounds; round++) {
      if (errors) updateErrors(random, errors, maxOmega, state);
      if (hiv) {
        state.beta = drawBeta(random, hiv, state);
        applyHiv(hiv, state.beta);
      }
      let misfit = 0;
      curves.forEach((curve, location) => {
        misfit += update(random, state, location, curve, EFFORT);
      });
      if (!errors) state.omega = drawOmega(random, hierarchy, misfit);
      updateWorld(random, hierarchy, state, curves);
    }
    const start = posterior.enter(random, state, curves);
    const end = hamiltonianStep(random, posterior, tuning, start, clock);
    if (end) posterior.leave(end, state, curves);
  };
}
