import Papa from "papaparse";
import { InputError } from "../input-error.ts";

const DELIMITERS = [",", "\t", ";"];
/** A line with something other than blanks, quotes and delimiters. */
const FILLED_LINE = /^.*[^\s",;].*$/m;

/** One row of a file, with its cells as written. */
export interface Row {
  /** The line on which the row starts, counted from 1. */
  readonly line: number;
  readonly cells: readonly string[];
}

/** The rows of comma-, tab- or semicolon-separated text, without the blank ones. */
export function splitRows(text: string, file: string): Row[] {
  const delimiter = delimiterOf(FILLED_LINE.exec(text)?.[0] ?? "");
  const { data, errors } = Papa.parse<string[]>(text, { delimiter, newline: "\n" });
  const quoted = text.includes('"');
  const rows: Row[] = [];
  let line = 1;
  for (const [index, cells] of data.entries()) {
    if (index === errors[0]?.row) {
      throw new InputError(
        'A quotation mark is not closed where its cell ends. Close it, and write "" for one inside a cell.',
        { file, line },
      );
    }
    if (cells.some((cell) => cell.trim() !== "")) rows.push({ line, cells });
    line += quoted ? 1 + lineBreaksIn(cells) : 1;
  }
  return rows;
}

function delimiterOf(header: string): string {
  const unquoted = header.replace(/"[^"]*"/g, "");
  const counts = DELIMITERS.map((delimiter) => unquoted.split(delimiter).length);
  return DELIMITERS[counts.indexOf(Math.max(...counts))];
}

function lineBreaksIn(cells: readonly string[]): number {
  let count = 0;
  for (const cell of cells) if (cell.includes("\n")) count += cell.split("\n").length - 1;
  return count;
}
