import type { Row, Table } from "@popcast/tables";
import { type Group, groupRows, meaning } from "./groups.ts";

/** These always tell populations apart. */
const LABELS = ["location", "code", "year", "year_end", "sex"];
/** These never do. */
export const FIGURES = [
  ...["population", "women", "births", "deaths", "migrants", "asfr", "percent_asfr"],
  ...["tfr", "e0", "mx", "srb", "net_migration_rate", "value", "age_span"],
];

/** Groups of rows, and the columns that define them. */
export interface Grouping {
  readonly columns: readonly string[];
  readonly groups: readonly Group[];
}

/** How many different combinations of these columns the table holds. */
export function distinct(table: Table, columns: readonly string[]): number {
  const key = (row: Row): string => columns.map((column) => meaning(table, row, column)).join("\n");
  return new Set(table.rows.map(key)).size;
}

export function groupByColumns(table: Table, columns: readonly string[]): Grouping {
  return groupRows(
    table,
    table.columns.filter((name) => !columns.includes(name)),
  );
}

/**
 * Divides a table into groups, within which the columns `within` tell the rows apart. A column that
 * merely changes along with them, such as a percentage or a remark, does not divide it.
 */
export function findGroups(table: Table, within: readonly string[], value: string): Grouping {
  let columns = table.columns.filter(
    (name) => name !== "" && ![...within, ...FIGURES, value].includes(name),
  );
  for (const column of columns.filter((name) => !LABELS.includes(name)).reverse()) {
    const others = columns.filter((name) => name !== column);
    const needed =
      distinct(table, [...others, ...within]) < distinct(table, [...columns, ...within]);
    if (needed || distinct(table, others) === distinct(table, columns)) continue;
    table.note(`The column ${column} was not used.`);
    columns = others;
  }
  return groupByColumns(table, columns);
}

/** Whether any row is for an age group, rather than for all ages or an unstated one. */
export function hasAges(table: Table, rows: readonly Row[]): boolean {
  return rows.some((row) => /\p{Nd}/u.test(table.text(row, "age")));
}

/** The groups that are given by age. There must be one. */
export function withAges(table: Table, groups: readonly Group[]): Group[] {
  const aged = groups.filter(({ rows }) => hasAges(table, rows));
  if (aged.length === 0) {
    throw table.error("No row has an age. Give a row for each age group.", table.rows[0]);
  }
  if (aged.length < groups.length) table.note("Totals that have no ages were left out.");
  return aged;
}

/** A chart's or table's title, naming its group if the file has any. */
export function titled(title: string, { label }: Pick<Group, "label">): string {
  return label ? `${title}: ${label}` : title;
}
