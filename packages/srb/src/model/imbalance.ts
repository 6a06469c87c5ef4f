import {
  drawsOf,
  type Fit,
  quantiles,
  type Summary,
  summarise,
  valuesAt,
} from "@popcast/mcmc-core";
import { forecast } from "./forecast.ts";
import { observedYears, type SrbSpec, seriesOf } from "./spec.ts";
import { transitionDraws } from "./transition.ts";

/** The evidence for a sex ratio transition in one location. */
export interface Imbalance {
  /** The chance of a transition at any time, `P(δ = 1)`. No data can refute a future one. */
  readonly pTransition: number;
  /** The chance of one that began before the year `startedBefore`: table 2 of the paper. */
  readonly pStarted: number;
  /** Whether `pStarted` exceeds 0.95. */
  readonly detected: boolean;
  /** If detected: the years in which it starts and ends, over the draws in which it has started. */
  readonly years?: { readonly start: Summary; readonly end: Summary };
  /** If detected: the most that it adds to the ratio, `ξ`, over the same draws. */
  readonly maxInflation?: Summary;
}

const DETECTION = 0.95;

/** Whether a location's ratio is, or has been, inflated. */
export function imbalanceOf({ spec, draws }: Fit<SrbSpec>, location: string): Imbalance {
  const all = transitionDraws(draws, seriesOf(spec, location).location);
  const occurring = all.filter(({ occurs }) => occurs);
  const started = occurring.filter(({ start }) => start < spec.constants.startedBefore);
  const chances = {
    pTransition: occurring.length / all.length,
    pStarted: started.length / all.length,
  };
  if (chances.pStarted <= DETECTION) return { ...chances, detected: false };
  const years = {
    start: summarise(started.map(({ start }) => start)),
    end: summarise(started.map(({ start, rise, plateau, fall }) => start + rise + plateau + fall)),
  };
  const maxInflation = summarise(started.map(({ height }) => height));
  return { ...chances, detected: true, years, maxInflation };
}

/** Enough for a median that is far more precise than the observations. */
const TRAJECTORIES = 200;

/**
 * By how many standard errors a location's observations lie above its estimates, on average. Beyond
 * about 3 either way, the baseline or the priors do not let the model follow the data.
 */
export function misfitOf(fit: Fit<SrbSpec>, location: string): number {
  const series = seriesOf(fit.spec, location);
  const { first: from, last: to } = observedYears(series);
  const { srb } = forecast(fit, location, { from, to, trajectories: TRAJECTORIES });
  const [nonSamplingSd] = quantiles(drawsOf(fit.draws, "omega"), [0.5]);
  let sum = 0;
  let precision = 0;
  for (const observation of series.observations) {
    const [estimate] = quantiles(valuesAt(srb, Math.floor(observation.year) - from), [0.5]);
    const weight = 1 / (observation.logSe ** 2 + nonSamplingSd ** 2);
    sum += weight * Math.log(observation.srb / estimate);
    precision += weight;
  }
  return sum / Math.sqrt(precision);
}
