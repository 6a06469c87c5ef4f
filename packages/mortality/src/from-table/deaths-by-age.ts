import { sum } from "@popcast/mcmc-core";
import {
  ageSchedule,
  type Group,
  groupRows,
  type Row,
  type Table,
  withAges,
} from "@popcast/tables";
import type { DeathCounts } from "../rates/counts.ts";
import type { Counted, Tally } from "./contrasts.ts";
import { tableNote } from "./notes.ts";

/** A file's populations and the standard, on the age groups that all of them can be put on. */
export interface DeathsByAge {
  readonly columns: readonly string[];
  readonly ages: readonly number[];
  /** Where the last group ends; Infinity if it is open. */
  readonly end: number;
  readonly counted: readonly Counted[];
  /** Its `events` are empty if it has no deaths. */
  readonly standard?: Tally;
}

interface Read extends Tally {
  readonly ages: readonly number[];
  readonly end: number;
}

export function deathCounts(ages: readonly number[], { events, totals }: Tally): DeathCounts {
  return { ages, deaths: events, population: totals };
}

function readCounts(table: Table, rows: readonly Row[], per = 1): Read {
  const { ages, widths, values: totals } = ageSchedule(table, rows, "population");
  let events: number[] = [];
  if (table.has("deaths")) events = ageSchedule(table, rows, "deaths").values;
  else if (table.has("mx"))
    events = ageSchedule(table, rows, "mx").values.map(
      (rate, i) => (rate / table.divisor("mx", per)) * totals[i],
    );
  return { ages, end: ages[ages.length - 1] + widths[widths.length - 1], events, totals };
}

function onAges({ ages: own, events, totals }: Read, ages: readonly number[]): Tally {
  const starts = ages.map((age) => own.indexOf(age));
  const joined = (values: readonly number[]): number[] =>
    values.length === 0 ? [] : starts.map((start, i) => sum(values.slice(start, starts[i + 1])));
  return { events: joined(events), totals: joined(totals) };
}

function checkRange(table: Table, group: Pick<Group, "rows">, read: Read, first: Read): void {
  const range = ({ ages, end }: Read): string =>
    end === Infinity ? `${ages[0]} and over` : `${ages[0]}-${end - 1}`;
  if (range(read) === range(first)) return;
  throw table.error(
    `These rows cover ages ${range(read)}, but the first population covers ${range(first)}. Give all the same range of ages.`,
    group.rows[0],
  );
}

export function readDeathsByAge(
  table: Table,
  standardTable: Table | undefined,
  per?: number,
): DeathsByAge {
  table.require("population");
  if (table.require("deaths", "mx") === "deaths" && per)
    throw table.error("--per is for a column mx, but this file has deaths. Leave it out.");
  const { columns, groups } = groupRows(table, { within: ["age"] });
  const read = withAges(table, groups).map((group) => ({
    ...group,
    ...readCounts(table, group.rows, per),
  }));
  for (const one of read) checkRange(table, one, one, read[0]);
  const standard = standardTable && readCounts(standardTable, standardTable.rows, per);
  if (standard) checkRange(standardTable, standardTable, standard, read[0]);
  const all = standard ? [...read, standard] : read;
  const ages = read[0].ages.filter((age) => all.every((one) => one.ages.includes(age)));
  if (all.some((one) => one.ages.length > ages.length))
    table.note(tableNote("compared-ages-joined", { ages }));
  return {
    columns,
    ages,
    end: read[0].end,
    counted: read.map((one) => ({ ...one, ...onAges(one, ages) })),
    standard: standard && onAges(standard, ages),
  };
}
