import { type Random, type Sampler, uniform } from "@popcast/mcmc-core";
import { transitionChance } from "../model/chance.ts";
import type { SrbSpec } from "../model/spec.ts";
import { drawTransition, TRANSITION_PARAMETERS, transitionValues } from "../model/transition.ts";
import { evidenceOf, poolYears } from "./evidence.ts";
import { updateLocation } from "./update-location.ts";
import { nonSamplingUpdate, type SrbState, updateLogOdds } from "./update-shared.ts";

const SHARED_PARAMETERS = ["omega", "mu_pi", "sigma_pi"];
const SCHEDULE = { warmup: 200, thin: 3, minIterations: 3200, maxIterations: 30_200 };

/**
 * The chain of the sex ratio model. It does not record the fluctuations, which a forecast draws
 * again given the rest. An indicator can be constant, and then has no R-hat, so the stopping rule
 * watches the trapezoid instead: chains that disagree on `δ` disagree on `t0`.
 */
export function srbSampler({ series, constants }: SrbSpec): Sampler<SrbState> {
  const evidence = series.map(evidenceOf);
  const spares = evidence.map(({ years }) => new Float64Array(years));
  const updateNonSampling = nonSamplingUpdate(evidence, constants);
  return {
    parameters: [
      ...SHARED_PARAMETERS.map((name) => ({ name })),
      ...series.flatMap(({ location }) =>
        TRANSITION_PARAMETERS.map((name) => ({
          name,
          location,
          watched: name === "t0" || name === "xi",
        })),
      ),
    ],
    schedule: SCHEDULE,
    init(random: Random): SrbState {
      const chance = random.uniform();
      return {
        nonSamplingSd: uniform(random, 0, constants.maxNonSamplingSd),
        logOddsMean: Math.log(chance / (1 - chance)),
        logOddsSd: uniform(random, 0, constants.maxLogOddsSd),
        locations: evidence.map(({ years }) => ({
          transition: drawTransition(random, constants, chance),
          fluctuation: new Float64Array(years),
        })),
      };
    },
    step(state: SrbState, random: Random): void {
      const chance = transitionChance(state.logOddsMean, state.logOddsSd);
      for (let p = 0; p < evidence.length; p++) {
        poolYears(evidence[p], state.nonSamplingSd);
        updateLocation(random, state.locations[p], evidence[p], constants, chance, spares[p]);
      }
      updateLogOdds(random, state, constants);
      updateNonSampling(random, state);
    },
    record(state: SrbState, values: Float64Array): void {
      values.set([state.nonSamplingSd, state.logOddsMean, state.logOddsSd]);
      state.locations.forEach(({ transition }, p) => {
        const at = SHARED_PARAMETERS.length + p * TRANSITION_PARAMETERS.length;
        values.set(transitionValues(transition), at);
      });
    },
  };
}
