import type { TextTable } from "@popcast/report";
import { printable, printableLine } from "@popcast/runs";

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
  return [...(caption ? [wrap(printableLine(caption))] : []), ...lines.map(printableLine)].join(
    "\n",
  );
}

const WIDTH = 96;

/** Whether a table's lines fit the terminal. A file or a pipe has room for any. */
export function fitsScreen(table: TextTable): boolean {
  const [header] = formatTable({ ...table, caption: undefined }).split("\n");
  return header.length <= (process.stdout.columns || Infinity);
}

/** Breaks text into lines, which line up after the prefix. */
export function wrap(text: string, prefix = ""): string {
  const room = Math.max(40, Math.min(WIDTH, process.stdout.columns || WIDTH)) - prefix.length;
  const lines = printable(text).match(new RegExp(`\\S.{0,${room - 1}}(?=\\s|$)|\\S+`, "g")) ?? [];
  return prefix + lines.join(`\n${" ".repeat(prefix.length)}`);
}
