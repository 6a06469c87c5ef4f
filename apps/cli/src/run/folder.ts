import {
  appendFileSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  renameSync,
  rmSync,
  statSync,
} from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { InputError } from "@popcast/tables";
import { errorCode } from "../errors.ts";
import { isRun } from "./manifest.ts";

/** A run being written. Its files stay in a hidden folder until all are complete. */
export interface RunFolder {
  append(file: string, content: string | Uint8Array): void;
  /** Moves the files into place, and returns where that is. */
  publish(): string;
}

export interface Destination {
  readonly out?: string;
  readonly force?: boolean;
  /** Names the folder under runs/ when there is no `out`. */
  readonly name: string;
}

/** Any text as part of a file name: letters, digits and hyphens only. */
export function fileStem(text: string): string {
  const stem = text.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, "-");
  return stem.slice(0, 80).replace(/^-|-$/g, "") || "unnamed";
}

function checkReplaceable(out: string, force: boolean): void {
  const found = statSync(out, { throwIfNoEntry: false });
  if (!found || (found.isDirectory() && readdirSync(out).length === 0)) return;
  if (!isRun(out)) {
    throw new InputError(
      `--out ${out} holds something that is not a popcast run. Choose a new or empty folder.`,
    );
  }
  if (!force) {
    throw new InputError(
      `--out ${out} holds an earlier run. Choose another folder, or add --force to replace it.`,
    );
  }
}

function publishAsNew(staging: string, stem: string): string {
  for (let number = 1; ; number++) {
    const path = number === 1 ? stem : `${stem}-${number}`;
    if (existsSync(path)) continue;
    try {
      renameSync(staging, path);
      return path;
    } catch (error) {
      // Another run may have taken the name in the meantime.
      if (!existsSync(path)) throw error;
    }
  }
}

function publishAt(staging: string, out: string, force: boolean): string {
  checkReplaceable(out, force);
  const earlier = `${staging}-replaced`;
  const replacing = existsSync(out);
  if (replacing) renameSync(resolve(out), earlier);
  try {
    renameSync(staging, resolve(out));
  } catch (error) {
    if (replacing) renameSync(earlier, resolve(out));
    throw error;
  }
  return out;
}

function createScratch(target: string): string {
  const parent = dirname(resolve(target));
  try {
    mkdirSync(parent, { recursive: true });
    return mkdtempSync(join(parent, `.${basename(resolve(target))}-partial-`));
  } catch (error) {
    throw new InputError(`Cannot write in ${parent} (${errorCode(error)}). Choose another --out.`);
  }
}

/** Runs `write` on a new run folder. If it fails or is interrupted, nothing changes on disk. */
export async function withRunFolder(
  { out, force = false, name }: Destination,
  write: (folder: RunFolder) => Promise<void>,
): Promise<void> {
  const target = out ?? join("runs", fileStem(name));
  const scratch = createScratch(target);
  const staging = join(scratch, "run");
  const discard = (): void => rmSync(scratch, { recursive: true, force: true });
  const interrupt = (signal: NodeJS.Signals): void => {
    discard();
    process.kill(process.pid, signal);
  };
  process.once("SIGINT", interrupt).once("SIGTERM", interrupt);
  try {
    if (out !== undefined) checkReplaceable(out, force);
    mkdirSync(staging);
    await write({
      append: (file: string, content: string | Uint8Array): void =>
        appendFileSync(join(staging, file), content),
      publish: (): string =>
        out === undefined ? publishAsNew(staging, target) : publishAt(staging, out, force),
    });
  } finally {
    process.off("SIGINT", interrupt).off("SIGTERM", interrupt);
    discard();
  }
}
