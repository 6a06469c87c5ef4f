import { InputError } from "../input-error.ts";

/** A file's name and content. */
export interface SourceFile {
  name: string;
  bytes: Uint8Array;
}

/** A file's text, without a byte-order mark and with every line ending in a line feed. */
export function decodeText({ name, bytes }: SourceFile): string {
  const text = decodeUtf8(bytes);
  if (text === undefined || text.includes("\0")) {
    throw new InputError('This is not UTF-8 text. Save the table as "CSV UTF-8".', { file: name });
  }
  return text.replace(/\r\n?/g, "\n");
}

function decodeUtf8(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}
