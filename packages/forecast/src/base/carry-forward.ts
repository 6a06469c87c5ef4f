import { type Note, noteKey } from "@popcast/mcmc-core";
import type { Projection } from "@popcast/population";
import type { AgeSexCounts, LocationInputs } from "@popcast/tables";
import { stockInYear } from "../inputs/periods.ts";
import { baseNote } from "../notes/base.ts";
import { ofEarlierCensus } from "../notes/children.ts";
import { type ForecastOptions, hasError, hasIntervals } from "../options/forecast.ts";
import type { Reconstruction } from "../results/forecast.ts";
import { totalOf } from "./census.ts";

/** A base year's ages, from an earlier census. */
export interface CarriedCensus {
  readonly population: AgeSexCounts;
  readonly reconstruction: Reconstruction;
  readonly isGraduated?: boolean;
  readonly warnings: readonly Note[];
  /** Those of the projection from the census to the base year. */
  readonly assumptions: readonly Note[];
}

/** The options that project the past: one path, the same whatever is assumed of the future. */
export function pastOptions(
  options: ForecastOptions,
  { population }: LocationInputs,
): ForecastOptions {
  const { survivalRatios } = options;
  const firstPeriod = (ratios: ArrayLike<number>): number[] =>
    Array.from(ratios).slice(0, population.ages.length);
  return {
    ...options,
    deterministic: true,
    trajectories: undefined,
    uncertainty: undefined,
    base: undefined,
    ageGroups: undefined,
    migrationFit: undefined,
    netMigrants: undefined,
    srbFit: undefined,
    baseline: undefined,
    scenario: undefined,
    survivalRatios: survivalRatios && {
      female: firstPeriod(survivalRatios.female),
      male: firstPeriod(survivalRatios.male),
    },
  };
}

/** The ages that an earlier census reached by the base year, scaled to that year's count. */
export function carriedCensus(
  inputs: LocationInputs,
  {
    projection,
    remarks: ofCensus,
  }: { readonly projection: Projection; readonly remarks: readonly Note[] },
  options: ForecastOptions,
): CarriedCensus {
  const { baseYear, step } = inputs;
  const remarks = ofCensus.map(ofEarlierCensus);
  const [female, male] = [projection.population.female, projection.population.male].map((groups) =>
    groups.map((group) => stockInYear(group, baseYear)[0]),
  );
  const [carriedTotal, countedTotal] = [{ female, male }, inputs.population].map(totalOf);
  const scaled = (counts: number[]): number[] =>
    counts.map((count) => (count * countedTotal) / carriedTotal);
  const censusYear = projection.population.female[0].start;
  const reconstruction = { censusYear, carriedTotal, countedTotal };
  const isBetweenSteps = (baseYear - censusYear) % step !== 0;
  return {
    population: {
      ages: female.map((_, group) => group * step),
      female: scaled(female),
      male: scaled(male),
    },
    reconstruction,
    warnings: [
      baseNote("ages-reconstructed", {
        baseYear,
        ...reconstruction,
        isLeftOut: hasIntervals(options) && !hasError(options, "base"),
      }),
      ...remarks.filter(({ level }) => level === "warning"),
    ],
    assumptions: [
      ...remarks.filter(({ level }) => level === "assumption"),
      ...(isBetweenSteps ? [baseNote("base-between-steps", { baseYear, censusYear })] : []),
    ],
  };
}

/** What was assumed in carrying the census forward, but is not in the forecast itself. */
export function assumedOnlyBefore(
  { assumptions }: CarriedCensus,
  ofForecast: readonly Note[],
): Note[] {
  const said = new Set(ofForecast.map(noteKey));
  return assumptions
    .filter((note) => !said.has(noteKey(note)))
    .map((note) => baseNote("in-carrying-forward", { note }));
}
