import { mean, quantiles, type Trajectories, valuesAt } from "@popcast/mcmc-core";
import { STEP } from "../options/forecast.ts";

const SOURCES = ["base", "fertility", "mortality", "migration"] as const;
type Source = (typeof SOURCES)[number];

/** Where the uncertainty of the total population in one year comes from. The four shares add up to 1. */
export interface UncertaintyShares extends Readonly<Record<Source, number>> {
  readonly year: number;
  /** The share of the total's variance that the regression behind them explains. */
  readonly explained: number;
}

/** What differs between a forecast's trajectories. */
export interface Drivers {
  /** Figures of the base population, each with a value for every trajectory. */
  readonly base: readonly Float64Array[];
  /** Rates by period, on scales on which their effects on log population roughly add up. */
  readonly fertility: readonly Trajectories[];
  readonly mortality: readonly Trajectories[];
  readonly migration: readonly Trajectories[];
}

/** With fewer trajectories, the regression would mostly fit noise. */
export const FEWEST_TRAJECTORIES = 100;
/** Early rates weigh more than late ones, so each enters as its sums over this many spans. */
const SPANS = 3;
const ROUNDING = 1e-9;

/** Two sums side by side, so that neither waits for the other. */
function dot(first: Float64Array, second: Float64Array): number {
  let [even, odd] = [0, 0];
  let j = 1;
  for (; j < first.length; j += 2) {
    even += first[j - 1] * second[j - 1];
    odd += first[j] * second[j];
  }
  return even + odd + (j === first.length ? first[j - 1] * second[j - 1] : 0);
}

function addTo(sum: Float64Array, values: Float64Array, multiple: number): void {
  for (let j = 0; j < sum.length; j++) sum[j] += multiple * values[j];
}

function spanSums(rate: Trajectories, periods: number): Float64Array[] {
  const { count } = rate;
  const spans = Math.min(SPANS, periods);
  const all = new Float64Array(spans * count);
  const sums = Array.from({ length: spans }, (_, s) => all.subarray(s * count, (s + 1) * count));
  for (let period = 0; period < periods; period++)
    addTo(sums[Math.floor((period * spans) / periods)], valuesAt(rate, period), 1);
  return sums;
}

/**
 * Each source's part of the outcome, by least squares. Terms are taken in turn, and each is overwritten
 * with what the earlier ones do not explain of it.
 */
function partsOf(
  outcome: Float64Array,
  terms: readonly (readonly Float64Array[])[],
): Float64Array[] {
  const earlier = [
    { rest: new Float64Array(outcome.length).fill(1) as Float64Array, square: outcome.length },
  ];
  return terms.map((ofSource) => {
    const part = new Float64Array(outcome.length);
    for (const term of ofSource) {
      const whole = dot(term, term);
      for (const { rest, square } of earlier) addTo(term, rest, -dot(term, rest) / square);
      const square = dot(term, term);
      if (square <= ROUNDING ** 2 * whole) continue;
      earlier.push({ rest: term, square });
      addTo(part, term, dot(outcome, term) / square);
    }
    return part;
  });
}

function sharesAfter(periods: number, total: Trajectories, drivers: Drivers): UncertaintyShares[] {
  const outcome = valuesAt(total, periods).slice();
  for (let j = 0; j < outcome.length; j++) outcome[j] = Math.log(Math.max(outcome[j], 1));
  const centre = mean(outcome);
  for (let j = 0; j < outcome.length; j++) outcome[j] -= centre;
  const parts = partsOf(
    outcome,
    SOURCES.map((source) =>
      source === "base"
        ? drivers.base.map((figure) => figure.slice())
        : drivers[source].flatMap((rate) => spanSums(rate, periods)),
    ),
  );
  // Squared widths stand in for variances, which a few extreme trajectories would decide.
  const squares = parts.map((part) => {
    const [lower, upper] = quantiles(part, [0.1, 0.9]);
    return (upper - lower) ** 2;
  });
  const all = squares.reduce((sum, square) => sum + square);
  if (all < ROUNDING ** 2) return [];
  const [base, fertility, mortality, migration] = squares.map((square) => square / all);
  const explained = parts.reduce((sum, part) => sum + dot(part, part), 0) / dot(outcome, outcome);
  const year = total.start + periods * total.step;
  return [{ year, base, fertility, mortality, migration, explained }];
}

/**
 * The sources of a total's uncertainty every fifth year and in the last, by regressing its logarithm on
 * the drivers of the same trajectories. A year with no uncertainty is left out.
 */
export function uncertaintyShares(total: Trajectories, drivers: Drivers): UncertaintyShares[] {
  return Array.from({ length: total.times }, (_, periods) => periods)
    .filter((periods) => (periods * total.step) % STEP === 0 || periods === total.times - 1)
    .flatMap((periods) => sharesAfter(periods, total, drivers));
}
