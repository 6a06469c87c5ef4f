import { type AgeSchedule, ageSchedule, type Row, type Table } from "@popcast/tables";
import {
  distinct,
  FIGURES,
  findGroups,
  type Grouping,
  groupByColumns,
  withAges,
} from "../grouped/find-groups.ts";
import type { Group } from "../grouped/groups.ts";
import { total } from "../grouped/populations.ts";

/** A value this close to the sum of the others is probably their total. */
const TOTAL_TOLERANCE = 0.001;
/** Columns that belong to another. */
const COMPANIONS: Record<string, string[]> = { location: ["code"], year: ["year_end"] };

/** Which values of a file are compared. */
export interface ValueFlags {
  readonly column?: string;
  readonly by?: readonly string[];
  readonly ageSpan?: number;
}

interface Values extends Group {
  readonly values: readonly number[];
  readonly warnings: readonly string[];
}

function valueColumn(table: Table, { column }: ValueFlags): string {
  if (column !== undefined) return table.require(column);
  const named = table.columns.filter((name) => name !== "" && name !== "age_span");
  return FIGURES.find((name) => named.includes(name)) ?? named[named.length - 1];
}

/** The groups, and the column that names the units within them if one does. */
function divide(table: Table, column: string, { by }: ValueFlags): Grouping & { unit?: string } {
  if (by) {
    const columns = by.filter((name) => name !== "none").map((name) => table.require(name));
    const grouping = groupByColumns(table, columns);
    const byAge = distinct(table, [...columns, "age"]) === table.rows.length;
    return {
      ...grouping,
      unit: table.has("age") && !by.includes("age") && byAge ? "age" : undefined,
    };
  }
  if (table.has("age") && column !== "age") {
    return { ...findGroups(table, ["age"], column), unit: "age" };
  }
  const labels = table.columns.filter((name) => ![...FIGURES, column, ""].includes(name));
  if (distinct(table, labels) < table.rows.length) return groupByColumns(table, labels);
  const sizes = labels.map((name) => distinct(table, [name]));
  const places = distinct(table, ["location"]) > 1;
  const unit = places ? "location" : labels[sizes.indexOf(Math.max(...sizes))];
  return { ...findGroups(table, [unit, ...(COMPANIONS[unit] ?? [])], column), unit };
}

/** Counts in groups of `span` years; an open group joins the one in which it starts. */
function regrouped(
  table: Table,
  { ages, widths, values, rows }: AgeSchedule,
  span: number,
): number[] {
  const groups: number[] = [];
  ages.forEach((age, i) => {
    const group = Math.floor((age - ages[0]) / span);
    if (Number.isFinite(widths[i]) && age + widths[i] > ages[0] + span * (group + 1)) {
      throw table.error(
        `This age group does not fit groups of ${span} years. Change --age-span.`,
        rows[i],
      );
    }
    groups[group] = (groups[group] ?? 0) + values[i];
  });
  return groups;
}

function byAge(table: Table, group: Group, column: string, { ageSpan }: ValueFlags): Values {
  const schedule = ageSchedule(table, group.rows, column);
  if (ageSpan) return { ...group, values: regrouped(table, schedule, ageSpan), warnings: [] };
  const uneven = new Set(schedule.widths.filter(Number.isFinite)).size > 1;
  const warning =
    "The age groups differ in width, which distorts the Gini. --age-span evens out counts.";
  return { ...group, values: schedule.values, warnings: uneven ? [warning] : [] };
}

function byRow(table: Table, group: Group, column: string, unit?: string): Values {
  const read = (row: Row): number => {
    const value = table.number(row, column);
    if (value >= 0) return value;
    throw table.error(`${value} is negative. The Gini needs values of 0 or more.`, row, column);
  };
  const values = group.rows.map(read);
  const half = total(values) / 2;
  const at = values.findIndex((value) => Math.abs(value - half) < TOTAL_TOLERANCE * half);
  if (at < 0 || values.length < 4) return { ...group, values, warnings: [] };
  const name = unit ? table.text(group.rows[at], unit) : `line ${group.rows[at].line}`;
  const warning = `The value for ${name} is the sum of the others. Remove it if it is their total.`;
  return { ...group, values, warnings: [warning] };
}

/** The values to compare within each group of a table, and what they are. */
export function readValues(
  table: Table,
  flags: ValueFlags,
): { column: string; among: string; columns: readonly string[]; groups: Values[] } {
  const column = valueColumn(table, flags);
  const { columns, groups, unit } = divide(table, column, flags);
  if (unit !== "age") {
    if (flags.ageSpan) throw table.error("--age-span needs one row for each age. Leave it out.");
    const among = unit ? `the values of ${unit}` : "rows";
    return { column, among, columns, groups: groups.map((g) => byRow(table, g, column, unit)) };
  }
  return {
    column,
    among: flags.ageSpan ? `${flags.ageSpan}-year age groups` : "age groups",
    columns,
    groups: withAges(table, groups).map((group) => byAge(table, group, column, flags)),
  };
}
