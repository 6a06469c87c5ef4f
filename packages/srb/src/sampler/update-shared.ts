import { type Random, sliceStep } from "@popcast/mcmc-core";
import { transitionChance } from "../model/chance.ts";
import type { SrbConstants } from "../model/options.ts";
import { inflation } from "../model/transition.ts";
import type { Evidence } from "./evidence.ts";
import type { LocationState } from "./update-location.ts";

/** Where a chain stands. */
export interface SrbState {
  /** `ω` */
  nonSamplingSd: number;
  /** `μπ` */
  logOddsMean: number;
  /** `σπ` */
  logOddsSd: number;
  readonly locations: readonly LocationState[];
}

/** Updates `μπ` and `σπ` given the indicators, with each location's `π` integrated out. */
export function updateLogOdds(random: Random, state: SrbState, constants: SrbConstants): void {
  const occurring = state.locations.filter(({ transition }) => transition.occurs).length;
  const others = state.locations.length - occurring;
  const logLikelihood = (mean: number, sd: number): number => {
    const chance = transitionChance(mean, sd);
    return occurring * Math.log(chance) + others * Math.log1p(-chance);
  };
  // The inverse logit of the mean is uniform, so the mean itself is logistic.
  state.logOddsMean = sliceStep(
    random,
    state.logOddsMean,
    (mean) => logLikelihood(mean, state.logOddsSd) - 2 * Math.log(Math.cosh(mean / 2)),
    { width: 5 },
  );
  const upper = constants.maxLogOddsSd;
  state.logOddsSd = sliceStep(
    random,
    state.logOddsSd,
    (sd) => logLikelihood(state.logOddsMean, sd),
    { width: 8 * upper, lower: 0, upper },
  );
}

/** Variances are multiplied in runs of this many before a logarithm is taken. */
const RUN = 8;

/** The log likelihood of residuals whose variances are `σ² + ω²`, up to a constant. */
export function logResidualDensity(
  squares: Float64Array,
  samplingVariance: Float64Array,
  nonSamplingSd: number,
): number {
  const added = nonSamplingSd * nonSamplingSd;
  let deviance = 0;
  for (let first = 0; first < squares.length; first += RUN) {
    const end = Math.min(first + RUN, squares.length);
    let product = 1;
    for (let i = first; i < end; i++) {
      const variance = samplingVariance[i] + added;
      product *= variance;
      deviance += squares[i] / variance;
    }
    deviance += Math.log(product);
  }
  return -0.5 * deviance;
}

/** The update of `ω` given every location's true ratios. */
export function nonSamplingUpdate(
  evidence: readonly Evidence[],
  { baseline, maxNonSamplingSd: upper }: SrbConstants,
): (random: Random, state: SrbState) => void {
  const variances = Float64Array.from(evidence.flatMap((one) => [...one.samplingVariance]));
  const squares = new Float64Array(variances.length);
  const logBaseline = Math.log(baseline);
  const width = upper / Math.sqrt(variances.length);
  const logDensity = (sd: number): number => logResidualDensity(squares, variances, sd);
  return (random: Random, state: SrbState): void => {
    let filled = 0;
    for (let p = 0; p < evidence.length; p++) {
      const { firstYear, time, logRatio } = evidence[p];
      const { transition, fluctuation } = state.locations[p];
      for (let i = 0; i < time.length; i++) {
        const x = fluctuation[time[i]];
        const added = inflation(transition, firstYear + time[i]);
        const truth = added === 0 ? logBaseline + x : Math.log(baseline * Math.exp(x) + added);
        squares[filled++] = (logRatio[i] - truth) * (logRatio[i] - truth);
      }
    }
    state.nonSamplingSd = sliceStep(random, state.nonSamplingSd, logDensity, {
      width,
      lower: 0,
      upper,
    });
  };
}
