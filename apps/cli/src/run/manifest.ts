import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "@popcast/tables";
import type { Input } from "../data/load.ts";
import type { Note } from "../output/notes.ts";

export const MANIFEST_FILE = "run.json";

/** The version of the run folder's format. Raise it only together with a reader for the old one. */
export const FORMAT_VERSION = 1;

/** The contents of run.json. It holds no dates or thread counts, so that equal runs are equal bytes. */
export interface Manifest {
  readonly format_version: number;
  readonly popcast_version: string;
  readonly command: string;
  readonly settings: object;
  readonly inputs: readonly Input[];
  readonly credits: readonly string[];
  readonly assumptions: readonly Note[];
  readonly warnings: readonly Note[];
  /** What the command found, beyond its tables. */
  readonly results: object;
}

function parseManifest(folder: string): Manifest | undefined {
  try {
    const manifest = JSON.parse(readFileSync(join(folder, MANIFEST_FILE), "utf8"));
    return Number.isInteger(manifest.format_version) && manifest.popcast_version
      ? manifest
      : undefined;
  } catch {
    return undefined;
  }
}

export function isRun(folder: string): boolean {
  return parseManifest(folder) !== undefined;
}

/** Reads the manifest of a run that this command wrote. */
export function readManifest(folder: string, command: string): Manifest {
  const remedy = `Give a folder written by "popcast ${command}".`;
  const manifest = parseManifest(folder);
  if (!manifest) {
    const cause = existsSync(join(folder, MANIFEST_FILE))
      ? `has a damaged ${MANIFEST_FILE}`
      : "is not a popcast run";
    throw new InputError(`${folder} ${cause}. ${remedy}`);
  }
  if (manifest.format_version > FORMAT_VERSION) {
    throw new InputError(
      `${folder} was written by popcast ${manifest.popcast_version}, in a newer format. Update popcast to open it.`,
    );
  }
  if (manifest.command !== command) {
    throw new InputError(`${folder} is a run of "popcast ${manifest.command}". ${remedy}`);
  }
  return manifest;
}
