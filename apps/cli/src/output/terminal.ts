/** Rows of text under a header. The first column is a label; the rest are numbers. */
export interface TextTable {
  readonly caption?: string;
  /** Whether the report lets its reader sort the rows. */
  readonly sortable?: boolean;
  readonly header: readonly string[];
  readonly rows: readonly (readonly string[])[];
}

/** Text with no control characters but line breaks, so that users' labels cannot drive a terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n]/gu, " ");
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
  return printable([...(caption ? [caption] : []), ...lines].join("\n"));
}

const WIDTH = 96;

/** Breaks text into lines, which line up after the prefix. */
export function wrap(text: string, prefix = ""): string {
  const room = Math.max(40, Math.min(WIDTH, process.stdout.columns || WIDTH)) - prefix.length;
  const lines = printable(text).match(new RegExp(`\\S.{0,${room - 1}}(?=\\s|$)|\\S+`, "g")) ?? [];
  return prefix + lines.join(`\n${" ".repeat(prefix.length)}`);
}
