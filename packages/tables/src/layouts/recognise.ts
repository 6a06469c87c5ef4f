import type { Note } from "@popcast/mcmc-core";
import { TABLE_NAMES } from "../dataset/dataset.ts";
import { downloadOf } from "../dataset/download-kinds.ts";
import { baseName, isDataFile, stemOf, stemOfSheet, TIDY_STEMS } from "../dataset/files.ts";
import { attempt, InputError, type Report } from "../input-error.ts";
import { readingNote } from "../notes/reading.ts";
import { requireFiles } from "../read/arguments.ts";
import { figureColumns } from "../read/mortality-figures.ts";
import type { ReadOptions } from "../read/options.ts";
import { readFrame, type TableFile, tidyTable } from "../read/read-table.ts";
import { Table } from "../read/table.ts";
import type { SourceFile } from "../read/text.ts";
import { unpack } from "../unpack/open.ts";
import { listed } from "../wording.ts";
import { COLUMNS, countsBirths } from "./tidy-columns.ts";

const MOST_HEADINGS = 6;

/** What {@link recogniseTables} found. */
export interface RecognisedTables {
  /** For `checkDataset` or `openDataset`. */
  readonly files: SourceFile[];
  /** A note for each table that was known by its columns, and not by its name. */
  readonly remarks: Note[];
  /** Files and sheets that could be more than one table. They are left out of `files`. */
  readonly ambiguous: InputError[];
  /** Files and sheets that are none of the tables, each with the reason. They are left out too. */
  readonly unread: InputError[];
}

/** A file whose tables are known already. */
export interface RecognisedFile extends SourceFile {
  readonly tables: { stem: string; file: TableFile }[];
}

/** Each table that these columns could be, with the column that suggests it. */
function candidatesOf(table: Table): Map<string, string> {
  const found = new Map<string, string>();
  for (const name of TABLE_NAMES) {
    const column = COLUMNS[name].measures.find((one) => table.has(one));
    if (column) found.set(name, column);
  }
  if (countsBirths(table) && table.has("age") && !found.has("fertility"))
    found.set("fertility", "births");
  const risk = figureColumns(table).find(([name]) => name !== "e0");
  if (risk && !found.has("mortality")) found.set("mortality", risk[1]);
  const link = ["parent", "code"].find((one) => table.has(one));
  if (link && found.size === 0 && !table.has("year") && !table.has("age"))
    found.set("locations", link);
  return found;
}

/** The candidates without those whose column only serves another, as the people at risk do. */
function mainCandidates(table: Table): [string, string][] {
  const found = candidatesOf(table);
  if (table.has("deaths") || table.has("births")) found.delete("population");
  if (found.has("mortality") && !table.has("age")) found.delete("e0");
  return [...found];
}

function ambiguity({ file }: Table, candidates: [string, string][]): InputError {
  const columns = listed(candidates.map(([, column]) => column));
  const tables = listed(
    candidates.map(([stem]) => stem),
    "or",
  );
  return new InputError(
    `It has the columns ${columns}, so it could be the table ${tables}. Give each table a file or sheet of its own.`,
    { file },
  );
}

/** It lists the headings as the file has them, before any became rows. */
function unrecognised(source: TableFile, options: ReadOptions): InputError {
  const { file, columns } = readFrame(source, options);
  const headings = columns.map(({ heading }) => heading).filter(Boolean);
  return new InputError(
    `Its columns (${listed(headings, "and", MOST_HEADINGS)}) do not show which table it is. Name the file or sheet after its table: ${listed(TIDY_STEMS, "or")}.`,
    { file },
  );
}

/** The table that a file or sheet is. `named` is the one that its name stands for. */
export function stemByColumns(
  file: TableFile,
  named: string | undefined,
  found: RecognisedTables,
  given: ReadOptions = {},
): string | undefined {
  if (named && !TIDY_STEMS.includes(named)) return named;
  // The faults of a named table are reported when the data set is read.
  const report: Report = (fault) => named ?? found.unread.push(fault);
  // Figures without a name keep none: by age and sex, they could be people, deaths or migrants.
  const options = { ...given, value: "value", companion: true };
  const table = attempt(() => new Table(tidyTable(readFrame(file, options), options)), report);
  if (!table || named === "locations" || (named && candidatesOf(table).has(named))) return named;
  const candidates = mainCandidates(table);
  if (candidates.length === 1) {
    const [[stem, column]] = candidates;
    found.remarks.push(readingNote("table-recognised", { file: file.name, table: stem, column }));
    return stem;
  }
  if (named) return named;
  if (candidates.length > 0) found.ambiguous.push(ambiguity(table, candidates));
  else found.unread.push(unrecognised(file, options));
  return undefined;
}

async function tablesOf(
  file: SourceFile,
  found: RecognisedTables,
): Promise<RecognisedFile["tables"]> {
  const content = await unpack(file);
  const parts = Array.isArray(content) ? content.filter(({ rows }) => rows.length > 0) : [content];
  if (parts.length === 0) throw new InputError("The workbook is empty.", { file: file.name });
  return parts.flatMap((part) => {
    const ofSheet = "sheet" in part ? stemOfSheet(part.sheet) : undefined;
    const named = ofSheet ?? (parts.length === 1 ? stemOf(file.name) : undefined);
    const stem = stemByColumns(part, named, found);
    return stem ? [{ stem, file: part }] : [];
  });
}

/**
 * Tells which table each file or sheet is from its columns, whatever its name. The name decides
 * only where the columns fit it, or do not point to one table.
 */
export async function recogniseTables(files: readonly SourceFile[]): Promise<RecognisedTables> {
  requireFiles(files, { streams: false });
  const found: RecognisedTables = { files: [], remarks: [], ambiguous: [], unread: [] };
  for (const file of files) {
    if (downloadOf(baseName(file.name))) {
      found.files.push(file);
      continue;
    }
    try {
      const recognised: RecognisedFile = { ...file, tables: await tablesOf(file, found) };
      if (recognised.tables.length > 0) found.files.push(recognised);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (isDataFile(file.name)) found.files.push(file);
      else found.unread.push(error);
    }
  }
  return found;
}
