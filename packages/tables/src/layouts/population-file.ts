import type { Dataset } from "../dataset/dataset.ts";
import { raise } from "../input-error.ts";
import { nameKey } from "../locations/names.ts";
import { requireFile, requireReadOptions } from "../read/arguments.ts";
import type { ReadOptions } from "../read/options.ts";
import { readFrame } from "../read/read-table.ts";
import type { SourceFile } from "../read/text.ts";
import { unpack } from "../unpack/open.ts";
import type { StreamedFile } from "../unpack/streams.ts";
import { tidyDataset } from "./tidy.ts";

/**
 * Opens a tidy population table as a data set, whatever the file is called. A column `code` gives
 * the locations their codes. Of a workbook, the first sheet is read.
 */
export async function openPopulations(
  file: SourceFile | StreamedFile,
  options: ReadOptions = {},
): Promise<Dataset> {
  requireFile(file, { streams: true });
  requireReadOptions(options);
  const [content] = [await unpack(file)].flat();
  const dataset = tidyDataset([["population", readFrame(content, options)]], options, raise, [
    "code",
  ]);
  const [table] = dataset.sources.population?.tables() ?? [];
  if (!table?.has("code")) return dataset;
  const codes = new Map(
    table.rows.map((row) => [table.text(row, "location"), table.text(row, "code")]),
  );
  const byKey = new Map([...codes].map(([name, code]) => [nameKey(name), code]));
  for (const location of dataset.locations) {
    const code = byKey.get(nameKey(location.name));
    if (code) location.code = /^\d{1,15}$/.test(code) ? Number(code) : code;
  }
  return dataset;
}
