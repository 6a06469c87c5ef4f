import { isBadInput } from "../errors.ts";
import { runTask, type TaskName } from "./tasks.ts";

/** The entry point of a worker thread. */
export default function work({ name, input }: { name: TaskName; input: never }): unknown {
  try {
    return runTask(name, input);
  } catch (error) {
    // Only built-in error classes survive the trip to the main thread.
    throw isBadInput(error) ? new RangeError(error.message) : error;
  }
}
