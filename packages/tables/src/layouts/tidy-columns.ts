import type { Measure, TableName } from "../dataset/dataset.ts";
import { folderNote } from "../notes/folder.ts";
import { isMissing } from "../read/cells.ts";
import type { Frame } from "../read/frame.ts";
import { figureColumns } from "../read/mortality-figures.ts";
import { Table } from "../read/table.ts";
import { ESTIMATE_COLUMNS } from "./estimates.ts";

/** The columns that each table needs, and its value columns in order of preference. */
export const COLUMNS: Record<TableName, { keys: string[]; measures: Measure[] }> = {
  population: { keys: [], measures: ["population"] },
  tfr: { keys: [], measures: ["tfr"] },
  e0: { keys: ["sex"], measures: ["e0"] },
  mortality: { keys: ["sex", "age"], measures: ["mx", "deaths"] },
  fertility: { keys: ["age"], measures: ["asfr", "percent_asfr"] },
  srb: { keys: [], measures: ["srb"] },
  migration: { keys: [], measures: ["migrants", "net_migration_rate"] },
};
const KEYS = ["location", "year", "year_end", "sex", "age", "age_span"];
export const LOCATION_COLUMNS = [
  "location",
  "code",
  "parent",
  "subregion",
  "split_from",
  "merged_into",
];

/** Whether a table gives birth rates as births and women. */
export function countsBirths(table: Table): boolean {
  return table.has("births") && table.has("women");
}

/** The columns of a file that are read for one table. */
export function columnsRead(name: TableName, table: Table): string[] {
  const columns = [...KEYS, ...COLUMNS[name].measures];
  if (name === "tfr")
    columns.push(...ESTIMATE_COLUMNS.flatMap((names) => names.find((one) => table.has(one)) ?? []));
  if (name === "fertility" && countsBirths(table)) columns.push("births", "women");
  if (name !== "mortality") return columns;
  return [
    ...columns,
    ...(table.has("deaths") ? ["population"] : []),
    ...figureColumns(table).map(([, one]) => one),
  ];
}

/** Whether any row has a figure in each of these columns. */
export function hasFigures(table: Table, ...columns: string[]): boolean {
  const positions = columns.map((column) => table.columns.indexOf(column));
  return (
    !positions.includes(-1) &&
    table.rows.some((row) => positions.every((at) => !isMissing(row.cell(at))))
  );
}

/** A table that lists the columns which are not read, and no longer says how those were understood. */
export function withUnusedListed(frame: Frame, read: readonly string[]): Table {
  const isUnread = (column: unknown): boolean =>
    typeof column === "string" && !read.includes(column);
  const notes = frame.notes.filter(
    ({ kind, figures }) =>
      !(
        ["column-named", "unit-applied", "unit-not-applied"].includes(kind) &&
        isUnread(figures.column)
      ),
  );
  const table = new Table({ ...frame, notes });
  const unread = frame.columns.filter(({ name }) => name !== "" && isUnread(name));
  table.leaveOut(unread.map(({ heading, name }) => heading || name));
  return table;
}

/** Notes that a row's second measure gives way to its first. */
export function noteSecondMeasure(name: TableName, table: Table): void {
  const [used, column] = COLUMNS[name].measures;
  if (column && hasFigures(table, used, column))
    table.note(folderNote("second-column-not-used", { column, used }));
}
