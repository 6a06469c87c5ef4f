import { InputError } from "../input-error.ts";
import { nameKey } from "../locations/names.ts";
import { readingNote } from "../notes/reading.ts";
import { requireFile, requireReadOptions } from "../read/arguments.ts";
import { headerScore, leadingCells, MARGIN_ROWS } from "../read/header.ts";
import type { ReadOptions } from "../read/options.ts";
import { tableOf } from "../read/read-table.ts";
import type { Sheet } from "../read/row.ts";
import type { Table } from "../read/table.ts";
import type { SourceFile } from "../read/text.ts";
import { listed } from "../wording.ts";
import { checkFormat } from "./other-formats.ts";
import { HEAD_BYTES, isExport, rowsOfPlaces } from "./some-places.ts";
import { contentOf, gathered, peeked, type StreamedFile, startsWith } from "./streams.ts";

const ZIP = [0x50, 0x4b, 3, 4];
/** The container of .xls files, and of .xlsx files that have a password. */
const COMPOUND_FILE = [0xd0, 0xcf, 0x11, 0xe0];

/** A file's text or, if it is a workbook, its sheets. The content decides, not the name. */
export async function unpack(
  file: SourceFile | StreamedFile,
  { sheet, places }: OpenOptions = {},
  isInArchive = false,
): Promise<SourceFile | Sheet[]> {
  const { name } = file;
  const content = contentOf(file);
  try {
    const { head, whole: chunks } = await peeked(content, HEAD_BYTES);
    checkFormat(head, name);
    if (places && isExport(head)) return [await rowsOfPlaces({ name, chunks }, places)];
    const whole = await gathered(name, chunks);
    if (startsWith(head, COMPOUND_FILE))
      return (await import("./old-workbook.ts")).oldSheetsOf(whole, sheet);
    if (!startsWith(head, ZIP)) return whole;
    const { filesInArchive, onlyTable } = await import("./archive.ts");
    const files = isInArchive ? undefined : filesInArchive(whole);
    if (files) return await unpack(onlyTable(name, files), { sheet, places }, true);
    return await (await import("./workbook.ts")).sheetsOf(whole, sheet);
  } finally {
    await content.return(undefined);
  }
}

/** The files of a data set: those that were given, or those in a lone zip archive. */
export async function unzipped(
  files: readonly (SourceFile | StreamedFile)[],
): Promise<readonly (SourceFile | StreamedFile)[]> {
  if (files.length !== 1 || !/\.zip$/i.test(files[0].name)) return files;
  const whole = await gathered(files[0].name, contentOf(files[0]));
  const inside = (await import("./archive.ts")).filesInArchive(whole);
  return inside?.map((one) => ({ ...one, name: `${whole.name}/${one.name}` })) ?? [whole];
}

/** Options of {@link openTable}. */
export interface OpenOptions extends ReadOptions {
  /** The sheet to read, in a workbook where several hold tables. */
  sheet?: string;
  /** The codes of the places to keep from bayesTFR's or bayesLife's export, which is then streamed. */
  places?: readonly string[];
}

/** Like `readTable`, for a file that may also be gzipped, a workbook, or a stream. */
export async function openTable(
  file: SourceFile | StreamedFile,
  options: OpenOptions = {},
): Promise<Table> {
  requireFile(file, { streams: true });
  requireReadOptions(options);
  const content = await unpack(file, options);
  if (!Array.isArray(content)) return tableOf(content, options);
  const sheets = content.filter(({ rows }) => rows.length > 0);
  const table = tableOf(chosenSheet(content, options, file.name), options);
  if (sheets.length > 1 && options.sheet === undefined && !options.companion) {
    table.note(readingNote("only-known-sheet"));
  }
  return table;
}

function hasKnownHeader({ rows }: Sheet): boolean {
  return rows
    .slice(0, MARGIN_ROWS)
    .some((row) => headerScore(leadingCells(row).filter(Boolean)) > 1);
}

function chosenSheet(all: Sheet[], { sheet: wanted, companion }: OpenOptions, file: string): Sheet {
  const sheets = all.filter(({ rows }) => rows.length > 0);
  if (sheets.length === 0 && (wanted === undefined || all.length < 2))
    throw new InputError("The workbook is empty. Fill it in.", { file });
  const fitting = sheets.filter((one) =>
    wanted === undefined
      ? sheets.length === 1 || hasKnownHeader(one)
      : nameKey(one.sheet) === nameKey(wanted),
  );
  if (fitting.length === 1) return fitting[0];
  if (companion) {
    throw new InputError("There are several sheets. Save the one to read as a file of its own.", {
      file,
    });
  }
  const others =
    sheets.length > 0
      ? sheets
      : all.filter(({ sheet }) => nameKey(sheet) !== nameKey(wanted ?? ""));
  const names = listed(others.map(({ sheet }) => `"${sheet}"`));
  const problem =
    wanted === undefined ? "There are several sheets" : `No sheet "${wanted}" has content`;
  throw new InputError(`${problem}. Choose from ${names} with --sheet.`, { file });
}
