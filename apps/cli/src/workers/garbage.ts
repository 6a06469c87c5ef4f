import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";

let collect: (() => void) | undefined;

/** Frees this thread's unused arrays now. Left to itself, V8 may keep gigabytes of them while a worker is idle. */
export function collectGarbage(): void {
  if (!collect) {
    setFlagsFromString("--expose-gc");
    collect = runInNewContext("gc") as () => void;
  }
  // The second pass waits for the first to finish freeing.
  collect();
  collect();
}
