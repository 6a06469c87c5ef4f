import { InputError, type Row, type Table } from "@popcast/tables";

const SHORT_SEXES = new Map([
  ["f", "female"],
  ["females", "female"],
  ["m", "male"],
  ["males", "male"],
]);

/** The rows of a table that share their grouping columns, such as one district, year and sex. */
export interface Group {
  /** The value of each grouping column. */
  readonly key: readonly string[];
  /** "Punjab, 1998, male"; empty if the table has one group and no such columns. */
  readonly label: string;
  readonly rows: readonly Row[];
}

/** A label as it is compared: M and male are one sex, and PUNJAB and Punjab one place. */
export function meaning(table: Table, row: Row, column: string): string {
  const text = table.text(row, column).toLowerCase();
  return column === "sex" ? (SHORT_SEXES.get(text) ?? text) : text;
}

/** Divides a table by every column that the command does not read itself. */
export function groupRows(
  table: Table,
  ownColumns: readonly string[],
): { columns: string[]; groups: Group[] } {
  if (table.rows.length === 0) throw table.error("The file has a header but no rows. Fill it in.");
  const columns = table.columns.filter((name) => name !== "" && !ownColumns.includes(name));
  const groups = new Map<string, Group & { rows: Row[] }>();
  for (const row of table.rows) {
    const key = columns.map((column) => table.text(row, column));
    const id = JSON.stringify(columns.map((column) => meaning(table, row, column)));
    const group = groups.get(id) ?? { key, label: key.filter(Boolean).join(", "), rows: [] };
    group.rows.push(row);
    groups.set(id, group);
  }
  return { columns, groups: [...groups.values()] };
}

/** Runs a method on a group's values. If it refuses them, the error names the file, line and group. */
export function inGroup<Result>(table: Table, { label, rows }: Group, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError || !(error instanceof RangeError)) throw error;
    throw table.error(label ? `${label}: ${error.message}` : error.message, rows[0]);
  }
}
