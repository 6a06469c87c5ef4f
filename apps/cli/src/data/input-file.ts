import { readFileSync } from "node:fs";
import { InputError, readTable, type Table } from "@popcast/tables";
import type { Command } from "commander";
import { errorCode } from "../errors.ts";
import { sha256 } from "./checksum.ts";
import type { Input } from "./load.ts";

/** How to read a user's files. */
export type InputFlags = object;

/** One table, as a command reads it. */
export interface InputTable {
  readonly table: Table;
  readonly input: Input;
}

/** Adds the flags that say how to read a user's files. */
export function addInputFlags(command: Command): Command {
  return command;
}

/** Reads the file that a command was given; `-` is standard input. */
export async function readInputFile(file: string, _flags: InputFlags): Promise<InputTable> {
  let bytes: Uint8Array;
  try {
    bytes = readFileSync(file === "-" ? 0 : file);
  } catch (error) {
    throw new InputError(`Cannot read this file (${errorCode(error)}). Check the path.`, { file });
  }
  return { table: readTable({ name: file, bytes }), input: { file, sha256: sha256(bytes) } };
}
