import type { Progress } from "./progress.ts";

/** Seconds before the pace means anything, and between the lines of a log. */
const SETTLING = 3;
const LOG_EVERY = 30;

export function durationText(seconds: number): string {
  if (seconds < 55) return `${5 * Math.ceil(seconds / 5)} s`;
  const minutes = Math.round(seconds / 60);
  return minutes < 100 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

/** Shows how far work of an even pace has come, and the time left at its pace so far. `now` is in seconds. */
export function withTimeLeft(
  progress: Progress,
  now: () => number = (): number => performance.now() / 1000,
): Progress["update"] {
  const started = now();
  let logged = 0;
  return (done: number, total: number, label: string): void => {
    const elapsed = now() - started;
    const isKnown = elapsed >= SETTLING && done > 0 && done < total;
    const text = isKnown
      ? `${label}, about ${durationText((elapsed * (total - done)) / done)} left`
      : label;
    progress.update(done, total, text);
    if (!isKnown || elapsed - logged < LOG_EVERY) return;
    logged = elapsed;
    progress.log?.(`${text} (${Math.floor((100 * done) / total)}% done)`);
  };
}
