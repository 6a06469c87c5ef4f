import { distinctNotes, type Note, noteTexts, sum } from "@popcast/mcmc-core";
import { GROUP_WIDTH } from "../ages/groups.ts";
import { requireDataset, requireLocation, requireYear } from "../dataset/arguments.ts";
import { type Dataset, type Location, layoutOf } from "../dataset/dataset.ts";
import { observe } from "../dataset/observations.ts";
import { InputError } from "../input-error.ts";
import { missingTable } from "../locations/find.ts";
import { folderNote } from "../notes/folder.ts";
import { populationNote } from "../notes/population.ts";
import { rateNote } from "../notes/rates.ts";
import { type Calendar, checkGrid } from "../periods/grid.ts";
import { requireOptions, requireThat } from "../read/arguments.ts";
import type { StockDate } from "../years.ts";
import { noteBoundaries } from "./boundaries.ts";

import {
  type AgeSexCounts,
  type Census,
  censuses,
  missingAges,
  yearsWithAges,
} from "./censuses.ts";
import { type FertilityInputs, fertilityInputs } from "./fertility.ts";
import { type MigrationPeriod, migrationInputs } from "./migration.ts";
import { type MortalityPeriod, mortalityInputs } from "./mortality.ts";
import { type FigureInputs, figureInputs } from "./mortality-figures.ts";
import {
  warnOfMisspelling,
  warnOfNewerRegions,
  warnOfProjections,
  warnOfSize,
  warnOfUnits,
} from "./population-warnings.ts";
import { type E0Series, e0Series, type TfrSeries, tfrSeries } from "./series.ts";
import { points, ratesOnGrid } from "./series-points.ts";

/** Options of {@link locationInputs}. */
export interface InputOptions {
  /** By default the latest year with a population by sex and age. */
  baseYear?: number;
  /** The length of a period and the width of an age group, in years. */
  step: number;
  /** The year that the projection must reach. */
  to: number;
  /** Whether a base year with only a total is accepted, if an earlier year has ages. Default false. */
  carryForward?: boolean;
  /** The ages to give a base year that has only a total, such as a region's parent's. */
  agesFrom?: AgeSexCounts;
  /**
   * At a step of 1, lets each table keep the finest ages that it has, for the caller to graduate. The
   * rate of a period is then spread over its years. By default, groups wider than the step are refused.
   */
  ownAges?: boolean;
}

/** Everything the data say about one projection, as plain data. A period is named by its first year. */
export interface LocationInputs {
  /** The location's name. */
  location: string;
  /** The year of the base population, as the data label it. */
  baseYear: number;
  /**
   * The date of the populations; mid-year if absent. With 31 December, the first rates to project are
   * those of the calendar year `baseYear + 1`. At a step of 1 that is also their `year`.
   */
  stockDate?: StockDate;
  step: number;
  /** The number of periods from the base year to the first grid year at or after `to`. */
  periods: number;
  population: AgeSexCounts;
  /**
   * If the base year has only a total: the inputs for projecting the census before it up to that
   * year. Until the caller does so, `population` is that census scaled to the total.
   */
  earlierCensus?: LocationInputs;
  /** Whether `population` is `agesFrom`, scaled to this location's total. */
  hasBorrowedAges?: boolean;
  /** Whether the population comes in one of the UN's layouts, which hold adjusted estimates and not raw counts. */
  isEstimate?: boolean;
  /** The base population in single ages, if it was counted so. */
  singleAges?: AgeSexCounts;
  /** Totals before the base year, oldest first. */
  history: { year: number; population: number }[];
  /** Totals without ages after the base year, oldest first. */
  laterTotals: { year: number; population: number }[];
  tfr?: TfrSeries;
  e0?: E0Series;
  /** Consecutive observed periods, oldest first. */
  mortality?: MortalityPeriod[];
  /** Figures such as under-five mortality, for where there are no death rates by age. */
  mortalityFigures?: FigureInputs;
  fertility?: FertilityInputs;
  /** Boys born per girl in consecutive periods, past and future. */
  srb?: { year: number; value: number }[];
  /** Consecutive periods, past and future: either all rates, or all counts in any detail. */
  migration?: MigrationPeriod[];
  /** What was averaged, interpolated, grouped or scaled, including the notes of `tfr` and `e0`. */
  notes: string[];
  warnings: string[];
  /** The notes and the warnings, as data. Inputs that are built by hand may leave it out. */
  remarks?: readonly Note[];
}

