import type { AgeCounts, AgeSexCounts } from "@popcast/data-quality";
import { type AgeSchedule, ageSchedule, type Row, type Sex, type Table } from "@popcast/tables";
import { findGroups, groupByColumns, hasAges, withAges } from "./find-groups.ts";
import type { Group } from "./groups.ts";

const SEXES = ["female", "male", "both"] as const;

/** One place and date in a file, with the ages of each sex that it gives. */
export interface Population extends Group {
  readonly bySex: ReadonlyMap<Sex, AgeSchedule>;
}

/** The flag of commands that read populations. */
export interface SumFlags {
  /** Columns to add up over. */
  readonly sum?: readonly string[];
}

function readSexes(table: Table, rows: readonly Row[]): Map<Sex, AgeSchedule> {
  const bySex = new Map<Sex, AgeSchedule>();
  for (const sex of SEXES) {
    const own = rows.filter((row) => table.sex(row) === sex);
    if (hasAges(table, own)) {
      bySex.set(sex, ageSchedule(table, own, "population"));
    }
  }
  return bySex;
}

function requireSameAges(table: Table, first: AgeSchedule, other: AgeSchedule): void {
  if (`${first.ages} ${first.widths}` === `${other.ages} ${other.widths}`) return;
  throw table.error(
    `The age groups that start here differ from those that start on line ${first.rows[0].line}. Give both the same groups.`,
    other.rows[0],
  );
}

function addUp(table: Table, whole: Group, parts: readonly Population[]): Population {
  const bySex = new Map<Sex, AgeSchedule>();
  for (const sex of SEXES) {
    const schedules = parts.flatMap((part) => part.bySex.get(sex) ?? []);
    if (schedules.length === 0) continue;
    const lacking = parts.find((part) => !part.bySex.has(sex));
    if (lacking) {
      throw table.error(
        `${lacking.label} has no rows of sex "${sex}" to add to the others'. Add them, or leave out --sum.`,
        lacking.rows[0],
      );
    }
    for (const schedule of schedules) requireSameAges(table, schedules[0], schedule);
    const values = schedules[0].values.map((_, i) => total(schedules.map((s) => s.values[i])));
    bySex.set(sex, { ...schedules[0], values });
  }
  return { ...whole, bySex };
}

export function total(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0);
}

/** The populations by age in a table, and the columns other than `sex` that tell them apart. */
export function readPopulations(
  table: Table,
  { sum = [] }: SumFlags = {},
): { columns: readonly string[]; populations: Population[] } {
  table.require("age");
  table.require("population");
  const { columns, groups } = findGroups(table, ["sex", "age"], "population");
  const populations = withAges(table, groups).map((group) => ({
    ...group,
    bySex: readSexes(table, group.rows),
  }));
  if (sum.length === 0) return { columns, populations };

  const unknown = sum.find((column) => !columns.includes(column));
  if (unknown !== undefined) {
    throw table.error(
      `--sum cannot add up over ${unknown}. The columns that tell populations apart are: ${columns.join(", ") || "none"}.`,
    );
  }
  table.note(`Rows were added up over ${sum.join(" and ")}; none may be a total of the others.`);
  const wholes = groupByColumns(
    table,
    columns.filter((column) => !sum.includes(column)),
  );
  const added = wholes.groups.flatMap((whole) => {
    const rows = new Set(whole.rows);
    const parts = populations.filter((part) => rows.has(part.rows[0]));
    return parts.length > 0 ? [addUp(table, whole, parts)] : [];
  });
  return { columns: wholes.columns, populations: added };
}

export function ageCounts({ ages, widths, values }: AgeSchedule): AgeCounts {
  // The library takes a closed last group to be as wide as the one before it.
  return { ages, counts: values, open: widths.at(-1) !== widths.at(-2) };
}

/** Females and males side by side, if the population has both. */
export function bothSexes(table: Table, { bySex }: Population): AgeSexCounts | undefined {
  const [female, male] = [bySex.get("female"), bySex.get("male")];
  if (!female || !male) return undefined;
  requireSameAges(table, female, male);
  const { ages, open } = ageCounts(female);
  return { ages, open, female: female.values, male: male.values };
}
