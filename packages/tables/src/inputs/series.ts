import { distinctNotes, type Note, noteTexts } from "@popcast/mcmc-core";
import { requireDataset, requireLocation, requireYear } from "../dataset/arguments.ts";
import { type Dataset, errorInRow, type Location, layoutOf } from "../dataset/dataset.ts";
import { noteReading, observe } from "../dataset/observations.ts";
import { parentOf } from "../locations/lookup.ts";
import { rateNote } from "../notes/rates.ts";
import { type Calendar, checkGrid, type PeriodGrid } from "../periods/grid.ts";
import { isObject, requireOptions, requireThat } from "../read/arguments.ts";
import type { StockDate } from "../years.ts";
import { compareLifeExpectancies } from "./e0-warnings.ts";
import { schedules } from "./fertility.ts";
import {
  areAsGiven,
  givenFigures,
  points,
  ratesOnGrid,
  type SeriesObservation,
} from "./series-points.ts";

/** Options of {@link tfrSeries} and {@link e0Series}. */
export interface SeriesOptions {
  /** Years after this one, and periods that end after it, are ignored before anything is averaged. */
  until?: number;
  /**
   * At a step of 1, whether the rate of a period is spread over its years, keeping its mean. By default
   * it is set at the period's middle, and a line is drawn from middle to middle.
   */
  spreadPeriods?: boolean;
}

/** Total fertility in consecutive periods. */
export interface TfrSeries {
  /** The location's name. */
  location: string;
  /** Its UN subregion, or that of the country it lies in. */
  region?: string;
  /** Its UN code, in annual steps: that model treats the UN's smallest locations apart. */
  code?: number;
  /** The first year of the first period. */
  start: number;
  step: number;
  values: number[];
  /** The figures as given. Absent if `values` are simply those. */
  observations?: SeriesObservation[];
  notes: string[];
  /** The notes and any warnings, as data. Absent if there are none. */
  remarks?: readonly Note[];
}

/** Life expectancy at birth in consecutive periods, with null for a missing one. */
export interface E0Series {
  /** The location's name. */
  location: string;
  code?: number;
  /** The first year of the first period. */
  start: number;
  step: number;
  female: (number | null)[];
  /** For the same periods as `female`. */
  male?: (number | null)[];
  /** The figures as given, females first. Absent if `female` and `male` are simply those. */
  observations?: SeriesObservation[];
  /** Present if a period of five years, such as 2018-2023, holds the calendar years 2019 to 2023. */
  stockDate?: StockDate;
  notes: string[];
  /** The notes and any warnings, as data. Absent if there are none. */
  remarks?: readonly Note[];
}

/** Fits store their series, so one with nothing to say stays free of an empty list. */
function seriesNotes(remarks: Note[]): Pick<TfrSeries, "notes" | "remarks"> {
  const notes = noteTexts(remarks, "assumption");
  return remarks.length > 0 ? { notes, remarks: distinctNotes(remarks) } : { notes };
}

function checked(
  dataset: Dataset,
  location: Location,
  grid: PeriodGrid,
  options: SeriesOptions,
): Calendar & SeriesOptions {
  requireDataset(dataset);
  requireLocation(location);
  requireThat(
    isObject(grid),
    "grid",
    "what periodGrid gives, such as { baseYear: 2020, step: 5 }",
    grid,
  );
  checkGrid(grid);
  requireOptions(options, "{ until: 2010 }");
  requireYear("until", options.until);
  const { until, spreadPeriods } = options;
  return { ...grid, stockDate: dataset.stockDate, spreadsPeriods: spreadPeriods, until };
}

function subregionOf(dataset: Dataset, location: Location): string | undefined {
  if (location.subregion) return location.subregion;
  const above = parentOf(dataset, location);
  return above && subregionOf(dataset, above);
}

/**
 * A location's total fertility on the grid, from the first to the last period that the observations
 * inform. Without rows in the tfr table it is the sum of the age-specific rates, if there are any.
 */
