import {
  fitLeeCarter,
  forecastSurvival,
  leeCarterRates,
  spreadOpenGroup,
} from "@popcast/mortality";
import { type CappedEmigration, type Projection, projectPopulation } from "@popcast/population";
import type { LocationInputs } from "@popcast/tables";
import { fertilityShares } from "./fertility-shares.ts";
import { type LifeExpectancyPaths, lifeExpectancy } from "./life-expectancy.ts";
import { observedLifeTables } from "./life-tables.ts";
import { netMigration } from "./net-migration.ts";
import type { ForecastOptions } from "./options.ts";
import { medianPath, periodYears } from "./periods.ts";
import { persons, type Remarks } from "./remarks.ts";
import { sexRatioAtBirth } from "./sex-ratio.ts";
import { type FertilityPaths, totalFertility } from "./total-fertility.ts";

/** An open group that starts below this age is large enough for its spreading to matter. */
const HIGH_OPEN_AGE = 100;
/** Emigration cut by less than this share of the base population is a detail, not a warning. */
const NOTABLE_CUT = 0.001;

/** A projection with the rates behind it. */
export interface Simulation {
  readonly fertility: FertilityPaths;
  readonly e0: LifeExpectancyPaths;
  readonly srb: readonly number[];
  readonly projection: Projection;
}

function noteCap(
  { trajectories, years, meanPersons }: CappedEmigration,
  { population }: LocationInputs,
  remarks: Remarks,
): void {
  if (trajectories === 0) return;
  const total = [...population.female, ...population.male].reduce((sum, count) => sum + count, 0);
  if (meanPersons < NOTABLE_CUT * total) {
    remarks.assumptions.push(
      "Emigration was capped where it would have taken an age group below zero, by less than 0.1% of the base population in all.",
    );
  } else {
    remarks.warnings.push(
      `From ${years[0]} on, the given emigration would take some age groups below zero. It was capped in ${trajectories} trajectories, by ${persons(meanPersons)} persons on average. Check that it suits a population of this size.`,
    );
  }
}

/** Rates from the models, then death rates and birth rates by age, then cohort components. */
export function simulate(
  inputs: LocationInputs,
  options: ForecastOptions,
  remarks: Remarks,
): Simulation {
  const { baseYear, step, population } = inputs;
  const { a0, ax, migrationTiming } = options;
  const fertility = totalFertility(inputs, options, remarks);
  const tables = observedLifeTables(inputs, options);
  const e0 = lifeExpectancy(inputs, tables, options, remarks);

  const leeCarter = fitLeeCarter(tables, { a0, ax });
  remarks.assumptions.push(...leeCarter.notes);
  const observed = periodYears(inputs).map((year) => tables.find((table) => table.year === year));
  const survival = forecastSurvival(leeCarter, e0, { observed });

  const baseRates =
    tables.findLast(({ year }) => year <= baseYear) ??
    leeCarterRates(leeCarter, {
      female: medianPath(e0.female).values[0],
      male: medianPath(e0.male).values[0],
    });
  const base = { year: baseYear, ageSpan: step, ...spreadOpenGroup(population, baseRates, { a0 }) };
  const openAge = population.ages[population.ages.length - 1];
  if (openAge < HIGH_OPEN_AGE) {
    remarks.assumptions.push(
      `Those aged ${openAge}+ in ${baseYear} were spread over older ages as in a stable population with these death rates.`,
    );
  }

  const srb = sexRatioAtBirth(inputs, remarks);
  const projection = projectPopulation(
    {
      base,
      survival,
      tfr: fertility.tfr,
      fertilityShares: fertilityShares(inputs, fertility, options, remarks),
      sexRatioAtBirth: srb,
      migration: netMigration(inputs, base, fertility.tfr.count, remarks),
    },
    { migrationTiming },
  );
  noteCap(projection.cappedEmigration, inputs, remarks);
  return { fertility, e0, srb, projection };
}
