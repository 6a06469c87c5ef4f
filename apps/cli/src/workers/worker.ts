import { BadInputError } from "@popcast/mcmc-core";
import { errorCode, messageOf } from "../errors.ts";
import { runTask, type TaskName } from "./tasks.ts";

/** Only built-in error classes survive the trip to the main thread, without their codes, so bad input goes as a message. */
export type Reply<Output> = { readonly output: Output } | { readonly badInput: string };

/** The entry point of a worker thread. */
export default function work({ name, input }: { name: TaskName; input: never }): Reply<unknown> {
  try {
    return { output: runTask(name, input) };
  } catch (error) {
    if (error instanceof BadInputError) return { badInput: error.message };
    throw errorCode(error) ? new Error(messageOf(error)) : error;
  }
}
