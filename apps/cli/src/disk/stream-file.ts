import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";
import { InputError, type StreamedFile } from "@popcast/tables";
import { errorCode } from "../errors.ts";

const CHUNK_BYTES = 1 << 20;
const CAUSES: Record<string, string> = {
  ENOENT: "There is no such file. Check the path.",
  EISDIR: "This is a folder. Name a file in it.",
  EACCES: "You may not read this file. Check its permissions.",
};

/** A file on its way to the reader. */
export interface OpenedFile extends StreamedFile {
  /** Of the file as stored, once it has been read. */
  sha256(): string;
  /** Whether the reader asked for any of it. */
  wasRead(): boolean;
}

/** Streams a file when it is asked for, so that a limit can stop it. The path `-` is standard input. */
export function streamFile(
  path: string,
  name: string,
  onRead?: (bytes: number) => void,
): OpenedFile {
  const hash = createHash("sha256");
  let wasRead = false;
  async function* chunks(): AsyncGenerator<Uint8Array> {
    wasRead = true;
    try {
      const stream =
        path === "-" ? process.stdin : createReadStream(path, { highWaterMark: CHUNK_BYTES });
      for await (const chunk of stream) {
        hash.update(chunk);
        onRead?.(chunk.length);
        yield chunk;
      }
    } catch (error) {
      const code = errorCode(error) ?? "";
      throw new InputError(CAUSES[code] ?? `Cannot read this file (${code}).`, { file: name });
    }
  }
  return {
    name,
    chunks: chunks(),
    sha256: (): string => hash.copy().digest("hex"),
    wasRead: (): boolean => wasRead,
  };
}
