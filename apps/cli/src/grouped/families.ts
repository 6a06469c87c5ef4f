import type { Table } from "@popcast/tables";
import { distinct, FIGURES, type Grouping } from "./find-groups.ts";
import { type Group, groupRows } from "./groups.ts";

const FRACTION = /^-?\d*[.,]\d+%?$/;

/** Whether a column holds measurements: fractions, or something new at nearly every age. */
function isMeasured(table: Table, column: string, isByAge: boolean): boolean {
  if (isByAge) return distinct(table, [column]) > Math.max(1, table.rows.length / 2);
  return column !== "year" && table.rows.some((row) => FRACTION.test(table.text(row, column)));
}

/** Divides a table by every column but the command's `own` and those that hold other figures. */
export function groupsBesides(table: Table, own: readonly string[]): Grouping {
  const known = [...own, ...FIGURES];
  const unused = table.columns.filter(
    (name) => name !== "" && !known.includes(name) && isMeasured(table, name, own.includes("age")),
  );
  for (const name of unused) table.note(`The column ${name} was not used.`);
  return groupRows(table, [...known, ...unused]);
}

/** Groups that differ only in one column. */
export interface Family<Member> extends Group {
  /** `name` is that column's value. */
  readonly members: readonly (Member & { readonly name: string })[];
}

/** Gathers groups into families, whose key leaves out `column`. */
export function families<Member extends Group>(
  groups: readonly Member[],
  columns: readonly string[],
  column: string,
): { columns: string[]; families: Family<Member>[] } {
  const at = columns.indexOf(column);
  const found = new Map<string, (Member & { name: string })[]>();
  for (const group of groups) {
    const id = JSON.stringify(group.key.toSpliced(at, 1));
    const members = found.get(id) ?? [];
    members.push({ ...group, name: group.key[at] });
    found.set(id, members);
  }
  return {
    columns: columns.toSpliced(at, 1),
    families: [...found.values()].map((members) => {
      const key = members[0].key.toSpliced(at, 1);
      return { key, label: key.filter(Boolean).join(", "), rows: members[0].rows, members };
    }),
  };
}
