import { type Note, sum } from "@popcast/mcmc-core";
import { groupBy } from "../collections.ts";
import { folderNote, type RowReason } from "../notes/folder.ts";
import { OPEN } from "../read/age-labels.ts";
import type { Observation, TableName } from "./dataset.ts";

/** Two columns may differ by this share through rounding, or through the population that was divided by. */
const TOLERANCE = 0.1;
/** Fewer deaths or births than this say too little to contradict a rate, which may have been smoothed. */
const FEWEST_EVENTS = 50;
/** Shares may be rounded to whole percentages. */
const ROUNDED_SHARE = 0.01;

/** Why a forecast passes over one of a year's observations, if it does. */
function reasonFor(table: TableName, one: Observation, year: Observation[]): RowReason | undefined {
  const { measure, sex, age, unstated } = one;
  switch (table) {
    case "e0":
      return age?.first || unstated ? "older-age" : undefined;
    case "fertility":
      return age ? undefined : "no-age";
    case "mortality":
      if (measure === "mortality_figures") {
        if (year.some((other) => other.age)) return "beside-life-table";
        return sex === "both" && year.length > 1 ? "both-sexes" : undefined;
      }
      if (sex === "both") return "both-sexes";
      return age || measure === "deaths" ? undefined : "no-age";
    case "migration":
      return age && sex === "both" && year.some((other) => other.age && other.sex !== "both")
        ? "both-sexes"
        : undefined;
    default:
      return undefined;
  }
}

/** The file and the lines of some observations, for a note. */
export function linesOf(observations: Observation[]): {
  file: string;
  line: number;
  lines: number;
} {
  const lines = new Set(observations.map(({ row }) => row.line));
  return {
    file: observations[0].table.file,
    line: [...lines].reduce((a, b) => Math.min(a, b)),
    lines: lines.size,
  };
}

type Comparison = (year: Observation[]) => Observation[];

/** The rates that differ from their row's events divided by those at risk. */
function againstCounts(events: string, people: string): Comparison {
  return (year: Observation[]): Observation[] =>
    year.filter(({ value, table, row, column }) => {
      if (!table.has(events) || !["mx", "asfr"].includes(column ?? "")) return false;
      const [count = 0, atRisk] = [events, people].map((one) => table.optionalNumber(row, one));
      return (
        count >= FEWEST_EVENTS && !!atRisk && Math.abs((value * atRisk) / count - 1) > TOLERANCE
      );
    });
}

/** The birth rates whose share of the year's fertility is not the one in their row. */
function againstShares(year: Observation[]): Observation[] {
  const rates = year.filter(({ measure, age }) => measure === "asfr" && age);
  const given = rates.flatMap(({ table, row }) => table.optionalNumber(row, "percent_asfr") ?? []);
  if (given.length < rates.length) return [];
  const widths = rates.map(({ age }) => age?.width);
  const usual = widths.find(Number.isFinite) ?? 1;
  const births = rates.map(
    ({ value }, i) => value * (widths[i] && widths[i] < OPEN ? widths[i] : usual),
  );
  return rates.filter((_, i) => {
    const [own, stated] = [births[i] / sum(births), given[i] / sum(given)];
    return Math.abs(own - stated) > Math.max(ROUNDED_SHARE, TOLERANCE * own);
  });
}

/** For each table, the column that is used, what else its rows may say, and those that disagree. */
const SECOND_SOURCES: [TableName, string, string, Comparison][] = [
  ["mortality", "mx", "deaths divided by population", againstCounts("deaths", "population")],
  ["fertility", "asfr", "births divided by women", againstCounts("births", "women")],
  ["fertility", "asfr", "percent_asfr", againstShares],
];

/** Lists the rows of a location that a forecast does not use, and warns of those that contradict themselves. */
export function noteUnusedRows(table: TableName, years: Observation[][], remarks: Note[]): void {
  const unused = years.flatMap((year) =>
    year.flatMap((one) => {
      const reason = reasonFor(table, one, year);
      return reason ? [{ reason, one }] : [];
    }),
  );
  for (const [reason, rows] of groupBy(unused, (row) => row.reason))
    remarks.push(folderNote("rows-not-used", { ...linesOf(rows.map(({ one }) => one)), reason }));
  for (const [, used, other, disagreeing] of SECOND_SOURCES.filter(([own]) => own === table)) {
    const wrong = years.flatMap(disagreeing);
    if (wrong.length > 0)
      remarks.push(folderNote("figures-disagree", { ...linesOf(wrong), used, other }));
  }
}
