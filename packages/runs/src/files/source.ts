import type { InputError } from "@popcast/tables";
import { type Cell, csvRows } from "../csv/csv.ts";
import type { Checksum } from "./bytes.ts";
import { GZIP, gunzipped } from "./gzip.ts";

/** A stored run, as the readers of its files see it. */
export interface Source {
  /** A file's bytes, which have the checksum that run.json lists. */
  file(name: string): Uint8Array;
  /** Whether run.json lists a file. */
  has(name: string): boolean;
  readonly checksum: Checksum;
  damaged(cause: string): InputError;
}

/** A row of a table, by column. An empty cell is undefined. */
export type TableRecord = Readonly<Record<string, Cell>>;

/** A table is decoded in parts of this size, since a string cannot hold the largest. */
const CHUNK_BYTES = 1 << 20;

function* chunksOf(bytes: Uint8Array): Generator<Uint8Array> {
  for (let at = 0; at < bytes.length; at += CHUNK_BYTES) yield bytes.subarray(at, at + CHUNK_BYTES);
}

/** The rows of a CSV file, each of which must have a number in each of the columns `numbers`. */
export function readRecords(
  source: Source,
  file: string,
  numbers: readonly string[] = [],
): TableRecord[] {
  const records: TableRecord[] = [];
  let header: Cell[] | undefined;
  const chunks = source.has(file + GZIP)
    ? gunzipped([source.file(file + GZIP)])
    : chunksOf(source.file(file));
  for (const row of csvRows(chunks)) {
    if (!header) {
      header = row;
      continue;
    }
    const record = Object.fromEntries(header.map((column, c) => [column, row[c]]));
    const lacking = numbers.find((column) => typeof record[column] !== "number");
    if (lacking)
      throw source.damaged(`line ${records.length + 2} of ${file} has no number for ${lacking}`);
    records.push(record);
  }
  return records;
}
