import {
  type Clock,
  createProposal,
  gamma,
  type Random,
  type Sampler,
  uniform,
} from "@popcast/mcmc-core";
import type { E0Constants } from "../constants.ts";
import { CURVE_SIZE, curveAt, expectedGain } from "../gain-curve.ts";
import { tabulateGains } from "../gains.ts";
import { locationParameters, WORLD_PARAMETERS } from "../parameters.ts";
import { type E0Series, latestFemale } from "../series.ts";
import { createHierarchy, drawCurve, type World } from "./hierarchy.ts";
import { type LocationState, updateLocation } from "./location-moves.ts";
import { drawOmega, updateWorld } from "./world-moves.ts";

export interface E0State extends World {
  readonly locations: LocationState[];
}

/** The Markov chain for the female hierarchy of these series. */
export function e0Sampler(pool: readonly E0Series[], constants: E0Constants): Sampler<E0State> {
  const hierarchy = createHierarchy(tabulateGains(pool, constants), constants);
  const { priors, precisionShape, maxOmega } = hierarchy;
  return {
    parameters: [
      ...WORLD_PARAMETERS,
      ...pool.flatMap(({ location }) => locationParameters(location)),
    ],
    schedule: { warmup: 1000, thin: 8, minIterations: 5000, maxIterations: 8000 },
    init(random: Random): E0State {
      const means = drawCurve(random, hierarchy, {
        means: priors.map(({ mean }) => mean),
        sds: priors.map(({ sd }) => sd),
      });
      const sds = Float64Array.from(
        priors,
        (p) => p.tau / Math.sqrt(gamma(random, precisionShape)),
      );
      const locations = pool.map(() => ({
        curve: drawCurve(random, hierarchy, { means, sds }),
        proposal: createProposal(priors.map(({ tau }) => tau / 8)),
      }));
      return { means, sds, omega: uniform(random, 0, maxOmega), locations };
    },
    step(state: E0State, random: Random, clock: Clock): void {
      let misfit = 0;
      state.locations.forEach((own, location) => {
        misfit += updateLocation(random, hierarchy, state, location, own, clock);
      });
      state.omega = drawOmega(random, hierarchy, misfit);
      updateWorld(
        random,
        hierarchy,
        state,
        state.locations.map(({ curve }) => curve),
      );
    },
    record({ means, sds, omega, locations }: E0State, values: Float64Array): void {
      values.set([...means, ...sds, omega]);
      locations.forEach(({ curve }, location) => {
        const at = WORLD_PARAMETERS.length + location * (CURVE_SIZE + 1);
        values.set(curve, at);
        values[at + CURVE_SIZE] = expectedGain(latestFemale(pool[location]), curveAt(curve));
      });
    },
  };
}
