import { groupBy } from "../collections.ts";
import type { Row } from "../read/row.ts";
import type { Table } from "../read/table.ts";
import type { Dataset, Location, Measure, Observation, Source, TableName } from "./dataset.ts";
import { TABLE_NAMES } from "./dataset.ts";
import { tidyLocations } from "./tidy-locations.ts";

/** The columns that each table needs, and its value columns in order of preference. */
const COLUMNS: Record<TableName, { keys: string[]; measures: Measure[] }> = {
  population: { keys: [], measures: ["population"] },
  tfr: { keys: [], measures: ["tfr"] },
  e0: { keys: ["sex"], measures: ["e0"] },
  mortality: { keys: ["sex", "age"], measures: ["mx", "deaths"] },
  fertility: { keys: ["age"], measures: ["asfr", "percent_asfr"] },
  srb: { keys: [], measures: ["srb"] },
  migration: { keys: [], measures: ["migrants", "net_migration_rate"] },
};

/** The layout with one file to a table and one observation to a row. */
export function tidyDataset(tables: Map<string, () => Table>): Dataset {
  const { locations, locate } = tidyLocations(tables.get("locations")?.());
  const sources: Dataset["sources"] = {};
  for (const name of TABLE_NAMES) {
    const table = tables.get(name)?.();
    if (!table) continue;
    for (const column of ["location", "year", ...COLUMNS[name].keys]) table.require(column);
    if (table.require(...COLUMNS[name].measures) === "deaths") table.require("population");
    const rowsByName = groupBy(table.rows, (row) => locate(table, row).name);
    sources[name] = longSource(name, table, rowsByName);
  }
  const children = groupBy(locations, ({ parent }) => parent);
  return {
    layout: "tidy",
    locations,
    sources,
    members: ({ name }: Location): Location[] => children.get(name) ?? [],
  };
}

function longSource(name: TableName, table: Table, rowsByName: Map<string, Row[]>): Source {
  return {
    has: (location: Location): boolean => rowsByName.has(location.name),
    read: (location: Location): Observation[] =>
      (rowsByName.get(location.name) ?? []).flatMap((row) => readRow(name, table, row) ?? []),
    lastYear: (): number | undefined => {
      const ends = table.rows
        .filter((row) => (name === "population" ? table.age(row) : readRow(name, table, row)))
        .map((row) => table.years(row).end);
      return ends.length > 0 ? ends.reduce((a, b) => Math.max(a, b)) : undefined;
    },
  };
}

/** A row's observation. A series may skip a year, but an age distribution may not skip an age. */
function readRow(name: TableName, table: Table, row: Row): Observation | undefined {
  const [years, sex, age] = [table.years(row), table.sex(row), table.age(row)];
  const { measures } = COLUMNS[name];
  const given = measures.find((column) => table.optionalNumber(row, column) !== undefined);
  if (!given && !age && name !== "population") return undefined;
  const measure = given ?? (table.require(...measures) as Measure);
  const value = table.number(row, measure);
  const exposure = measure === "deaths" ? table.number(row, "population") : undefined;
  return { measure, years, sex, age, value, exposure, table, row, column: measure };
}
