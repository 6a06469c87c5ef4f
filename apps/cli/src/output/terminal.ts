/** Rows of text under a header. The first column is a label; the rest are numbers. */
export interface TextTable {
  readonly caption?: string;
  /** Whether the report lets its reader sort the rows. */
  readonly sortable?: boolean;
  readonly header: readonly string[];
  readonly rows: readonly (readonly string[])[];
}

/** Control characters, overrides of the writing direction, and what XML forbids. */
const UNPRINTABLE = /[\p{Cc}\p{Cs}\u2028-\u202e\u2066-\u2069\ufffe\uffff]/gu;

/** Text as one line that can only be read: users' labels cannot drive a terminal or forge a row. */
export function printableLine(text: string): string {
  return text.replace(UNPRINTABLE, " ");
}

/** The same, keeping line breaks. */
export function printable(text: string): string {
  return text.split("\n").map(printableLine).join("\n");
}

/** JSON that is safe to print, with the same meaning. */
export function printableJson(value: unknown): string {
  return JSON.stringify(value, null, 2).replace(UNPRINTABLE, (letter) =>
    letter === "\n" ? letter : `\\u${letter.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

export function formatTable({ caption, header, rows }: TextTable): string {
  const widths = header.map((title, c) =>
    rows.reduce((most, row) => Math.max(most, row[c].length), title.length),
  );
  const line = (row: readonly string[]): string =>
    row
      .map((cell, c) => (c === 0 ? cell.padEnd(widths[c]) : cell.padStart(widths[c])))
      .join("   ")
      .trimEnd();
  const lines = [header, widths.map((width) => "─".repeat(width)), ...rows].map(line);
  return [...(caption ? [caption] : []), ...lines].map(printableLine).join("\n");
}

const WIDTH = 96;

/** Breaks text into lines, which line up after the prefix. */
export function wrap(text: string, prefix = ""): string {
  const room = Math.max(40, Math.min(WIDTH, process.stdout.columns || WIDTH)) - prefix.length;
  const lines = printable(text).match(new RegExp(`\\S.{0,${room - 1}}(?=\\s|$)|\\S+`, "g")) ?? [];
  return prefix + lines.join(`\n${" ".repeat(prefix.length)}`);
}
