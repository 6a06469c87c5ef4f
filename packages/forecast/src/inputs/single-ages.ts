import { remarksOf } from "@popcast/mcmc-core";
import type {
  AgeSexCounts,
  FertilityInputs,
  LocationInputs,
  MigrationPeriod,
} from "@popcast/tables";
import { baseNote } from "../notes/base.ts";
import { STEP } from "../options/forecast.ts";
import { singleAgeCounts, singleAgeMigrants, singleAgeShares } from "./graduate.ts";
import { noted } from "./noted.ts";

function areGrouped(ages: readonly number[] | undefined): boolean {
  return ages?.[1] === STEP;
}

function hasGroups(period: MigrationPeriod, step: number): boolean {
  return period.kind === "age" && (period.ages ? areGrouped(period.ages) : step === STEP);
}

function splitCounts(population: AgeSexCounts): AgeSexCounts {
  const [female, male] = [population.female, population.male].map(singleAgeCounts);
  return { ages: female.map((_, age) => age), female, male };
}

/** Shares of fertility in five-year groups, by single age. */
export function splitShares({ firstAge, periods }: FertilityInputs): FertilityInputs {
  return {
    firstAge,
    ageSpan: 1,
    periods: periods.map((one) => ({ ...one, shares: singleAgeShares(one.shares) })),
  };
}

function splitMigrants(period: MigrationPeriod, step: number): MigrationPeriod {
  if (period.kind !== "age" || !hasGroups(period, step)) return period;
  const [female, male] = [period.female, period.male].map(singleAgeMigrants);
  return { ...period, ages: female.map((_, age) => age), female, male };
}

/**
 * Inputs with their five-year groups split into single ages. Every
 * group keeps its total. Death rates stay as they are: the model of mortality graduates them.
 */
export function inSingleAges(inputs: LocationInputs): LocationInputs {
  const { population, fertility, migration, earlierCensus, step } = inputs;
  const splitsCounts = areGrouped(population.ages);
  const splitsShares = fertility !== undefined && (fertility.ageSpan ?? step) === STEP;
  const subjects = [
    ...(splitsCounts ? ["the base population"] : []),
    ...(splitsShares ? ["fertility"] : []),
    ...(migration?.some((period) => hasGroups(period, step)) ? ["migration"] : []),
  ];
  return {
    ...inputs,
    population: splitsCounts ? splitCounts(population) : population,
    fertility: splitsShares ? splitShares(fertility) : fertility,
    migration: migration?.map((period) => splitMigrants(period, step)),
    earlierCensus: earlierCensus && inSingleAges(earlierCensus),
    ...noted([
      ...remarksOf(inputs),
      ...subjects.map((subject) => baseNote("groups-split", { subject })),
    ]),
  };
}
