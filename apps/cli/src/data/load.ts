import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { type Dataset, InputError, isDataFile, readDataset } from "@popcast/tables";
import type { Progress } from "../output/progress.ts";
import { sha256 } from "./checksum.ts";
import { fetchDataset } from "./fetch.ts";
import type { InputFlags } from "./input-file.ts";
import { WPP2019 } from "./wpp2019.ts";

/** A file that a run read. */
export interface Input {
  readonly file: string;
  readonly sha256: string;
}

export interface LoadedData {
  readonly dataset: Dataset;
  readonly inputs: readonly Input[];
  /** Whose data these are, where popcast knows. */
  readonly credits: readonly string[];
}

/** The built-in Pakistan sample, whose 1998 census is carried forward to the 2023 count. */
export const SAMPLE = {
  // Relative to the bundle in dist/.
  folder: fileURLToPath(new URL("../sample", import.meta.url)),
  baseYear: 2023,
  credit:
    "Pakistan Bureau of Statistics (censuses and demographic surveys), national fertility " +
    "surveys, and the CIA World Factbook (migration)",
} as const;

function readFolder(folder: string): LoadedData {
  const files = readdirSync(folder)
    .filter(isDataFile)
    .sort()
    .map((name) => ({ name, bytes: readFileSync(join(folder, name)) }));
  const inputs = files.map(({ name, bytes }) => ({ file: name, sha256: sha256(bytes) }));
  const published = inputs.some(({ file, sha256 }) => WPP2019.files[file] === sha256);
  return {
    dataset: readDataset(files),
    inputs,
    credits: published ? [`Data: ${WPP2019.credit}.`] : [],
  };
}

/** Reads what `--data` names: a folder, a published data set, or with nothing the sample. */
export async function loadData(
  data: string | undefined,
  progress: Progress,
  _flags: InputFlags = {},
): Promise<LoadedData> {
  if (data === undefined)
    return { ...readFolder(SAMPLE.folder), credits: [`Data: ${SAMPLE.credit}.`] };
  const found = statSync(data, { throwIfNoEntry: false });
  if (found?.isDirectory()) return readFolder(data);
  if (data === WPP2019.name) return readFolder(await fetchDataset(WPP2019, progress));
  throw new InputError(
    `--data ${data}: ${found ? "this is a file, not a folder" : "there is no such folder"}. ` +
      `Give the folder that holds your tables, or ${WPP2019.name} to download the UN's.`,
  );
}
