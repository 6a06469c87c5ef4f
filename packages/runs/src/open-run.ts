import type { ForecastRow, Indicator } from "@popcast/forecast";
import type { Fit, Note } from "@popcast/mcmc-core";
import { InputError } from "@popcast/tables";
import { type Checksum, portableChecksum } from "./files/bytes.ts";
import { readFit } from "./files/fit.ts";
import { type Located, readForecast, readTrajectories } from "./files/read-forecast.ts";
import { readRecords, type Source, type TableRecord } from "./files/source.ts";
import { MANIFEST_FILE, type Manifest, parseManifest } from "./manifest/manifest.ts";
import { readNotes } from "./manifest/notes.ts";

/** A run's files by name, or a function that reads one and gives undefined if it is missing. */
export type RunFiles =
  Readonly<Record<string, Uint8Array>> | ((name: string) => Uint8Array | undefined);

export interface OpenOptions {
  /** What errors call the run, such as its path. */
  readonly name?: string;
  /** A faster SHA-256 than the portable one, such as Node's. */
  readonly checksum?: Checksum;
}

/** A stored run. Each method reads the files that it needs, and checks them against run.json. */
export interface StoredRun {
  readonly manifest: Manifest;
  /** Its assumptions and warnings. */
  readonly remarks: readonly Note[];
  file(name: string): Uint8Array;
  /** The rows of any of its CSV files, such as "scores.csv", whether it is compressed or not. */
  table(name: string): TableRecord[];
  /** The rows of forecast.csv. */
  forecast(): (Located & ForecastRow)[];
  trajectories(): (Located & Indicator)[];
  /** The fit of a run of `tfr`, `e0`, `migration` or `srb`, as that model's `forecast` takes it. */
  fit<Spec>(): Fit<Spec>;
  /** Checks every file that run.json lists. */
  verify(): void;
}

/** Opens a run of this or any earlier format. */
export function openRun(files: RunFiles, options: OpenOptions = {}): StoredRun {
  const { name = "this folder", checksum = portableChecksum } = options;
  const read =
    typeof files === "function" ? files : (file: string): Uint8Array | undefined => files[file];
  const stored = read(MANIFEST_FILE);
  if (!stored)
    throw new InputError(
      `There is no ${MANIFEST_FILE} in ${name}. Give the files of a run folder.`,
    );
  const manifest = parseManifest(stored, options.name ? `${name}/${MANIFEST_FILE}` : undefined);
  const damaged = (cause: string): InputError =>
    new InputError(
      `The run in ${name} is damaged: ${cause}. "popcast repeat ${options.name ?? "FOLDER"}" makes it again.`,
    );
  const file = (wanted: string): Uint8Array => {
    if (/[/\\]/.test(wanted)) throw damaged(`${wanted} is not a file of its own`);
    const [bytes, listed] = [read(wanted), manifest.files[wanted]];
    if (!bytes && listed === undefined)
      throw new InputError(`The run of "popcast ${manifest.command}" in ${name} has no ${wanted}.`);
    if (!bytes) throw damaged(`${wanted} is missing`);
    if (listed === undefined || checksum(bytes) === listed) return bytes;
    throw damaged(`${wanted} does not match its checksum`);
  };
  const has = (wanted: string): boolean => Object.hasOwn(manifest.files, wanted);
  const source: Source = { file, has, checksum, damaged };
  return {
    manifest,
    remarks: readNotes(manifest),
    file,
    table: (table: string): TableRecord[] => readRecords(source, table),
    forecast: (): (Located & ForecastRow)[] => readForecast(source),
    trajectories: (): (Located & Indicator)[] => readTrajectories(source),
    fit<Spec>(): Fit<Spec> {
      const fit = readFit<Spec>(source);
      if ("convergence" in manifest.results) return fit;
      throw damaged(`${MANIFEST_FILE} has no verdict on convergence`);
    },
    verify(): void {
      for (const listed of Object.keys(manifest.files)) file(listed);
    },
  };
}
