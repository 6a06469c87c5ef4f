import { BadInputError, createTrajectories, type Note } from "@popcast/mcmc-core";
import {
  type DeathModel,
  levelsAfterShock,
  modelDeathRates,
  type PeriodRates,
} from "@popcast/mortality";
import type { BySex } from "@popcast/population";
import type { LocationInputs } from "@popcast/tables";
import { endYear, heldNotes, nearestEntries } from "../../inputs/periods.ts";
import { rateNote } from "../../notes/rates.ts";
import type { ForecastOptions } from "../../options/forecast.ts";
import { deathModelOf } from "./death-model.ts";
import {
  noMortality,
  type ObservedLifeTable,
  observedLifeTables,
  observedSeries,
} from "./life-tables.ts";
import { lifeExpectancyOf, type Mortality, survivalOfRates } from "./mortality.ts";

/** Years by which women outlive men where the data do not say. */
const USUAL_GAP = 4.5;

interface Level {
  readonly year: number;
  readonly e0: BySex<number>;
  readonly assumedGap?: number;
}

/** What the data say about the mortality of the period that starts in `year`. */
type Evidence = Level | { readonly year: number; readonly rates: PeriodRates };

/** Maps each period's entry, working only once on one that stays the same. */
function mapRuns<Entry, Result>(
  entries: readonly Entry[],
  work: (entry: Entry) => Result,
): Result[] {
  const results: Result[] = [];
  for (const [i, entry] of entries.entries())
    results.push(entry === entries[i - 1] ? results[i - 1] : work(entry));
  return results;
}

function lifeExpectancies({ e0 }: LocationInputs): Level[] {
  if (!e0) return [];
  const gaps = e0.female.map((female, i) => {
    const male = e0.male?.[i];
    return female && male ? female - male : undefined;
  });
  return e0.female.flatMap((female, i) => {
    if (female === null) return [];
    const gap =
      gaps.slice(0, i + 1).findLast(Number.isFinite) ?? gaps.find(Number.isFinite) ?? USUAL_GAP;
    return {
      year: e0.start + i * e0.step,
      e0: { female, male: female - gap },
      assumedGap: gaps[i] === undefined ? gap : undefined,
    };
  });
}

/** What holds after the data end, if a shock that has passed lowered their last period. */
function afterShock(last: Evidence, inputs: LocationInputs, remarks: Note[]): Evidence[] {
  const { e0, step } = inputs;
  const year = last.year + step;
  if (!e0 || year !== e0.start + e0.female.length * step || year >= endYear(inputs)) return [];
  const period = lifeExpectancies(inputs).at(-1);
  const { levels, remarks: found } = levelsAfterShock(e0);
  if (found.length === 0 || !period) return [];
  remarks.push(...found);
  const { female = period.e0.female } = levels;
  const { male = period.assumedGap === undefined ? period.e0.male : female - period.assumedGap } =
    levels;
  return [{ ...period, year, e0: { female, male } }];
}

/** Each period's latest life table, unless a life expectancy is more recent or overrules it. */
function evidenceOf(
  inputs: LocationInputs,
  tables: readonly ObservedLifeTable[],
  remarks: Note[],
): Evidence[] {
  const standing = tables.filter(({ isOverruled }) => !isOverruled);
  const expectancies = lifeExpectancies(inputs);
  const all: Evidence[] = [
    ...standing.map((rates) => ({ year: rates.year, rates })),
    ...expectancies.filter(({ year }) => !standing.some((table) => table.year === year)),
  ].sort((a, b) => a.year - b.year);
  if (all.length === 0) throw noMortality(inputs.location);
  const used = nearestEntries(
    [...all, ...afterShock(all[all.length - 1], inputs, remarks)],
    inputs,
  );
  if (
    used.some((entry) => "rates" in entry && expectancies.some(({ year }) => year === entry.year))
  )
    remarks.push(rateNote("life-table-preferred"));
  return used;
}

/** Each period's death rates, closed at their own open age. */
function deathRates(
  evidence: readonly Evidence[],
  tables: readonly PeriodRates[],
  inputs: LocationInputs,
  options: ForecastOptions,
  remarks: Note[],
): PeriodRates[] {
  let pattern: DeathModel | undefined;
  return mapRuns(evidence, (entry) => {
    if ("rates" in entry) return entry.rates;
    remarks.push(rateNote("death-rates-scaled"));
    pattern ??= deathModelOf({ tables }, options, inputs, remarks);
    if (entry.assumedGap !== undefined)
      remarks.push(rateNote("male-e0-assumed", { gap: entry.assumedGap }));
    return modelDeathRates(pattern, entry.e0);
  });
}

/** The caller's own ratios, period by period. */
function givenSurvival(
  given: BySex<ArrayLike<number>>,
  { population, periods, step }: LocationInputs,
): BySex<number[]>[] {
  const groups = population.ages.length;
  const ratios = (sex: "female" | "male", period: number): number[] => {
    const values = Array.from(given[sex]);
    if (values.length !== groups && values.length !== groups * periods) {
      throw new BadInputError(
        `There are ${values.length} ${sex} survival ratios. Give one for each of the ${groups} age groups of ${step} years, or that for each of ${periods} periods.`,
      );
    }
    const own =
      values.length === groups ? values : values.slice(period * groups, (period + 1) * groups);
    if (own[groups - 1] < 1) return own;
    throw new BadInputError(
      `The ${sex} survival ratio into the open age group must be below 1, or nobody would die there.`,
    );
  };
  return Array.from({ length: periods }, (_, period) => ({
    female: ratios("female", period),
    male: ratios("male", period),
  }));
}

/** Mortality as the data give it, and level after their last period. */
export function fixedMortality(
  inputs: LocationInputs,
  options: ForecastOptions,
  remarks: Note[],
): Mortality {
  const { baseYear, step, periods, population } = inputs;
  const { survivalRatios } = options;
  const tables = survivalRatios ? [] : observedLifeTables(inputs, options, remarks);
  const observed = inputs.e0 || tables.length > 0 ? observedSeries(inputs, tables, []) : undefined;
  const withSurvival = (known: BySex<number[]>[], own: Note[]): Mortality => {
    const shape = createTrajectories({ start: baseYear, step, times: periods, count: 1 });
    const [female, male] = (["female", "male"] as const).map((sex) =>
      lifeExpectancyOf(
        known.flatMap((ratios) => ratios[sex]),
        shape,
      ),
    );
    const openAge = (known[0].female.length - 1) * step;
    return { observed, e0: { female, male }, known, tables, openAge, remarks: own };
  };
  if (survivalRatios)
    return withSurvival(givenSurvival(survivalRatios, inputs), [rateNote("survival-given")]);

  const evidence = evidenceOf(inputs, tables, remarks);
  const rates = deathRates(evidence, tables, inputs, options, remarks);
  const openAge = Math.min(
    ...[population, ...rates.map(({ female }) => female)].map(({ ages }) => ages[ages.length - 1]),
  );
  if (step === 1) remarks.push(rateNote("life-tables-graduated"));
  return withSurvival(
    mapRuns(rates, (period) => survivalOfRates(period, { step, openAge }, options)),
    heldNotes("mortality", evidence, inputs),
  );
}