/** The base population and the rates of one location, on periods counted from the base year. */
export function locationInputs(
  dataset: Dataset,
  location: Location,
  options: InputOptions,
): LocationInputs {
  requireDataset(dataset);
  requireLocation(location);
  requireOptions(options, "{ step: 5, to: 2050 }");
  requireYear("baseYear", options.baseYear);
  if (!dataset.sources.population) throw missingTable(dataset, "population");
  const { withProjections } = dataset.sources.population;
  if (withProjections && (options.baseYear ?? 0) > (dataset.sources.population.lastYear() ?? 0)) {
    const sources = { ...dataset.sources, population: withProjections };
    return locationInputs({ ...dataset, sources }, location, options);
  }
  const byYear = censuses(dataset, location);
  const baseYear = options.baseYear ?? yearsWithAges(byYear).at(-1);
  const base = baseYear === undefined ? undefined : byYear.get(baseYear);
  if (baseYear === undefined || !base) throw missingAges(dataset, location, baseYear);
  const censusYear = yearsWithAges(byYear).findLast((year) => year <= baseYear);
  const borrowed = base.byAge ? undefined : options.agesFrom && asCensus(options.agesFrom);
  const census = borrowed ?? (censusYear === undefined ? undefined : byYear.get(censusYear));
  if (!census?.byAge || (census !== base && !borrowed && !options.carryForward)) {
    throw missingAges(dataset, location, baseYear);
  }
  if (base.total === 0) {
    throw new InputError(`${location.name} has nobody in ${baseYear}. Check the population table.`);
  }
  const { stockDate = "mid-year" } = dataset;
  const ownAges = options.ownAges === true && options.step === 1;
  const grid = {
    ...checkGrid({ baseYear, step: options.step }),
    stockDate,
    ownAges,
    spreadsPeriods: ownAges,
  };
  const periods = Math.ceil((options.to - baseYear) / grid.step);
  if (!(periods >= 1 && Number.isFinite(periods))) {
    throw new InputError(
      `A projection from ${baseYear} cannot end in ${options.to}. Choose a later year.`,
    );
  }

  const remarks: Note[] = [
    ...(dataset.remarks ?? []),
    ...(dataset.sources.population.remarksOn?.(location) ?? []),
  ];
  const hasYearEnds = dataset.sources.population
    .tables()
    .some((table) => table.remarks.some(({ kind }) => kind === "year-ends-as-years"));
  if (stockDate === "mid-year" && hasYearEnds) {
    remarks.push(populationNote("stock-date-differs"));
  } else if (stockDate === "31 December" || ownAges) {
    remarks.push(populationNote("stock-date", { stockDate }));
  }
  if (location.aggregate) {
    remarks.push(populationNote("aggregate-as-one", { location: location.name }));
  }
  const { ages, female, male } = census.byAge(
    ownAges && !inSingleAges(census) ? GROUP_WIDTH : grid.step,
    remarks,
  );
  const scaled = (counts: number[]): number[] => counts.map((n) => n * (base.total / census.total));
  const population = { ages, female: scaled(female), male: scaled(male) };
  const earlierCensus =
    census === base || borrowed
      ? undefined
      : locationInputs(dataset, location, {
          baseYear: censusYear,
          step: grid.step,
          to: baseYear,
          ownAges,
        });
  const totals = [...byYear]
    .map(([year, { total }]) => ({ year, population: total }))
    .sort((a, b) => a.year - b.year);
  const later = yearsWithAges(byYear).filter((year) => year > baseYear);
  if (later.length > 0) remarks.push(folderNote("later-censuses-not-used", { years: later }));
  warnOfUnits(totals, base.total, remarks);
  warnOfSize(dataset, location, population, remarks);
  if (dataset.layout === "tidy") {
    noteBoundaries(dataset, location, remarks);
    warnOfMisspelling(dataset, location, remarks);
    warnOfNewerRegions(dataset, location, yearsWithAges(byYear), remarks);
  }
  const tfr = tfrSeries(dataset, location, grid, { spreadPeriods: ownAges });
  const e0 = e0Series(dataset, location, grid, { spreadPeriods: ownAges });
  remarks.push(...(tfr?.remarks ?? []), ...(e0?.remarks ?? []));
  const mortality = mortalityInputs(dataset, location, grid, remarks);
  const mortalityFigures = figureInputs(dataset, location, grid, remarks);
  const fertility = fertilityInputs(dataset, location, grid, remarks);
  const srb = sexRatios(dataset, location, grid, remarks);
  warnOfProjections(
    dataset,
    location,
    { baseYear, isChosen: options.baseYear !== undefined },
    remarks,
  );
  const frame = { ...grid, endYear: baseYear + periods * grid.step, ages: population.ages };
  const migration = migrationInputs(dataset, location, frame, remarks);
  return {
    location: location.name,
    baseYear,
    stockDate,
    step: grid.step,
    periods,
    population,
    earlierCensus,
    hasBorrowedAges: borrowed !== undefined,
    ...(layoutOf(dataset, "population", location) !== "tidy" && { isEstimate: true }),
    singleAges: census === base ? inSingleAges(base) : undefined,
    history: totals.filter(({ year }) => year < baseYear),
    laterTotals: totals.filter(({ year }) => year > baseYear && !byYear.get(year)?.byAge),
    tfr,
    e0,
    mortality,
    ...(mortalityFigures && { mortalityFigures }),
    fertility,
    srb,
    migration,
    notes: noteTexts(remarks, "assumption"),
    warnings: noteTexts(remarks, "warning"),
    remarks: distinctNotes(remarks),
  };
}

function asCensus(counts: AgeSexCounts): Census {
  const columns = [counts.ages, counts.female, counts.male];
  requireThat(
    columns.every(
      (one) =>
        one?.length === counts.ages?.length && one?.every((n) => Number.isFinite(n) && n >= 0),
    ) && sum(counts.female) + sum(counts.male) > 0,
    "agesFrom",
    "{ ages, female, male }: three arrays of one length, with some people and no negative count",
    counts,
  );
  return { total: sum([...counts.female, ...counts.male]), byAge: (): AgeSexCounts => counts };
}

function inSingleAges({ byAge }: Census): AgeSexCounts | undefined {
  try {
    return byAge?.(1, []);
  } catch (error) {
    // The groups are wider than a year. Any other fault was refused when they were first read.
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function sexRatios(
  dataset: Dataset,
  location: Location,
  grid: Calendar,
  remarks: Note[],
): LocationInputs["srb"] {
  const observed = points(observe(dataset, "srb", location, remarks));
  if (observed.length === 0) return undefined;
  if (observed.every(({ value }) => value < 1)) {
    remarks.push(rateNote("srb-below-one"));
  }
  return ratesOnGrid("srb", observed, grid, remarks);
}
