import { setImmediate as nextTurn } from "node:timers/promises";
import { BadInputError } from "@popcast/mcmc-core";
import { errorCode, messageOf } from "../errors.ts";
import { runTask, type TaskInput, type TaskName, type TaskOutput } from "./tasks.ts";
import type { Reply } from "./worker.ts";

export interface Workers {
  readonly count: number;
  run<Name extends TaskName>(name: Name, input: TaskInput<Name>): Promise<TaskOutput<Name>>;
}

/** Workers whose tasks, under way or yet to come, fail once they are closed. */
interface Pool extends Workers {
  close(): Promise<void>;
}

function mainThread(): Pool {
  let isClosed = false;
  return {
    count: 1,
    async run<Name extends TaskName>(
      name: Name,
      input: TaskInput<Name>,
    ): Promise<TaskOutput<Name>> {
      // Yielding lets Ctrl-C through between tasks.
      await nextTurn();
      if (isClosed) throw new Error("The run has ended.");
      return runTask(name, input);
    },
    async close(): Promise<void> {
      isClosed = true;
    },
  };
}

function deathOf(cause: unknown): Error {
  const text =
    errorCode(cause) === "ERR_WORKER_OUT_OF_MEMORY"
      ? "A worker ran out of memory. Use fewer --trajectories, or allow more with NODE_OPTIONS=--max-old-space-size=8192."
      : `A worker stopped unexpectedly (${messageOf(cause)}). Try --workers 1.`;
  return new Error(text, { cause });
}

function outputOf<Output>(reply: Reply<Output>): Output {
  if ("badInput" in reply) throw new BadInputError(reply.badInput);
  return reply.output;
}

async function threads(count: number): Promise<Pool> {
  const { Tinypool } = await import("tinypool");
  // Relative to the bundle in dist/.
  const filename = new URL("./worker.js", import.meta.url).href;
  const pool = new Tinypool({ filename, minThreads: count, maxThreads: count });
  const waiting = new Set<(error: Error) => void>();
  let ended: Error | undefined;
  const end = (error: Error): void => {
    ended ??= error;
    for (const reject of waiting) reject(ended);
  };
  // Tinypool would wait for ever on a thread that exits, or that fails as it starts.
  pool.on("error", (error) => end(deathOf(error)));
  for (const thread of pool.threads) {
    thread.on("error", (error) => end(deathOf(error)));
    thread.on("exit", (code) => end(deathOf(`exit code ${code}`)));
  }
  return {
    count,
    run: <Name extends TaskName>(name: Name, input: TaskInput<Name>): Promise<TaskOutput<Name>> =>
      new Promise((resolve, reject) => {
        if (ended) return reject(ended);
        waiting.add(reject);
        pool
          .run({ name, input })
          .then(outputOf<TaskOutput<Name>>)
          .then(resolve, reject)
          .finally(() => waiting.delete(reject));
      }),
    async close(): Promise<void> {
      const hasDied = ended !== undefined;
      end(new Error("The run has ended."));
      const destroyed = pool.destroy().catch(() => undefined);
      if (!hasDied) await destroyed;
    },
  };
}

/** Lends `use` a pool of threads, or the main thread if one is enough and no task would block it for long. */
export async function withWorkers<Result>(
  count: number,
  use: (workers: Workers) => Promise<Result>,
  { isLong = false }: { readonly isLong?: boolean } = {},
): Promise<Result> {
  const pool = count <= 1 && !isLong ? mainThread() : await threads(count);
  try {
    return await use(pool);
  } finally {
    await pool.close();
  }
}

/**
 * Starts a job for each item and yields the results in the items' order. Only a few jobs are under
 * way at once, so memory does not grow with the number of items.
 */
export async function* inOrder<Item, Result>(
  workers: Workers,
  items: Iterable<Item>,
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
