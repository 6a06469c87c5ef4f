import { InputError } from "../input-error.ts";
import { checkLimit } from "../limits.ts";
import { readingNote } from "../notes/reading.ts";
import { withLastAges } from "./age-bounds.ts";
import { agesAsRows } from "./age-columns.ts";
import { requireFile, requireReadOptions } from "./arguments.ts";
import { filledDown, sexesAsColumn, withoutPartsOfAreas } from "./blocks.ts";
import { parseSex } from "./cells.ts";
import { COUNTS, ourName, RATES } from "./columns.ts";
import { splitRows } from "./delimited.ts";
import { countFootnotes } from "./footnotes.ts";
import { columnHeaded, type Frame, positionOf, withoutRows } from "./frame.ts";
import { findHeader, hasFigure } from "./header.ts";
import { checkMapped, withMappedMarked, withOurNames, withValueNamed } from "./naming.ts";
import { isNumber } from "./numbers.ts";
import type { ReadOptions } from "./options.ts";
import { withOpenAges } from "./publishers/eurostat.ts";
import { afterChangesOfTerritory } from "./publishers/human-databases.ts";
import { fromPublisher } from "./publishers/index.ts";
import { seriesHeader, seriesRows } from "./publishers/ons.ts";
import { displayedHeader, displayedRows } from "./publishers/statistics-canada.ts";
import { filledCells, type Row, type Sheet } from "./row.ts";
import { type Header, spansAsColumns, stackedHeader } from "./stacked.ts";
import { Table } from "./table.ts";
import { decodeText, type SourceFile } from "./text.ts";
import { captionOf, withUnits } from "./units.ts";
import { withoutUnitsRow } from "./units-row.ts";
import { asLongRows } from "./wide.ts";

export type TableFile = SourceFile | Sheet;

/**
 * Reads one table of text as people and publishers write it, and presents it with our column names
 * and one observation to a row. `table.notes` says what was decided on the way.
 */
export function readTable(file: SourceFile, options: ReadOptions = {}): Table {
  requireFile(file, { streams: false });
  requireReadOptions(options);
  return tableOf(file, options);
}

export function tableOf(file: TableFile, options: ReadOptions): Table {
  return new Table(tidyTable(checkMapped(readFrame(file, options), options), options, false));
}

function rowsOf(source: TableFile, encoding?: string): Pick<Frame, "rows" | "delimiter" | "notes"> {
  // Numbers typed into a sheet as text are as they would be if copied out of it, between tabs.
  if ("rows" in source)
    return {
      rows: source.rows,
      delimiter: source.delimiter ?? "\t",
      notes: [...(source.notes ?? [])],
    };
  const { text, notes } = decodeText(source, encoding);
  return { ...splitRows(text, source.name), notes };
}

/** A file's header and rows as they stand, without its titles and footnotes. */
export function readFrame(source: TableFile, options: ReadOptions): Frame {
  const file = source.name;
  const { rows: all, delimiter, notes } = rowsOf(source, options.encoding);
  if (all.length === 0)
    throw new InputError("The file is empty. Fill it in or remove it.", { file });
  const isAligned = delimiter === " ";
  const displayed = isAligned ? undefined : displayedHeader(all);
  const series = seriesHeader(all);
  const { top, bottom, headings, spans } = series ?? displayed ?? headerOf(all, isAligned);
  const header = all[spans ? bottom : top];
  headings.length = headings.findLastIndex((heading) => heading !== "") + 1;
  const rows = all.slice(bottom + 1);
  const footnotes = rows.splice(rows.length - countFootnotes(rows, headings, isAligned));
  const faulty = all
    .slice(top, bottom + 1)
    .concat(rows)
    .find((row) => row.fault);
  if (faulty?.fault) throw new InputError(faulty.fault, { file, line: faulty.line });
  checkHeadings(headings, { file, line: header.line });
  if (top > 0) notes.push(readingNote("title-skipped", { line: header.line }));
  if (footnotes.length > 0) {
    notes.push(readingNote("footnotes-skipped", { line: footnotes[0].line }));
  }
  const title = all
    .slice(0, bottom)
    .map((row) => filledCells(row).join(" "))
    .join("\n");
  const columns = headings.map(columnHeaded);
  const { decimal, companion } = options;
  const frame = { file, title, header, columns, rows, delimiter, decimal, notes, spans, companion };
  if (series) return seriesRows(frame);
  return displayed ? displayedRows(frame) : withoutUnitsRow(frame);
}

