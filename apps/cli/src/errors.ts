import { InputError } from "@popcast/tables";

/** The runtime reports these faults of its own with the class that the models use for bad values. */
const RUNTIME_LIMIT =
  /^(Array buffer allocation|Invalid (typed )?array|Maximum call stack|offset is)/;

/** Whether the user's data or settings caused an error, rather than popcast or the machine. */
export function isBadInput(error: unknown): error is Error {
  return (
    error instanceof InputError ||
    (error instanceof RangeError && !RUNTIME_LIMIT.test(error.message))
  );
}

/** The code of a system error, such as ENOENT. */
export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}
