import { type Note, type Noted, remarksOf } from "@popcast/mcmc-core";
import { type LocationSummary, noteList, sharedNotes, type TextTable } from "@popcast/report";
import {
  csvText,
  type DataTable,
  FORECAST_HEADER,
  forecastLines,
  MANIFEST_FILE,
  printable,
  printableJson,
  recordNotes,
} from "@popcast/runs";
import type { OutputFlags } from "../flags.ts";
import { formatTable, wrap } from "./terminal.ts";

type SharedNote = ReturnType<typeof sharedNotes>[number];
type Headline = Pick<LocationSummary, "location" | "headline">;

/** What a command prints. */
export interface PrintedResults extends Noted {
  /** What a person reads in the terminal: paragraphs and tables, in order. */
  readonly readable: readonly (string | TextTable)[];
  /** `--format csv` prints the first, and `--format json` all. */
  readonly tables: readonly DataTable[];
  /** A forecast prints its headline rows instead, and only the notes that matter most. */
  readonly forecast?: readonly Headline[];
  readonly results?: object;
  /** A note that holds for this many locations or groups does not name them. */
  readonly locationCount?: number;
}

/** Without --detail, a forecast shows this many warnings, and then weighty assumptions up to this many notes in all. */
const [MOST_WARNINGS, MOST_NOTES] = [6, 5];
const MOST_ASSUMPTIONS = 3;

function forecastRecords({ location, headline }: Headline): object[] {
  return headline.map(({ indicator, sex, year, yearSpan, age, ageSpan, ...summary }) => ({
    location: location.name,
    code: location.code,
    indicator,
    sex,
    age,
    age_span: ageSpan,
    year,
    year_span: yearSpan,
    ...summary,
  }));
}

function tableRecords({ columns, rows }: DataTable): object[] {
  return rows.map((row) => Object.fromEntries(columns.map((name, c) => [name, row[c] ?? null])));
}

function sentences(printed: PrintedResults, level: Note["level"]): string[] {
  return noteList(printed, level, printed.locationCount ?? Number.POSITIVE_INFINITY);
}

function asJson(printed: PrintedResults, folder: string | undefined): object {
  const { forecast, tables, results, remarks = [] } = printed;
  if (forecast)
    return {
      folder,
      forecast: forecast.flatMap(forecastRecords),
      results,
      ...recordNotes(remarks),
    };
  return {
    ...Object.fromEntries(tables.map((table) => [table.name, tableRecords(table)])),
    assumptions: sentences(printed, "assumption"),
    warnings: sentences(printed, "warning"),
  };
}

function asCsv({ forecast, tables }: PrintedResults): string {
  if (!forecast) return csvText(tables[0]);
  const lines = forecast.map(({ location, headline }) => forecastLines(location, headline));
  return FORECAST_HEADER + lines.join("");
}

function asText({ readable }: PrintedResults): string {
  return readable
    .map((part) => (typeof part === "string" ? wrap(part) : formatTable(part)))
    .join("\n\n");
}

/** Whether this is a parent's warning of a kind that the run's own places have too. */
function isEcho({ kind, figures }: Note, kinds: ReadonlySet<string>): boolean {
  return kind === "parent-warning" && kinds.has((figures.note as Note).kind);
}

/** A forecast's notes: warnings on standard error, then the assumptions that matter most, and how many are left. */
function printForecastNotes(
  printed: PrintedResults,
  places: number,
  { quiet, detail }: OutputFlags,
  say: (text: string) => void,
): void {
  const remarks = remarksOf(printed);
  const shared = (level: Note["level"], notes = remarks): SharedNote[] =>
    sharedNotes(notes, printed.locationCount ?? places, { byKind: !detail }).filter(
      (note) => note.level === level,
    );
  const [warnings, assumptions] = [shared("warning"), shared("assumption")];
  const kinds = new Set(remarks.map(({ kind }) => kind));
  const own = remarks.filter((note) => !isEcho(note, kinds));
  const warned = detail ? warnings : shared("warning", own).slice(0, MOST_WARNINGS);
  const room = Math.min(MOST_ASSUMPTIONS, Math.max(1, MOST_NOTES - warned.length));
  const assumed = detail
    ? assumptions
    : assumptions.filter(({ weight }) => weight === 3).slice(0, room);
  if (warned.length > 0)
    console.error(`\n${warned.map(({ text }) => wrap(text, "warning: ")).join("\n")}`);
  const where = `--detail prints them all; ${MANIFEST_FILE} and the report have them too.`;
  if (warned.length < warnings.length)
    console.error(wrap(`${warnings.length - warned.length} more: ${where}`, "warning: "));
  if (quiet || assumptions.length === 0) return;
  const left = assumptions.length - assumed.length;
  const items = [
    ...assumed.map(({ text }) => text),
    ...(left > 0 ? [`${left} more: ${where}`] : []),
  ];
  say(
    assumed.length > 0
      ? `\nAssumptions\n${items.map((text) => wrap(text, "- ")).join("\n")}`
      : `\n${wrap(`Assumptions made: ${left}. ${where}`)}`,
  );
}

/** Prints results in the format asked for, then their notes and any folder that was written. */
export function printResults(
  printed: PrintedResults,
  flags: OutputFlags,
  written?: { readonly path: string; readonly advice: string },
): void {
  const { forecast } = printed;
  const { format, quiet } = flags;
  const say = forecast && format === "table" ? console.log : console.error;
  if (format === "csv") process.stdout.write(asCsv(printed));
  else
    console.log(
      format === "json" ? printableJson(asJson(printed, written?.path)) : asText(printed),
    );
  if (forecast) printForecastNotes(printed, forecast.length, flags, say);
  else {
    for (const text of quiet ? [] : sentences(printed, "assumption"))
      console.error(wrap(text, "note: "));
    for (const text of sentences(printed, "warning")) console.error(wrap(text, "warning: "));
  }
  if (written && !quiet)
    say(printable(`${forecast ? "\n" : ""}Wrote ${written.path}${written.advice}.`));
}
