import { checkCount, checkFields, gamma, normal, type Random } from "@popcast/mcmc-core";
import { GROUPS, groupReaching, type Sex, totalOf } from "./ages.ts";
import { type RegionalMoves, TREND_YEARS } from "./learn.ts";

/** The same for the steady rate: as slowly as a region's fertility nears its parent's. */
const STEADY_YEARS = 64;
/** A few places change far more than the rest, so errors follow Student's t. */
const DEGREES = 5;
/** The error of one group's yearly rate: this sd in any place, and this variance for each person. */
const GROUP_SD = 0.004;
const GROUP_VARIANCE = 0.2;
/** Single ages blur the steps between five-year groups by about this share of their curvature. */
const BLUR = 0.15;

/** The net moves for each person of a cohort, which is known by the age group that it reaches. */
export interface DrawnMoves {
  /** Groups of one band have the same rates. */
  bandOf(group: number): number;
  /** Writes the rate in each trajectory. */
  rates(period: number, sex: Sex, group: number, into: Float64Array): void;
}

interface Shape {
  readonly step: number;
  readonly times: number;
  readonly count: number;
}

/** The level of the rate, at `[period * count + trajectory]`. Its error is an autoregression, which grows from `firstSd` to `sd`. */
function drawLevels(
  random: Random,
  { steady, trend, sd, firstSd = sd }: RegionalMoves,
  { step, times, count }: Shape,
  scales: Float64Array,
): Float32Array {
  const levels = new Float32Array(times * count);
  const kept = Math.exp(-step / TREND_YEARS);
  const errors = new Float64Array(count);
  for (let period = 0; period < times; period++) {
    const years = (period + 0.5) * step;
    const expected =
      steady * Math.exp(-years / STEADY_YEARS) + trend * Math.exp(-years / TREND_YEARS);
    // The first period's middle is half a step from the base year.
    const fresh = Math.sqrt(
      period === 0 ? kept * firstSd ** 2 + (1 - kept) * sd ** 2 : (1 - kept ** 2) * sd ** 2,
    );
    for (let j = 0; j < count; j++) {
      errors[j] = kept * errors[j] + scales[j] * normal(random, 0, fresh);
      levels[period * count + j] = expected + errors[j];
    }
  }
  return levels;
}

/** Lasting errors of the pattern, at `[group * count + trajectory]`. They add nobody in the base year. */
function drawPatterns(
  random: Random,
  { persons, mobility }: RegionalMoves,
  scales: Float64Array,
): Float32Array {
  const [size, count] = [totalOf(persons), scales.length];
  const errors = new Float32Array(GROUPS * count);
  const sds = mobility.map((value) => Math.sqrt(GROUP_SD ** 2 * value + GROUP_VARIANCE / size));
  for (let j = 0; j < count; j++) {
    let mean = 0;
    for (let g = 0; g < GROUPS; g++) {
      errors[g * count + j] = scales[j] * normal(random, 0, sds[g]);
      mean += (errors[g * count + j] * (persons.female[g] + persons.male[g])) / size;
    }
    for (let g = 0; g < GROUPS; g++) errors[g * count + j] -= mean;
  }
  return errors;
}

function sharpened(rates: readonly number[]): number[] {
  return rates.map(
    (rate, g) => rate - BLUR * ((rates[g - 1] ?? rate) - 2 * rate + (rates[g + 1] ?? rate)),
  );
}

/** A region's moves in `times` periods of `step` years. One trajectory is the expected path. */
export function drawRegionalMoves(random: Random, moves: RegionalMoves, shape: Shape): DrawnMoves {
  checkFields("moves", moves, ["pattern", "mobility"]);
  checkFields("shape", shape, ["step", "times", "count"]);
  const { step, times, count } = shape;
  for (const [name, value] of Object.entries({ step, times, count })) checkCount(name, value);
  const scales = Float64Array.from({ length: count }, () =>
    count > 1 ? 1 / Math.sqrt(gamma(random, DEGREES / 2, (DEGREES - 2) / 2)) : 0,
  );
  const errors = drawPatterns(random, moves, scales);
  const levels = drawLevels(random, moves, shape, scales);
  const { female, male } = moves.pattern;
  const pattern = step === 1 ? { female: sharpened(female), male: sharpened(male) } : moves.pattern;
  return {
    bandOf: (group: number): number => (group === 0 ? -1 : groupReaching(group * step)),
    rates(period: number, sex: Sex, group: number, into: Float64Array): void {
      const g = groupReaching(group * step);
      // The newborn are there for half of the period.
      const years = group === 0 ? step / 2 : step;
      const [own, mobility] = [pattern[sex][g], moves.mobility[g]];
      const [level, error] = [period * count, g * count];
      for (let j = 0; j < count; j++) {
        const change = years * (own + mobility * levels[level + j] + errors[error + j]);
        // exp(change) − 1 to the second order, which never takes more than half of a cohort.
        into[j] = change > -1 ? change * (1 + change / 2) : -0.5;
      }
    },
  };
}
