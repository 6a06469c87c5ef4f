import { groupBy } from "../collections.ts";
import { attempt, InputError, type Report, raise } from "../input-error.ts";
import { isMissing } from "../read/cells.ts";
import type { Frame } from "../read/frame.ts";
import type { ReadOptions } from "../read/options.ts";
import { tidyTable } from "../read/read-table.ts";
import type { Row } from "../read/row.ts";
import { Table } from "../read/table.ts";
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
/** Tables whose rows by age for both sexes together are not used. */
const BY_SEX: TableName[] = ["population", "mortality"];
/** Headings that are the location here, though elsewhere they may be one grouping among several. */
const PLACES = ["name", "region", "province", "state", "division", "district", "tehsil", "county"];

/** The layout with one file to a table and one observation to a row. */
export function tidyDataset(
  frames: Map<string, Frame>,
  options: ReadOptions,
  report: Report,
): Dataset {
  const open = (stem: string, value?: string): Table | undefined => {
    const frame = frames.get(stem);
    return frame && new Table(withLocation(tidyTable(frame, { ...options, value })));
  };
  const listing = attempt(() => open("locations"), report);
  const { locations, locate } = tidyLocations(listing?.rows.length ? listing : undefined, report);
  const byLocation = (table: Table, rows: readonly Row[]): Map<string | undefined, Row[]> =>
    groupBy(rows, (row) => attempt(() => locate(table, row).name, report));
  const sources: Dataset["sources"] = {};
  for (const name of TABLE_NAMES) {
    attempt(() => {
      const { keys, measures } = COLUMNS[name];
      const table = open(name, measures[0]);
      if (!table) return;
      for (const column of ["location", "year", ...keys]) table.require(column);
      if (table.require(...measures) === "deaths") table.require("population");
      // The optional tables of a template may be left as they are.
      const figures = measures.map((one) => table.columns.indexOf(one)).filter((at) => at >= 0);
      if (table.rows.every((row) => figures.every((at) => isMissing(row.cell(at))))) return;
      const [own, otherSex] = [table.rows, table.otherSex].map((rows) => byLocation(table, rows));
      sources[name] = longSource(name, table, own, otherSex);
    }, report);
  }
  if (Object.keys(sources).length === 0) {
    throw new InputError("The tables have no figures. Fill them in.");
  }
  const children = groupBy(locations, ({ parent }) => parent);
  return {
    layout: "tidy",
    locations,
    sources,
    members: ({ name }: Location): Location[] => children.get(name) ?? [],
  };
}

function withLocation(frame: Frame): Frame {
  const places = frame.columns.filter(({ name }) => name === "location" || PLACES.includes(name));
  if (places.length !== 1 || places[0].name === "location") return frame;
  return {
    ...frame,
    columns: frame.columns.map((one) => (one === places[0] ? { ...one, name: "location" } : one)),
    notes: [...frame.notes, `The column "${places[0].heading}" was read as location.`],
  };
}

function longSource(
  name: TableName,
  table: Table,
  rows: Map<string | undefined, Row[]>,
  otherSex: Map<string | undefined, Row[]>,
): Source {
  return {
    tables: () => [table],
    has: (location: Location): boolean => rows.has(location.name),
    read: (location: Location, report: Report = raise): Observation[] =>
      (rows.get(location.name) ?? []).flatMap((row) => readRow(name, table, row, report) ?? []),
    otherSex: (location: Location): Observation[] =>
      (otherSex.get(location.name) ?? []).flatMap((row) => {
        const value = table.optionalNumber(row, name);
        if (value === undefined) return [];
        const labels = { years: table.years(row), sex: "both", ...ageOf(table, row) } as const;
        return { measure: "population", ...labels, value, table, row, column: name };
      }),
    lastYear: (): number | undefined => {
      const ends = table.rows
        .filter((row) =>
          name === "population" ? ageOf(table, row).age : readRow(name, table, row, raise),
        )
        .map((row) => table.years(row).end);
      return ends.length > 0 ? ends.reduce((a, b) => Math.max(a, b)) : undefined;
    },
  };
}

function ageOf(table: Table, row: Row): Pick<Observation, "age" | "unstated"> {
  const age = table.ageOrUnstated(row);
  return age === "unstated" ? { unstated: true } : { age };
}

/** A row's observation, or nothing if it is empty or its faults were reported. */
function readRow(name: TableName, table: Table, row: Row, report: Report): Observation | undefined {
  const faults: InputError[] = [];
  const keep: Report = (fault) => faults.push(fault);
  const years = attempt(() => table.years(row), keep);
  const sex = attempt(() => table.sex(row), keep);
  const age = attempt(() => ageOf(table, row), keep);
  // A series may skip a year, but an age distribution may not skip an age.
  const isNeeded = age?.age !== undefined && !(sex === "both" && BY_SEX.includes(name));
  const figure = attempt(() => figureIn(name, table, row, isNeeded), keep);
  for (const fault of faults) report(fault, years);
  if (!years || !sex || !age || !figure) return undefined;
  return { years, sex, ...age, ...figure, table, row };
}

function figureIn(
  name: TableName,
  table: Table,
  row: Row,
  isNeeded: boolean,
): Pick<Observation, "measure" | "value" | "exposure" | "column"> | undefined {
  const { measures } = COLUMNS[name];
  const given = measures.find((column) => table.optionalNumber(row, column) !== undefined);
  if (!given && !isNeeded) return undefined;
  const measure = given ?? (table.require(...measures) as Measure);
  const value = table.number(row, measure);
  if (measure !== "deaths") return { measure, value, column: measure };
  const exposure = isNeeded
    ? table.number(row, "population")
    : table.optionalNumber(row, "population");
  return { measure, value, exposure, column: measure };
}