function headerOf(rows: readonly Row[], isAligned: boolean): Header {
  const found = findHeader(rows, isAligned);
  const stacked = isAligned ? undefined : stackedHeader(rows, found);
  return stacked ?? { top: found, bottom: found, headings: rows[found].cellsFrom(0) };
}

function checkHeadings(headings: string[], place: { file: string; line: number }): void {
  checkLimit("columns", headings.length, place);
  if (headings.every(isNumber) && hasFigure(headings)) {
    throw new InputError("This row holds numbers, not names. Add a header above it.", place);
  }
}

/**
 * A frame with our column names and units, and one observation to a row. A data folder wants
 * `wholePopulations`, because it tells rows apart only by location, year, sex and age.
 */
export function tidyTable(raw: Frame, options: ReadOptions, wholePopulations = true): Frame {
  const single = withMappedMarked(spansAsColumns(withoutRepeatedHeaders(raw)), options);
  const published = fromPublisher(single, { value: options.value, wholePopulations });
  const mapped = Object.entries(options.columns ?? {}).find(([, theirs]) => theirs === "value");
  const value = mapped?.[0] ?? published.value ?? expected(published.frame, options.value);
  const named = withValueNamed(withOurNames(published.frame, options), value);
  const frame = afterChangesOfTerritory(sexesAsColumn(filledDown(named)));
  const byAge = agesAsRows(frame, value ?? valueInName(frame) ?? "population");
  const long = withUnits(byAge ?? asLongRows(frame, value ?? likelyValue(frame)));
  const finished = published.finish?.(long) ?? long;
  const wanted = wholePopulations ? withoutPartsOfAreas(finished) : finished;
  return withoutOtherSex(withOpenAges(withLastAges(withoutAgeSummaries(wanted))));
}

/** What the caller expects unnamed figures to be, unless it is migrants and the file says a rate. */
function expected(frame: Frame, value: string | undefined): string | undefined {
  const isRate =
    value === "migrants" && /migration rate|rate of net migration/i.test(captionOf(frame));
  return isRate ? "net_migration_rate" : value;
}

function withoutAgeSummaries(frame: Frame): Frame {
  const age = positionOf(frame, "age");
  if (age < 0) return frame;
  return withoutRows(frame, "age-summary", (row) =>
    /^(?:(?:median|mean|average) age|(?:tfr|gfr|cbr)\b|(?:total|general) fertility|crude birth)/i.test(
      row.cell(age),
    ),
  );
}

/** Tables copied from print, or joined from several files, repeat their header. */
function withoutRepeatedHeaders(frame: Frame): Frame {
  const headings = frame.header.cellsFrom(0);
  const rows = frame.rows.filter((row) => headings.some((cell, i) => row.cell(i) !== cell));
  if (rows.length === frame.rows.length) return frame;
  return { ...frame, rows, notes: [...frame.notes, readingNote("repeated-header")] };
}

/** What unnamed figures are, by the file's name, or else by whether they have ages. */
function likelyValue(frame: Frame): string {
  return valueInName(frame) ?? (positionOf(frame, "age") >= 0 ? "population" : "value");
}

function valueInName(frame: Frame): string | undefined {
  const name = ourName(/([^\\/.]*)[^\\/]*$/.exec(frame.file.slice(-200))?.[1] ?? "") ?? "";
  return [...COUNTS, ...RATES].includes(name) && name !== "srb" ? name : undefined;
}

function withoutOtherSex(frame: Frame): Frame {
  const position = positionOf(frame, "sex");
  if (position < 0) return frame;
  const isOther = (row: Row): boolean => parseSex(row.cell(position)) === "other";
  const otherSex = frame.rows.filter(isOther);
  if (otherSex.length === 0) return frame;
  const note = readingNote("other-sex-set-apart", {
    rows: otherSex.length,
    line: otherSex[0].line,
  });
  const rows = frame.rows.filter((row) => !isOther(row));
  return { ...frame, rows, otherSex, notes: [...frame.notes, note] };
}
