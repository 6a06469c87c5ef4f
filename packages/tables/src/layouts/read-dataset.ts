import type { Note } from "@popcast/mcmc-core";
import type { Dataset } from "../dataset/dataset.ts";
import { downloadOf } from "../dataset/download-kinds.ts";
import { baseName, isDataFile, stemOf, stemOfSheet, TIDY_STEMS } from "../dataset/files.ts";
import { type DatasetOptions, requireDatasetOptions } from "../dataset/options.ts";
import { mayBeTable, unusedFileNotes } from "../dataset/unused-files.ts";
import { keptExtract } from "../downloads/cache.ts";
import { downloadsDataset } from "../downloads/dataset.ts";
import type { Extract } from "../downloads/extract.ts";
import { InputError, type Report, raise } from "../input-error.ts";
import { requireFiles } from "../read/arguments.ts";
import type { Sheet } from "../read/row.ts";
import type { SourceFile } from "../read/text.ts";
import { unpack, unzipped } from "../unpack/open.ts";
import { outlineOf } from "../unpack/parts.ts";
import type { StreamedFile } from "../unpack/streams.ts";
import { fromTables, mixedLayouts, type Named, sameTable } from "./choose-layout.ts";
import type { RecognisedFile } from "./recognise.ts";
import { unnamedTables } from "./unnamed-tables.ts";

/** Reads the text files of a data folder in either layout. Files that are not inputs are only listed. */
export function readDataset(files: readonly SourceFile[], options: DatasetOptions = {}): Dataset {
  requireFiles(files, { streams: false });
  requireDatasetOptions(options);
  const tables = files.flatMap((file) => named(stemOf(file.name), file));
  const unused = files.filter(({ name }) => !stemOf(name)).map(({ name }) => name);
  return finished(fromTables(tables, options, raise), unused, options);
}

/** Like `readDataset`, for files that may also be gzipped, workbooks, one zip archive, or the UN's CSV downloads. */
export function openDataset(
  files: readonly (SourceFile | StreamedFile)[],
  options: DatasetOptions = {},
): Promise<Dataset> {
  return openReporting(files, options, raise);
}

function finished(
  dataset: Dataset,
  unused: string[],
  options: DatasetOptions,
  recognised: Note[] = [],
): Dataset {
  if (options.counts && dataset.layout !== "un") {
    throw new InputError(
      '--counts is for the UN layout (popF.txt, popM.txt, …). In other tables, state a unit in the heading, as in "population (thousands)".',
    );
  }
  return {
    ...dataset,
    stockDate: options.stockDate ?? dataset.stockDate ?? "mid-year",
    remarks: [...recognised, ...(dataset.remarks ?? []), ...unusedFileNotes(unused, dataset)],
  };
}

function named(stem: string | undefined, file: Named["file"]): Named[] {
  return stem ? [{ stem, file }] : [];
}

/** Opens a data set, passing the faults that it can go on after to `report`. */
export async function openReporting(
  given: readonly (SourceFile | StreamedFile)[],
  options: DatasetOptions,
  report: Report,
): Promise<Dataset> {
  requireFiles(given, { streams: true });
  requireDatasetOptions(options);
  const files = await unzipped(given);
  const tables: Named[] = [];
  const extracts: Extract[] = [];
  const others: (SourceFile | StreamedFile | Sheet)[] = [];
  for (const file of files) {
    const download = downloadOf(baseName(file.name));
    const twin = extracts.find(
      ({ kind, isUpdate }) => kind === download?.kind && isUpdate === download.isUpdate,
    );
    try {
      if (files.length > 1 && !isInput(file)) others.push(file);
      else if (!download) tables.push(...(await tablesIn(file, options, others)));
      else if (twin) throw sameTable(twin.file, file.name);
      else extracts.push(await keptExtract(file, download));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      report(error);
    }
  }
  const unused = others.map(({ name }) => name);
  if (extracts.length === 0) {
    const spare = others.filter(({ name }) => mayBeTable(name));
    const found = await unnamedTables(tables, spare, options);
    const dataset = fromTables([...tables, ...found.tables], options, report);
    return finished(
      dataset,
      unused.filter((name) => !found.used.includes(name)),
      options,
      found.remarks,
    );
  }
  if (tables.length > 0)
    throw mixedLayouts(`${extracts[0].file} is one of the UN's downloads`, tables[0]);
  return finished(downloadsDataset(extracts), unused, options);
}

function isRecognised(file: SourceFile | StreamedFile): file is RecognisedFile {
  return "tables" in file;
}

function isInput(file: SourceFile | StreamedFile): boolean {
  return isDataFile(file.name) || isRecognised(file);
}

/** A workbook's sheets that are named after tables, or its only sheet if the workbook is. */
async function tablesIn(
  file: SourceFile | StreamedFile,
  { encoding }: DatasetOptions,
  others: (SourceFile | StreamedFile | Sheet)[],
): Promise<Named[]> {
  if (isRecognised(file)) return file.tables;
  const stem = stemOf(file.name);
  const isUn = stem !== undefined && !TIDY_STEMS.includes(stem);
  const source =
    isUn && "cache" in file && file.cache ? await outlineOf(file, file.cache, encoding) : file;
  const content = "rows" in source ? source : await unpack(source);
  if (!Array.isArray(content)) {
    if (!stem) others.push(content);
    return named(stem, content);
  }
  const sheets = content.filter(({ rows }) => rows.length > 0);
  const tables = sheets.flatMap((sheet) => named(stemOfSheet(sheet.sheet), sheet));
  if (tables.length > 0 || !stem) {
    others.push(...sheets.filter(({ sheet }) => !stemOfSheet(sheet)));
    return tables;
  }
  if (sheets.length === 1) return named(stem, sheets[0]);
  throw new InputError(`No sheet is called ${stem}. Give that name to the one to read.`, {
    file: file.name,
  });
}
