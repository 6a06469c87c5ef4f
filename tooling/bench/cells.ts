import { type Cost, figure, measure } from "./measure.ts";
import { rVersion } from "./r.ts";

/** The headings over a job's name, `costCells` and `peerCells`. */
export const BESIDE_PEER = ["job", "CPU", "wall", "peak memory", "peer", "peer's CPU", "ratio"];

/** A peer, its CPU seconds and their ratio to ours. It is timed only if it is installed. */
export function peerCells(name: string, ours: number, seconds: () => number): string[] {
  const version = rVersion(name);
  const theirs = version === undefined ? undefined : seconds();
  return [
    `${name} ${version ?? "(not installed)"}`,
    figure(theirs, " s"),
    figure(theirs && theirs / ours, "×"),
  ];
}

export function costCells({ cpuSeconds, wallSeconds, peakMegabytes }: Cost): string[] {
  return [figure(cpuSeconds, " s"), figure(wallSeconds, " s"), figure(peakMegabytes, " MB")];
}

/** Runs a command with one worker and with two, and returns its row under `BY_WORKERS`. */
export function workerCells(args: readonly (string | number)[]): string[] {
  const [one, two] = [1, 2].map((workers) => measure(...args, "--workers", workers).wallSeconds);
  return [`\`${args[0]}\``, figure(one, " s"), figure(two, " s"), figure(one / two, "×")];
}

export const BY_WORKERS = ["job", "one", "two", "speed-up"];
