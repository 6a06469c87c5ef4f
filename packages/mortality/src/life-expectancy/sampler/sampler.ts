import type { Random, Sampler, Schedule } from "@popcast/mcmc-core";
import type { E0Constants } from "../constants.ts";
import { CURVE_SIZE, curveAt, expectedGain } from "../gain-curve.ts";
import { locationParameters, worldParameters, worldValues } from "../parameters.ts";
import { type E0Series, latestFemale } from "../series.ts";
import { hierarchyOf } from "./hierarchy.ts";
import { type ChainState, createTransition, startChain } from "./transition.ts";

const SCHEDULE: Schedule = { warmup: 300, thin: 1, minIterations: 900, maxIterations: 5300 };
/** The annual world has more modes to travel between. */
const ANNUAL_SCHEDULE: Schedule = {
  warmup: 400,
  thin: 4,
  minIterations: 1200,
  maxIterations: 12_400,
};

/** The Markov chain for the female hierarchy of these series. */
export function e0Sampler(pool: readonly E0Series[], constants: E0Constants): Sampler<ChainState> {
  const hierarchy = hierarchyOf(pool, constants);
  const world = worldParameters(constants);
  return {
    parameters: [...world, ...pool.flatMap(({ location }) => locationParameters(location))],
    schedule: hierarchy.isAnnual ? ANNUAL_SCHEDULE : SCHEDULE,
    init: (random: Random): ChainState => startChain(random, hierarchy),
    step: createTransition(hierarchy),
    record(state: ChainState, values: Float64Array): void {
      values.set(worldValues(state));
      state.curves.forEach((curve, location) => {
        const at = world.length + location * (CURVE_SIZE + 1);
        values.set(curve, at);
        values[at + CURVE_SIZE] = expectedGain(latestFemale(pool[location]), curveAt(curve));
      });
    },
  };
}
