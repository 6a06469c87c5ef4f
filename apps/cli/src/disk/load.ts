import { readdirSync, statSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { sum } from "@popcast/mcmc-core";
import type { Input } from "@popcast/runs";
import { type Dataset, InputError, isDataFile, openDataset, withRatesFrom } from "@popcast/tables";
import type { Progress } from "../terminal/progress.ts";
import { type DataFlags, dataOptions } from "./data-flags.ts";
import { partsCache } from "./parts-cache.ts";
import { type OpenedFile, streamFile } from "./stream-file.ts";
import { DOWNLOADS, downloadNamed, downloadWith } from "./wpp.ts";

export interface LoadedData {
  readonly dataset: Dataset;
  readonly inputs: readonly Input[];
  /** Whose data these are, where popcast knows. */
  readonly credits: readonly string[];
}

/** The built-in Pakistan sample, whose 1998 census is carried forward to the 2023 count. */
export const SAMPLE = {
  // Relative to the bundle in dist/build-*/.
  folder: fileURLToPath(new URL("../../sample", import.meta.url)),
  baseYear: 2023,
  credit:
    "Pakistan Bureau of Statistics (censuses and demographic surveys), national fertility " +
    "surveys, and the CIA World Factbook (migration)",
} as const;

const DOWNLOAD = /^WPP(\d{4})_/i;

/** Files of this size take long enough to read that their parts are worth keeping. */
const LARGE = { plain: 8e6, packed: 1e6 };

function sizeOf(path: string): number {
  return statSync(path, { throwIfNoEntry: false })?.size ?? 0;
}

function streamAll(paths: string[], progress: Progress): OpenedFile[] {
  const total = sum(paths.filter(isDataFile).map(sizeOf));
  let done = 0;
  return paths.map((path) => {
    const file = streamFile(path, basename(path), (bytes) => {
      done += bytes;
      progress.update(done, total, `Reading ${basename(path)}`);
    });
    if (!isDataFile(path) || sizeOf(path) < LARGE[/\.gz$/i.test(path) ? "packed" : "plain"])
      return file;
    const cache = partsCache(path, file.sha256);
    return { ...file, cache, sha256: (): string => cache.sha256() ?? file.sha256() };
  });
}

/** The files of what `--data` names: a folder, its zip, a workbook or one table, or a published data set. */
export async function dataFiles(data: string, progress: Progress): Promise<OpenedFile[]> {
  const found = statSync(data, { throwIfNoEntry: false });
  if (found?.isDirectory()) {
    // The reader opens only the files that it knows, and lists the others as unused.
    const paths = readdirSync(data)
      .sort()
      .map((name) => join(data, name));
    const isFolder = (path: string): boolean =>
      statSync(path, { throwIfNoEntry: false })?.isDirectory() === true;
    return streamAll(
      paths.filter((path) => isDataFile(path) || !isFolder(path)),
      progress,
    );
  }
  if (found && (isDataFile(data) || /\.(?:xls|zip|[ct]sv)$/i.test(data)))
    return streamAll([data], progress);
  const download = downloadNamed(data);
  if (download) {
    const { fetchDataset } = await import("./fetch.ts");
    return dataFiles(await fetchDataset(download, progress), progress);
  }
  throw new InputError(
    `${data}: ${found ? "this is a file, not a folder or an .xlsx workbook" : "there is no such folder or workbook"}. ` +
      `Give the one that holds your tables, or ${DOWNLOADS.map(({ name }) => name).join(" or ")} to download the UN's.`,
  );
}

function creditsFor(inputs: readonly Input[]): string[] {
  const published = new Set(inputs.flatMap(({ sha256 }) => downloadWith(sha256)?.credit ?? []));
  if (published.size > 0) return [...published];
  const revision = inputs.map(({ file }) => DOWNLOAD.exec(file)?.[1]).find(Boolean);
  return revision ? [`United Nations, World Population Prospects ${revision} (CC BY 3.0 IGO)`] : [];
}

/** Reads what `--data` names, or with nothing the sample. */
export async function loadData(
  data: string | undefined,
  progress: Progress,
  flags: DataFlags = {},
): Promise<LoadedData> {
  const files = await dataFiles(data ?? SAMPLE.folder, progress);
  const dataset = await openDataset(files, dataOptions(flags));
  const read = files.filter(({ name, wasRead }) => wasRead() || isDataFile(name));
  const inputs = read.map(({ name, sha256 }) => ({ file: name, sha256: sha256() }));
  const credits = data === undefined ? [SAMPLE.credit] : creditsFor(inputs);
  const own = { dataset, inputs, credits: credits.map((credit) => `Data: ${credit}.`) };
  return withBorrowedRates(own, flags, progress);
}

/** The data with the rates of `--rates-data`, to which the flags for reading do not apply. */
export async function withBorrowedRates(
  own: LoadedData,
  { ratesData }: DataFlags,
  progress: Progress,
): Promise<LoadedData> {
  if (ratesData === undefined) return own;
  const other = await loadData(ratesData, progress);
  return {
    dataset: withRatesFrom(own.dataset, other.dataset, basename(resolve(ratesData))),
    inputs: [
      ...own.inputs,
      ...other.inputs.map((one) => ({ ...one, file: `${ratesData}/${one.file}` })),
    ],
    credits: [...new Set([...own.credits, ...other.credits])],
  };
}
