import { type Dataset, type Location, TABLE_NAMES, type TableName } from "./dataset.ts";

/** The tables that a data set has. */
export function tablesOf(dataset: Dataset): TableName[] {
  return TABLE_NAMES.filter((table) => dataset.sources[table]);
}

/**
 * The year in which a location's rows of a table end; undefined if it has none. With no location, the
 * last year of anybody's observations, and for a population of those with ages.
 */
export function lastYearIn(
  { sources }: Dataset,
  table: TableName,
  location?: Location,
): number | undefined {
  if (!location) return sources[table]?.lastYear();
  const rows = sources[table]?.read(location) ?? [];
  return rows.length > 0
    ? rows.reduce((last, { years }) => Math.max(last, years.end), -Infinity)
    : undefined;
}

/** Whether a location, or else each of its regions, has a population by age. */
export function hasCensus(dataset: Dataset, location: Location): boolean {
  if (dataset.sources.population?.read(location).some(({ age }) => age)) return true;
  const regions = location.aggregate ? [] : dataset.members(location);
  return regions.length > 0 && regions.every((region) => hasCensus(dataset, region));
}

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

/** The data with one table taken from another part of the same data set. */
export function withTable(dataset: Dataset, table: TableName, from: Dataset): Dataset {
  return { ...dataset, sources: { ...dataset.sources, [table]: from.sources[table] } };
}