export function tfrSeries(
  dataset: Dataset,
  location: Location,
  grid: PeriodGrid,
  options: SeriesOptions = {},
): TfrSeries | undefined {
  const { until, ...calendar } = checked(dataset, location, grid, options);
  const remarks: Note[] = [];
  let observed = points(observe(dataset, "tfr", location, remarks, until), remarks);
  if (observed.length === 0 && dataset.layout === "tidy") {
    const rates = schedules(dataset, location, [], until).filter(({ isRates }) => isRates);
    noteReading(
      rates.map(({ groups }) => groups[0].observation),
      remarks,
    );
    observed = rates.map(({ years, total }) => ({ years, value: total }));
    remarks.push(rateNote("tfr-from-age-rates"));
  }
  const periods = ratesOnGrid("tfr", observed, calendar, remarks);
  if (periods.length === 0) return undefined;
  const region = subregionOf(dataset, location);
  const code = layoutOf(dataset, "tfr", location) === "un" && grid.step === 1 && location.code;
  return {
    location: location.name,
    ...(region && { region }),
    ...(typeof code === "number" && { code }),
    start: periods[0].year,
    step: grid.step,
    values: periods.map(({ value }) => value),
    ...(!areAsGiven(observed, periods, calendar) && {
      observations: givenFigures(observed, calendar),
    }),
    ...seriesNotes(remarks),
  };
}

/**
 * A location's life expectancies on the grid, for the periods that the female observations inform.
 * The UN's supplemental series comes first where there is one, and its gaps are left as null.
 */
export function e0Series(
  dataset: Dataset,
  location: Location,
  grid: PeriodGrid,
  options: SeriesOptions = {},
): E0Series | undefined {
  const { until, ...calendar } = checked(dataset, location, grid, options);
  const remarks: Note[] = [];
  const dated = observe(dataset, "e0", location, remarks, until);
  if (dated.length === 0) return undefined;
  const keepGaps = layoutOf(dataset, "e0", location) === "un";
  const sexes = (["female", "male"] as const).map((sex) => {
    const observed = dated.flatMap(({ years, observations }) =>
      observations
        .filter((one) => one.sex === sex && !one.age?.first && !one.unstated)
        .map(({ value }) => ({ years, value })),
    );
    return { sex, observed, periods: ratesOnGrid("e0", observed, calendar, remarks, { keepGaps }) };
  });
  const [female, male] = sexes.map(({ periods }) => periods);
  if (female.length === 0) {
    throw errorInRow(
      dated[0].observations[0],
      `${location.name} has no female life expectancy at birth, which the male one is forecast from. Give each sex its own rows.`,
    );
  }
  if (dated.some(({ observations }) => observations.some(({ sex }) => sex === "both"))) {
    remarks.push(rateNote("e0-both-sexes-not-used"));
  }
  compareLifeExpectancies(dated, location, remarks);
  const { step } = grid;
  const [start, end] = [female[0].year, female[female.length - 1].year + step];
  const aligned = (periods: typeof female): (number | null)[] => {
    const byYear = new Map(periods.map(({ year, value }) => [year, value]));
    return Array.from(
      { length: (end - start) / step },
      (_, i) => byYear.get(start + i * step) ?? null,
    );
  };
  const used = male.filter(({ year }) => year >= start && year < end);
  if (used.length < male.length) {
    remarks.push(rateNote("e0-male-not-used", { female: { start, end } }));
  }
  return {
    location: location.name,
    ...(typeof location.code === "number" && { code: location.code }),
    start,
    step,
    female: aligned(female),
    ...(used.length > 0 && { male: aligned(used) }),
    ...(!sexes.every(({ observed, periods }) => areAsGiven(observed, periods, calendar)) && {
      observations: sexes.flatMap(({ sex, observed }) =>
        givenFigures(observed, calendar).map((one) => ({ ...one, sex })),
      ),
    }),
    ...(step > 1 && dataset.stockDate === "31 December" && { stockDate: dataset.stockDate }),
    ...seriesNotes(remarks),
  };
}
