import { assessCensus } from "@popcast/data-quality";
import { mean, sum } from "@popcast/mcmc-core";
import type { E0Series } from "@popcast/mortality";
import type { LocationInputs } from "@popcast/tables";
import { migrationSeries } from "../../inputs/migration-series.ts";
import { STEP } from "../../options/forecast.ts";
import { totalOf } from "../census.ts";

/** What a user knows that tells how far estimates may be off. Each is 0 for a middling country. */
export interface Traits {
  /** log(persons / 10 million). */
  readonly size: number;
  /** log((90 − female life expectancy) / 15). */
  readonly mortality: number;
  /** The same, down to 65 years only. It stands for the state of a country's censuses, which an epidemic does not harm. */
  readonly statistics: number;
  /** log((1 % + the yearly net migration rate, in or out) / 1.3 %), over the last 15 years. */
  readonly migration: number;
  /** log((0.3 % + that rate's mean change between periods) / 0.6 %), over 30 years. Censuses that disagree show as swings. */
  readonly swings: number;
  /** log(the UN's age-sex accuracy index / 20). */
  readonly irregularity: number;
}

/** The scale of an error: `typical × exp(Σ slope × trait)`. */
export interface ScaleModel {
  readonly typical: number;
  readonly slopes: Partial<Traits>;
}

const [MIGRATION_PERIODS, SWING_PERIODS] = [3, 6];
const [USUAL_RATE, HIGHEST_RATE] = [0.003, 0.06];

/** Traits are held to the range of the countries that the slopes were learnt on. */
function within(value: number, least: number, most: number): number {
  return Math.min(most, Math.max(least, value));
}

/** Women's life expectancy over the five years before the base year, or else as first observed. */
function recentE0(
  { start, step, female }: E0Series,
  { baseYear }: LocationInputs,
): number | undefined {
  const before = female.slice(0, Math.max(0, Math.ceil((baseYear - start) / step)));
  const recent = before.filter((value) => value !== null).slice(-STEP / step);
  return recent.length > 0 ? mean(recent) : female.find((value) => value !== null);
}

/** The yearly net rates of the latest periods, latest first. Single years are joined into fives, as the UN's were. */
function pastMigration(inputs: LocationInputs): number[] {
  const { rates = [], observations } = migrationSeries(inputs) ?? {};
  const { step } = inputs;
  const latestFirst = Array.from(rates, (rate) => Math.log1p(rate) / step).reverse();
  const length = observations?.length === 1 ? 1 : SWING_PERIODS;
  return Array.from({ length }, (_, period) =>
    latestFirst.slice((period * STEP) / step, ((period + 1) * STEP) / step),
  )
    .filter((period) => period.length > 0)
    .map((period) => mean(period));
}

function meanSize(rates: readonly number[]): number {
  return rates.length > 0 ? within(mean(rates.map(Math.abs)), 0, HIGHEST_RATE) : USUAL_RATE;
}

/** The traits of a location, from its census before any repair. What the data lack is taken as middling. */
export function traitsOf(inputs: LocationInputs, e0: E0Series | undefined): Traits {
  const femaleE0 = (e0 && recentE0(e0, inputs)) ?? 75;
  const accuracy = assessCensus(inputs.population).accuracy?.index ?? 20;
  const rates = pastMigration(inputs);
  const level = meanSize(rates.slice(0, MIGRATION_PERIODS));
  // A lone figure shows no change, so its own size stands in.
  const swing = rates.length > 1 ? meanSize(rates.slice(1).map((r, t) => r - rates[t])) : level;
  return {
    size: Math.log(within(totalOf(inputs.population), 1e5, 1.5e9) / 1e7),
    mortality: Math.log((90 - within(femaleE0, 45, 86)) / 15),
    statistics: Math.log((90 - within(femaleE0, 65, 86)) / 15),
    migration: Math.log((0.01 + level) / (0.01 + USUAL_RATE)),
    swings: Math.log((USUAL_RATE + swing) / (2 * USUAL_RATE)),
    irregularity: Math.log(within(accuracy, 5, 150) / 20),
  };
}

export function scaleOf({ typical, slopes }: ScaleModel, traits: Traits): number {
  const terms = Object.entries(slopes).map(([name, slope]) => slope * traits[name as keyof Traits]);
  return typical * Math.exp(sum(terms));
}

/** The scale of an error that has several independent causes. */
export function jointScaleOf(causes: readonly ScaleModel[], traits: Traits): number {
  return Math.hypot(...causes.map((cause) => scaleOf(cause, traits)));
}
