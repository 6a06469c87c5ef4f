import type { Note } from "@popcast/mcmc-core";
import type { DatasetOptions } from "../dataset/options.ts";
import { InputError } from "../input-error.ts";
import type { TableFile } from "../read/read-table.ts";
import { unpack } from "../unpack/open.ts";
import type { StreamedFile } from "../unpack/streams.ts";
import { areTidy, type Named } from "./choose-layout.ts";
import { type RecognisedTables, stemByColumns } from "./recognise.ts";

/** A forecast needs one table of each line. */
const NEEDED = [["population"], ["tfr", "fertility"], ["e0", "mortality"]];

async function partsOf(file: TableFile | StreamedFile): Promise<TableFile[]> {
  try {
    return "rows" in file
      ? [file]
      : [await unpack(file)].flat().filter((part) => !("rows" in part) || part.rows.length > 0);
  } catch (error) {
    // Any file may lie in a folder. It is listed as not used.
    if (error instanceof InputError) return [];
    throw error;
  }
}

/**
 * The tables among some files and sheets of other names, known by their columns. They are looked for
 * only if the named tables are too few for a forecast, so that a spare file changes no result.
 */
export async function unnamedTables(
  named: readonly Named[],
  others: readonly (TableFile | StreamedFile)[],
  options: DatasetOptions,
): Promise<{ tables: Named[]; used: string[]; remarks: Note[] }> {
  const has = (stem: string): boolean => named.some((one) => one.stem === stem);
  const [tables, used, remarks]: [Named[], string[], Note[]] = [[], [], []];
  const isEnough = NEEDED.every((stems) => stems.some(has));
  if (others.length === 0 || isEnough || !areTidy(named, options)) return { tables, used, remarks };
  for (const other of others) {
    const parts = await partsOf(other);
    if (parts.length !== 1) continue;
    const found: RecognisedTables = { files: [], remarks: [], ambiguous: [], unread: [] };
    const stem = stemByColumns(parts[0], undefined, found, options);
    // Any list of codes would pass for the locations, and would then refuse every other place.
    if (!stem || has(stem) || stem === "locations") continue;
    const table = { stem, file: parts[0], isPart: true };
    if (!areTidy([table], options)) continue;
    tables.push(table);
    used.push(other.name);
    remarks.push(...found.remarks);
  }
  return { tables, used, remarks };
}
