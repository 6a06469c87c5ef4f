import { normal, uniform } from "@popcast/mcmc-core";
import { drawTransition, inflation } from "../src/model/transition.ts";

export const NO_TRANSITION = {
  occurs: false,
  start: 2000,
  height: 0.06,
  rise: 11,
  plateau: 7.6,
  fall: 16.1,
};

/** A stationary autoregression, written apart from the package's. */
export function drawFluctuation(random, { autocorrelation, shockSd }, years) {
  const path = new Float64Array(years);
  path[0] = normal(random, 0, shockSd / Math.sqrt(1 - autocorrelation ** 2));
  for (let t = 1; t < years; t++) path[t] = normal(random, autocorrelation * path[t - 1], shockSd);
  return path;
}

/** Every parameter from the prior, with each location's own chance drawn as the paper has it. */
export function drawWorld(random, constants, locations, years) {
  const share = random.uniform();
  const logOddsMean = Math.log(share / (1 - share));
  const logOddsSd = uniform(random, 0, constants.maxLogOddsSd);
  return {
    nonSamplingSd: uniform(random, 0, constants.maxNonSamplingSd),
    logOddsMean,
    logOddsSd,
    locations: Array.from({ length: locations }, () => ({
      transition: drawTransition(
        random,
        constants,
        1 / (1 + Math.exp(-normal(random, logOddsMean, logOddsSd))),
      ),
      fluctuation: drawFluctuation(random, constants, years),
    })),
  };
}

export function trueRatio({ transition, fluctuation }, { baseline }, firstYear, year) {
  return baseline * Math.exp(fluctuation[year - firstYear]) + inflation(transition, year);
}

/** One noisy observation in each of `years`, the first of which starts the fluctuation. */
export function observe(random, place, constants, years, logSe, nonSamplingSd = 0) {
  return years.map((year) => ({
    year: year + 0.5,
    srb:
      trueRatio(place, constants, years[0], year) *
      Math.exp(normal(random, 0, Math.hypot(logSe, nonSamplingSd))),
    logSe,
  }));
}

export const span = (from, to, step = 1) =>
  Array.from({ length: Math.floor((to - from) / step) + 1 }, (_, i) => from + i * step);
