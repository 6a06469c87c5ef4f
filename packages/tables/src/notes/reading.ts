import { type NoteWeight, noteMaker } from "@popcast/mcmc-core";
import { formatCount, listed } from "../wording.ts";

/** What rows that were left out hold. */
const UNUSED = {
  empty: "Cells without a figure",
  separator: "Headings and units between the rows",
  "age-summary": "Summaries among the ages, such as the median age or the TFR,",
  "old-territory": "Figures for the territory before a change of borders, marked as in 1959-,",
  "other-indicator": "Figures of other indicators",
  "part-of-total": "Urban and rural parts of a total",
  "part-of-year": "Figures of quarters and months",
  "other-record": "Figures from a less detailed or earlier report of the same place and year",
  "group-of-countries": "Figures of the world and of groups of countries",
  "other-place": "Figures of places that are not in this run",
};
export type UnusedReason = keyof typeof UNUSED;

interface UnusedRows {
  reason: UnusedReason;
  /** How many, and the first. */
  lines: number;
  line: number;
}

/** What was decided in reading a file. `Table.note` adds the file's name, as the figure `file`. */
export const readingNote = noteMaker({
  "legacy-encoding": {
    level: "assumption",
    weight: 1,
    text: "The text is not UTF-8, and was read as Windows-1252. If names look wrong, give --encoding.",
  },
  "table-recognised": {
    level: "assumption",
    weight: 1,
    text: ({ file, table, column }: { file: string; table: string; column: string }): string =>
      `${file} was read as the table ${table}, because it has the column ${column}.`,
  },
  "only-known-sheet": {
    level: "assumption",
    weight: 1,
    text: "No other sheet has a header with known columns. To read one, give --sheet.",
  },
  "estimates-sheet": {
    level: "assumption",
    weight: 1,
    text: "The sheet of estimates was read, and not the projections or notes on the others.",
  },
  "columns-unused": {
    level: "assumption",
    weight: 1,
    text: ({ columns }: { columns: readonly string[] }): string =>
      columns.length === 1
        ? `The column ${columns[0]} was not used.`
        : `The columns ${listed(columns)} were not used.`,
  },
  "rows-unused": {
    level: "assumption",
    weight: ({ reason }: UnusedRows): NoteWeight =>
      reason === "old-territory" || reason === "other-record" ? 2 : 1,
    text: ({ reason, lines, line }: UnusedRows): string =>
      `${UNUSED[reason]} were not used (line ${line}${lines > 1 ? ` and ${formatCount(lines - 1)} more` : ""}).`,
  },
  "flagged-figures": {
    level: "assumption",
    weight: 1,
    text: ({ flags, figures }: { flags: readonly string[]; figures: number }): string =>
      `Figures with a flag (${formatCount(figures)} of them) were used like the others. The flags are ${listed(flags)}.`,
  },
  "mark-ignored": {
    level: "assumption",
    weight: 1,
    text: ({ mark }: { mark: string }): string =>
      `"${mark}" after a figure, year or age was taken for the mark of a footnote. Those rows were used like the others.`,
  },
  "dates-as-years": {
    level: "assumption",
    weight: 2,
    text: "Dates were read as their years. The day and month were not used.",
  },
  "year-ends-as-years": {
    level: "assumption",
    weight: 2,
    text: "Dates of 31 December were read as their years.",
  },
  "ages-share-bounds": {
    level: "assumption",
    weight: 1,
    text: ({ label, age }: { label: string; age: string }): string =>
      `Each age group ends where the next begins, so ${label} was read as ${age}.`,
  },
  "labels-filled-down": {
    level: "assumption",
    weight: 1,
    text: ({ column }: { column: string }): string =>
      `The ${column} is given once for each block of rows, and was taken to hold for the rows below it.`,
  },
  "codes-read": {
    level: "assumption",
    weight: 1,
    text: ({ column, codes }: { column: string; codes: Record<string, string> }): string =>
      `In the column ${column}, ${listed(Object.entries(codes).map(([code, meaning]) => `${code} was read as ${meaning}`))}.`,
  },
  "units-row": {
    level: "assumption",
    weight: 1,
    text: ({ line }: { line: number }): string =>
      `Line ${line} was taken for the units or numbers of the columns.`,
  },
  "title-skipped": {
    level: "assumption",
    weight: 1,
    text: ({ line }: { line: number }): string =>
      `The header was taken from line ${line}, below a title.`,
  },
  "footnotes-skipped": {
    level: "assumption",
    weight: 1,
    text: ({ line }: { line: number }): string =>
      `The text from line ${line} on was taken for footnotes.`,
  },
  "repeated-header": {
    level: "assumption",
    weight: 1,
    text: "Rows that repeat the header were skipped.",
  },
  "column-named": {
    level: "assumption",
    weight: 1,
    text: ({ heading, column }: { heading: string; column: string }): string =>
      `The column "${heading}" was read as ${column}.`,
  },
  "unit-applied": {
    level: "assumption",
    weight: 1,
    text: ({
      column,
      scale,
      statedIn,
    }: {
      column: string;
      scale: number;
      statedIn: "title" | "heading" | "column of units";
    }): string =>
      `The column ${column} was ${scale > 1 ? "multiplied" : "divided"} by ${formatCount(Math.max(scale, 1 / scale))}, as the ${statedIn} says.`,
  },
  "unit-not-applied": {
    level: "assumption",
    weight: 3,
    text: ({ column }: { column: string; scale: number }): string =>
      `The title states a unit, but not for which column, so ${column} was read as it stands. State it in the heading to apply it.`,
  },
  "columns-as-rows": {
    level: "assumption",
    weight: 1,
    text: ({ keys, measures }: { keys: string[]; measures: string[] }): string =>
      `The columns for ${keys.map((key) => (key === "sex" ? "sexes" : `${key}s`)).join(" and ")} were read as rows of ${listed(measures)}.`,
  },
  "empty-rows": {
    level: "assumption",
    weight: 1,
    text: ({ lines }: { lines: number[] }): string =>
      `Rows with no figure in any year were left out: line ${listed(lines)}.`,
  },
  "other-sex-set-apart": {
    level: "assumption",
    weight: 1,
    text: ({ rows, line }: { rows: number; line: number }): string =>
      `Figures for a third or unstated sex (${formatCount(rows)} of them, the first on line ${line}) were set apart from those for females and males.`,
  },
  "dash-as-zero": {
    level: "assumption",
    weight: 1,
    text: ({ column }: { column: string }): string =>
      `A dash in the column ${column} was read as 0.`,
  },
  "date-as-age": {
    level: "assumption",
    weight: 1,
    text: ({ cell, age }: { cell: string; age: string }): string =>
      `The age "${cell}" was read as ${age}, which spreadsheets turn into a date.`,
  },
  "commas-in-numbers": {
    level: "assumption",
    weight: 1,
    text: ({ decimal }: { decimal: "." | "," }): string =>
      `Commas in numbers were read as ${decimal === "," ? "decimal marks" : "thousands separators"}.`,
  },
  "last-age-open": {
    level: "assumption",
    weight: 1,
    text: ({ age }: { age: number }): string =>
      `The last age, ${age}, was taken to include all older ages.`,
  },
  "rates-without-age": {
    level: "assumption",
    weight: 1,
    text: "Rates for all ages, or for an unstated age, were not used.",
  },
  "totals-checked": {
    level: "assumption",
    weight: 1,
    text: "Rows for all ages were checked against the ages, and not counted again.",
  },
  "total-not-used": {
    level: "assumption",
    weight: 2,
    text: ({ line, stated, added }: { line: number; stated: number; added: number }): string =>
      `The total on line ${line} is ${formatCount(stated)}, but its ages, which were used, add up to ${formatCount(added)}.`,
  },
  "subtotals-skipped": {
    level: "assumption",
    weight: 1,
    text: "Rows that add up other age groups were not counted again.",
  },
  "unstated-age-shared": {
    level: "assumption",
    weight: 2,
    text: "Those of unstated age were shared among the ages in proportion.",
  },
  "sparse-old-ages": {
    level: "assumption",
    weight: 1,
    text: ({ age }: { age: number }): string =>
      `Where a rate above age ${age} is missing or 0, the one before it stands for all older ages.`,
  },
  "un-columns": {
    level: "assumption",
    weight: 2,
    text: ({ headings }: { headings: string[] }): string =>
      `Of the UN's columns, ${headings.join(", ")} were read. They may hold projections as well as estimates.`,
  },
  "un-estimates": {
    level: "assumption",
    weight: 1,
    text: ({ lastEstimate }: { lastEstimate: number }): string =>
      `The UN's estimates were read, which end in ${lastEstimate}.`,
  },
  "january-populations": {
    level: "assumption",
    weight: 2,
    text: "Populations of 1 January were taken for mid-year ones.",
  },
  "regions-matched-by-name": {
    level: "assumption",
    weight: 1,
    text: ({ country }: { country: string }): string =>
      `The regions of ${country} have other codes in another file, so they were matched by name.`,
  },
});
