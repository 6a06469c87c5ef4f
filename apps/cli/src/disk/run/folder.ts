import { appendFileSync, existsSync, mkdirSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { BadInputError } from "@popcast/mcmc-core";
import { type Input, MANIFEST_FILE, type RunSink } from "@popcast/runs";
import { InputError } from "@popcast/tables";
import { messageOf } from "../../errors.ts";
import { wrap } from "../../terminal/terminal.ts";
import { remove } from "../held-files.ts";
import { changesBetween } from "./changes.ts";
import {
  type Checkpoint,
  checkpointChanges,
  checkpointIn,
  hasProgress,
  startCheckpoint,
} from "./checkpoint.ts";
import { type Claim, checkReplaceable, claim, claimNew, stoppedFit } from "./destination.ts";
import { READY } from "./install.ts";
import { invocation, type Recipe } from "./invocation.ts";
import { manifestOf, type RunRecord, readManifest } from "./manifest.ts";
import { completeFiles, moveIntoPlace } from "./publish.ts";
import { settle, unfinishedIn } from "./work-folder.ts";

/** A run being written. Its files stay in a hidden folder until all are complete. */
export interface RunFolder extends RunSink {
  /** Where a resumable run saves its progress. */
  readonly checkpoint?: Checkpoint;
  /** Makes a folder for files that are not to be kept, and returns its path. */
  scratch(): string;
  /** Writes run.json, moves the files into place, and returns where that is. */
  publish(record: RunRecord): string;
}

export interface Destination {
  readonly out?: string;
  readonly force?: boolean;
  readonly resume?: boolean;
  readonly quiet?: boolean;
  /** Names the folder under runs/ when there is no `out`. */
  readonly name: string;
  /** All that the run reads. A resumable run must give them, and a repeat then checks them first. */
  readonly inputs?: readonly Input[];
}

const SIGNALS = ["SIGINT", "SIGTERM"] as const;
const RESUME = "The progress so far is saved: run the same command with --resume to go on.";

function checkRepeat(inputs: readonly Input[]): void {
  const { original } = invocation;
  const changes = original && changesBetween(original, { ...original, inputs });
  if (changes) {
    throw new InputError(
      `The run cannot be repeated, because its inputs differ: ${changes}. Put back the files that it read.`,
    );
  }
}

function isComplete(out: string, recipe: Recipe): boolean {
  if (!existsSync(join(out, MANIFEST_FILE))) return false;
  return changesBetween(readManifest(out, "Choose another --out."), recipe) === "";
}

/** Takes up the checkpoint, or starts one. Returns false if nothing is left to do. */
function prepareCheckpoint(
  { out, work }: Claim,
  recipe: Recipe,
  { resume, force = false, quiet }: Destination,
): boolean {
  const note = (text: string): void => {
    if (!quiet) console.error(wrap(text, "note: "));
  };
  const changes = resume ? checkpointChanges(work.checkpoint, recipe) : undefined;
  if (changes) {
    throw new InputError(
      `Cannot resume the fit for ${out}: ${changes}. Undo that, or leave out --resume to start again.`,
    );
  }
  if (resume && changes === undefined && isComplete(out, recipe)) {
    note(`The fit in ${out} is already complete.`);
    return false;
  }
  checkReplaceable(out, force);
  if (changes === "") {
    note(`Resuming the fit for ${out}.`);
    return true;
  }
  if (resume) note("There is no stopped fit to resume, so this one starts from the beginning.");
  else if (hasProgress(work.checkpoint))
    note(`A stopped fit for ${out} is discarded. To go on with such a fit, add --resume.`);
  startCheckpoint(work.checkpoint, recipe);
  return true;
}

function openFolder({ out, work }: Claim, force: boolean, isResumable: boolean): RunFolder {
  const written = new Set<string>();
  const scratch = join(work.staging, "scratch");
  mkdirSync(work.staging);
  return {
    checkpoint: isResumable ? checkpointIn(work.checkpoint) : undefined,
    append(file: string, content: string | Uint8Array): void {
      if (file !== basename(file)) throw new Error(`Refusing to write ${file} outside the run.`);
      written.add(file);
      appendFileSync(join(work.staging, file), content);
    },
    scratch(): string {
      mkdirSync(scratch, { recursive: true });
      return scratch;
    },
    publish(record: RunRecord): string {
      remove(scratch);
      checkRepeat(record.inputs);
      if (!work.lock.isHeld()) throw new Error(`Another popcast run has taken over ${out}.`);
      completeFiles(work, [...written], manifestOf(record));
      checkReplaceable(out, force);
      moveIntoPlace(work);
      return out;
    },
  };
}

/**
 * Runs `write` on a new run folder, which no other process can have meanwhile. If it fails or is
 * interrupted, any earlier run stays as it was, and only a checkpoint is kept.
 */
export async function withRunFolder(
  destination: Destination,
  write: (folder: RunFolder) => Promise<void>,
): Promise<void> {
  const { name, inputs, resume, force = false } = destination;
  if (inputs) checkRepeat(inputs);
  const recipe =
    inputs && invocation.isResumable ? { settings: invocation.settings, inputs } : undefined;
  const named = destination.out ?? (resume && recipe ? stoppedFit(name, recipe) : undefined);
  const claimed = named === undefined ? claimNew(name) : claim(named);
  const { out, work } = claimed;
  const close = (): void => {
    if (work.lock.isHeld()) {
      remove(work.staging);
      if (!hasProgress(work.checkpoint)) remove(work.checkpoint);
    }
    work.lock.release();
  };
  const canResume = (): boolean => recipe !== undefined && hasProgress(work.checkpoint);
  const interrupt = (signal: NodeJS.Signals): void => {
    close();
    if (canResume()) console.error(`\nStopped. ${RESUME}`);
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.once(signal, interrupt);
  try {
    for (const other of unfinishedIn(dirname(work.target))) settle(other);
    if (!recipe) checkReplaceable(out, force);
    else if (!prepareCheckpoint(claimed, recipe, destination)) return;
    await write(openFolder(claimed, force, recipe !== undefined));
  } catch (error) {
    if (error instanceof BadInputError) throw error;
    const remedy = existsSync(join(work.path, READY))
      ? `The run is complete, and moves into ${out} when popcast next opens that folder. Close any of its files that are open.`
      : canResume() && RESUME;
    throw remedy ? new Error(`${messageOf(error)} ${remedy}`, { cause: error }) : error;
  } finally {
    for (const signal of SIGNALS) process.off(signal, interrupt);
    close();
  }
}
