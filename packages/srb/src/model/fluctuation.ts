import {
  accepts,
  createTrajectories,
  normal,
  type Random,
  type Trajectories,
  valuesAt,
} from "@popcast/mcmc-core";
import { type Evidence, poolYears } from "../sampler/evidence.ts";
import { drawLinearFluctuation, logCorrection, stationarySd } from "../sampler/filter.ts";
import type { SrbConstants } from "./options.ts";
import type { Transition } from "./transition.ts";

/** What one trajectory's fluctuation depends on. */
export interface Condition {
  readonly transition: Transition;
  readonly nonSamplingSd: number;
}

/** Metropolis steps from the linear model's draw to the true one, where the two differ. */
const CORRECTIONS = 2;

/** `ln Φ` over the years of the data, one trajectory for each condition. */
export function observedFluctuation(
  random: Random,
  evidence: Evidence,
  conditions: readonly Condition[],
  constants: SrbConstants,
): Trajectories {
  const { firstYear: start, years: times } = evidence;
  const count = conditions.length;
  const result = createTrajectories({ start, step: 1, times, count });
  const [path, spare] = [new Float64Array(times), new Float64Array(times)];
  conditions.forEach(({ transition, nonSamplingSd }, j) => {
    poolYears(evidence, nonSamplingSd);
    drawLinearFluctuation(random, evidence, transition, constants, path);
    let weight = logCorrection(evidence, transition, constants, path);
    for (let step = 0; step < CORRECTIONS && weight !== 0; step++) {
      drawLinearFluctuation(random, evidence, transition, constants, spare);
      const candidate = logCorrection(evidence, transition, constants, spare);
      if (!accepts(random, candidate - weight)) continue;
      path.set(spare);
      weight = candidate;
    }
    for (let t = 0; t < times; t++) result.values[t * count + j] = path[t];
  });
  return result;
}

/** `ln Φ` in one year of a location with no data. */
export function unobservedFluctuation(
  random: Random,
  year: number,
  count: number,
  constants: SrbConstants,
): Trajectories {
  const sd = stationarySd(constants);
  const values = Float64Array.from({ length: count }, () => normal(random, 0, sd));
  return { start: year, step: 1, times: 1, count, values };
}

/**
 * Carries `ln Φ` on from the known years to those wanted. A stationary autoregression is the same
 * backwards. Each direction has its stream, so no year depends on how many others are wanted.
 */
export function extendFluctuation(
  streams: { readonly earlier: Random; readonly later: Random },
  known: Trajectories,
  { from, to }: { readonly from: number; readonly to: number },
  { autocorrelation, shockSd }: SrbConstants,
): Trajectories {
  const { count } = known;
  const lastKnown = known.start + known.times - 1;
  const start = Math.min(from, known.start);
  const times = Math.max(to, lastKnown) - start + 1;
  const all = createTrajectories({ start, step: 1, times, count });
  all.values.set(known.values, (known.start - start) * count);
  const carry = (random: Random, source: number, year: number): void => {
    const [given, next] = [valuesAt(all, source - start), valuesAt(all, year - start)];
    for (let j = 0; j < count; j++) next[j] = normal(random, autocorrelation * given[j], shockSd);
  };
  for (let year = known.start - 1; year >= from; year--) carry(streams.earlier, year + 1, year);
  for (let year = lastKnown + 1; year <= to; year++) carry(streams.later, year - 1, year);
  const values = all.values.slice((from - start) * count, (to - start + 1) * count);
  return { start: from, step: 1, times: to - from + 1, count, values };
}
