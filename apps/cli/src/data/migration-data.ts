import { migrationSeries, STEP } from "@popcast/forecast";
import type { MigrationSeries } from "@popcast/migration";
import {
  type Dataset,
  InputError,
  type Location,
  type LocationInputs,
  locationInputs,
  type PeriodGrid,
  periodGrid,
  type SeriesOptions,
  type TableName,
} from "@popcast/tables";

/** The data as they would be with only these tables, and no row that ends after `until`. */
export function partOfData(
  dataset: Dataset,
  tables: readonly TableName[],
  until = Infinity,
): Dataset {
  const sources: Dataset["sources"] = {};
  for (const table of tables) {
    const source = dataset.sources[table];
    if (!source) continue;
    const read: typeof source.read = (location) =>
      source.read(location).filter(({ years }) => years.end <= until);
    const lastYear = (): number | undefined => {
      const last = source.lastYear();
      if (last === undefined || last <= until) return last;
      const latest = dataset.locations
        .flatMap((location) => read(location))
        .filter(({ age }) => age || table !== "population")
        .reduce((most, { years }) => Math.max(most, years.end), -Infinity);
      return latest > -Infinity ? latest : undefined;
    };
    sources[table] = { ...source, read, lastYear };
  }
  return { ...dataset, sources };
}

/** A location's inputs from its last census by age, or from a later year that has a total. */
export function inputsFrom(data: Dataset, location: Location, baseYear?: number): LocationInputs {
  const year = baseYear ?? periodGrid(data, { location, step: STEP }).baseYear;
  return locationInputs(data, location, {
    baseYear,
    step: STEP,
    to: year + STEP,
    carryForward: true,
  });
}

/**
 * A location's past rates. They end with the grid's last year that `until` allows if there is a
 * population for it, and otherwise with the last year that has one.
 */
export function observedMigration(
  dataset: Dataset,
  location: Location,
  { baseYear, step }: PeriodGrid,
  { until = Infinity }: SeriesOptions,
): (MigrationSeries & { notes: string[] }) | undefined {
  const data = partOfData(dataset, ["population", "migration"], until);
  if (!data.sources.migration?.read(location).length) return undefined;
  let census: LocationInputs;
  try {
    census = inputsFrom(data, location);
  } catch (error) {
    if (!(error instanceof InputError && until < Infinity)) throw error;
    // A fault in the tables themselves is reported as it is.
    inputsFrom(partOfData(dataset, ["population", "migration"]), location);
    throw new InputError(
      `${location.name} has no population by sex and age up to ${until}, which its migration rates need. Give a later --until, or add an earlier census.`,
    );
  }
  const end = baseYear - step * Math.max(0, Math.ceil((baseYear - until) / step));
  const counted = [
    census.baseYear,
    ...[...census.history, ...census.laterTotals].map(({ year }) => year),
  ].filter((year) => year <= baseYear);
  const year = counted.includes(end) || counted.length === 0 ? end : Math.max(...counted);
  const inputs = year === census.baseYear ? census : inputsFrom(data, location, year);
  const series = migrationSeries(inputs);
  return series && { ...series, notes: [...inputs.notes, ...inputs.warnings, ...series.notes] };
}
