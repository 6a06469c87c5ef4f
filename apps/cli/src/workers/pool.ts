import { setImmediate as nextTurn } from "node:timers/promises";
import { runTask, type TaskInput, type TaskName, type TaskOutput } from "./tasks.ts";

export interface Workers {
  readonly count: number;
  run<Name extends TaskName>(name: Name, input: TaskInput<Name>): Promise<TaskOutput<Name>>;
}

const MAIN_THREAD: Workers = {
  count: 1,
  async run<Name extends TaskName>(name: Name, input: TaskInput<Name>): Promise<TaskOutput<Name>> {
    // Yielding lets Ctrl-C through between tasks.
    await nextTurn();
    return runTask(name, input);
  },
};

/** Lends `use` a pool of threads, or the main thread if one is enough. */
export async function withWorkers<Result>(
  count: number,
  use: (workers: Workers) => Promise<Result>,
): Promise<Result> {
  if (count <= 1) return use(MAIN_THREAD);
  const { Tinypool } = await import("tinypool");
  // Relative to the bundle in dist/.
  const filename = new URL("./worker.js", import.meta.url).href;
  const pool = new Tinypool({ filename, minThreads: count, maxThreads: count });
  try {
    return await use({
      count,
      run: <Name extends TaskName>(name: Name, input: TaskInput<Name>): Promise<TaskOutput<Name>> =>
        pool.run({ name, input }),
    });
  } finally {
    await pool.destroy();
  }
}

/**
 * Starts a job for each item and yields the results in the items' order. Only a few jobs are under
 * way at once, so memory does not grow with the number of items.
 */
export async function* inOrder<Item, Result>(
  workers: Workers,
  items: readonly Item[],
  start: (item: Item) => Promise<Result>,
): AsyncGenerator<Result> {
  const room = workers.count === 1 ? 1 : 2 * workers.count;
  const running: Promise<Result>[] = [];
  for (const item of items) {
    const job = start(item);
    // A failure is thrown when its turn comes; until then it must not count as unhandled.
    job.catch(() => undefined);
    running.push(job);
    if (running.length === room) yield await (running.shift() as Promise<Result>);
  }
  for (const job of running) yield await job;
}
