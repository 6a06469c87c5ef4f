import type { Input, Settings } from "@popcast/runs";
import type { Command } from "commander";

/** What a run is made from. Equal recipes give equal files. */
export interface Recipe {
  readonly settings: Settings;
  readonly inputs: readonly Input[];
}

/** The one command that a process runs. */
interface Invocation {
  settings: Settings;
  /** Whether it has `--resume`. */
  isResumable?: boolean;
  /** The run that it repeats, if any. */
  original?: Recipe;
}

/** These flags change no file's content. */
const UNRECORDED = ["out", "force", "resume", "workers", "memory", "format", "quiet", "detail"];

export const invocation: Invocation = { settings: { command: "", arguments: [] } };

export function settingName(flag: string): string {
  return flag.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
}

/** Flags as run.json holds them: in order of name, whatever order they were typed in. */
export function recordedFlags(flags: object): [name: string, value: unknown][] {
  return Object.entries(flags)
    .filter(([flag, value]) => value !== undefined && !UNRECORDED.includes(flag))
    .map(([flag, value]): [string, unknown] => [settingName(flag), value])
    .sort(([a], [b]) => (a < b ? -1 : 1));
}

function wordsOf(command: Command): string[] {
  return command.parent ? [...wordsOf(command.parent), command.name()] : [];
}

export function recordCommand(command: Command): void {
  invocation.isResumable = command.options.some(({ long }) => long === "--resume");
  invocation.settings = {
    command: wordsOf(command).join(" "),
    arguments: command.args,
    ...Object.fromEntries(recordedFlags(command.opts())),
  };
}

export function recordConfiguration(configuration: unknown): void {
  invocation.settings = { ...invocation.settings, configuration };
}
