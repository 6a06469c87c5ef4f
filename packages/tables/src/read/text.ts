import { InputError } from "../input-error.ts";

/** Standard in browsers and Node alike, but declared only with the types of one or the other. */
declare const TextDecoder: new () => { decode(bytes: Uint8Array): string };

/** What the decoder makes of bytes that are not UTF-8, and a byte that text never holds. */
const NOT_TEXT = ["\uFFFD", "\0"];

/** A file's name and content. */
export interface SourceFile {
  name: string;
  bytes: Uint8Array;
}

/** A file's text, without a byte-order mark and with every line ending in a line feed. */
export function decodeText({ name, bytes }: SourceFile): string {
  const decoded = new TextDecoder().decode(bytes);
  const text = decoded.includes("\r") ? decoded.replace(/\r\n?/g, "\n") : decoded;
  const fault = NOT_TEXT.map((mark) => text.indexOf(mark)).find((index) => index >= 0);
  if (fault === undefined) return text;
  const line = text.slice(0, fault).split("\n").length;
  throw new InputError('This is not UTF-8 text. Save the table as "CSV UTF-8".', {
    file: name,
    line,
  });
}
