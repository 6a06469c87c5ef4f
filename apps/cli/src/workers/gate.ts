/** Runs a task once there is room for it. `bytes` is the memory that it will take. */
export type Gate = <Result>(bytes: number, task: () => Promise<Result>) => Promise<Result>;

/**
 * Lets at most `slots` tasks run at once, within a budget of memory. A task that must wait is passed
 * by later ones that fit. One that is over the budget by itself runs alone.
 */
export function createGate(slots: number, budget: number): Gate {
  const waiting: { readonly bytes: number; start(): void }[] = [];
  let [running, used] = [0, 0];
  const admit = (): void => {
    while (running < slots) {
      const next = waiting.findIndex(({ bytes }) => running === 0 || used + bytes <= budget);
      if (next < 0) return;
      const [{ bytes, start }] = waiting.splice(next, 1);
      [running, used] = [running + 1, used + bytes];
      start();
    }
  };
  return async <Result>(bytes: number, task: () => Promise<Result>): Promise<Result> => {
    await new Promise<void>((start) => {
      waiting.push({ bytes, start });
      admit();
    });
    try {
      return await task();
    } finally {
      [running, used] = [running - 1, used - bytes];
      admit();
    }
  };
}
