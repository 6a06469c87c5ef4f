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

const CAUSES: Record<string, string> = {
  ENOSPC: "The disk is full. Free some space.",
  EDQUOT: "Your disk quota is used up. Free some space.",
  EFBIG: "A file has reached the largest size that this system allows.",
};

/** An error as a sentence for the user. */
export function messageOf(error: unknown): string {
  return CAUSES[errorCode(error) ?? ""] ?? (error instanceof Error ? error.message : `${error}`);
}
