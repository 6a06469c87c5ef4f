/** A worker writes its share of a run's large files into a folder of its own, which is then added to the run. */
import { appendFileSync, mkdirSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import type { RunSink } from "@popcast/runs";
import { remove } from "../held-files.ts";
import { chunksOf } from "./disk.ts";

/** The tables that `--gzip` compresses. */
const LARGE_TABLES = ["forecast.csv", "scenarios.csv", "differences.csv"];
/** Higher levels save a further tenth, in three times the time. */
const LEVEL = 2;

/** Compresses what is added to the large tables. Each piece is a gzip member, so pieces can be joined as they are. */
export function gzipped(sink: RunSink): RunSink {
  return {
    append(file: string, content: string | Uint8Array): void {
      if (!LARGE_TABLES.includes(file)) sink.append(file, content);
      else sink.append(`${file}.gz`, gzipSync(content, { level: LEVEL }));
    },
  };
}

export function startPart(folder: string): RunSink {
  mkdirSync(folder);
  return {
    append: (file: string, content: string | Uint8Array): void =>
      appendFileSync(join(folder, file), content),
  };
}

/** Adds each of a part's files to the end of the run's file of that name, and removes the part. */
export function addPart(run: RunSink, folder: string): void {
  for (const file of readdirSync(folder).sort())
    for (const chunk of chunksOf(join(folder, file))) run.append(file, chunk);
  remove(folder);
}
