import { InputError, type Place } from "../input-error.ts";
import { checkLimit, LIMITS } from "../limits.ts";
import { headerScore, MARGIN_ROWS } from "./header.ts";
import type { Row } from "./row.ts";

/** In order of preference: a comma may also be a decimal mark. */
const DELIMITERS = ["\t", ";", "|", ","];
/** The delimiter is chosen from this many characters at the top. */
const SAMPLE_LENGTH = 30_000;
/** Anything other than blanks, quotes and delimiters. */
const CONTENT = /[^\s",;]/;
const QUOTE = '"';
const OPEN_QUOTE =
  'A quotation mark is not closed where its cell ends. Close it, and write "" for one inside a cell.';

/**
 * A row that stays one piece of text until a cell is asked for. A projection reads a few dozen of
 * the UN's 24,000 rows, and parsers that cut out every cell spend most of their time on the rest.
 */
class DelimitedRow implements Row {
  readonly line: number;
  readonly #text: string;
  readonly #delimiter: string;

  constructor(line: number, text: string, delimiter: string) {
    this.line = line;
    this.#text = text;
    this.#delimiter = delimiter;
  }

  cell(position: number): string {
    const start = this.#startOf(position);
    return unquote(this.#text.slice(start, this.#endOf(start)));
  }

  cellsFrom(position: number): string[] {
    const cells: string[] = [];
    for (let start = this.#startOf(position); start <= this.#text.length; ) {
      const end = this.#endOf(start);
      cells.push(unquote(this.#text.slice(start, end)));
      start = end + 1;
    }
    return cells;
  }

  #startOf(position: number): number {
    let start = 0;
    for (let i = 0; i < position && start <= this.#text.length; i++) start = this.#endOf(start) + 1;
    return start;
  }

  #endOf(start: number): number {
    return indexOrEnd(this.#text, this.#delimiter, afterQuoted(this.#text, start));
  }
}

/** The rows of delimited text (RFC 4180) or of columns lined up with spaces, without the blank ones. */
export function splitRows(text: string, file: string): { rows: Row[]; delimiter: string } {
  const delimiter = delimiterOf(text);
  const rows = delimiter === " " ? alignedRows(text, file) : delimitedRows(text, delimiter, file);
  return { rows, delimiter };
}

/** The cells of one line of comma-separated text. */
export function splitLine(text: string, place: Place): string[] {
  if (!text.includes(QUOTE)) return text.trimEnd().split(",");
  if (endOfQuotedRow(text, 0, ",") === undefined) throw new InputError(OPEN_QUOTE, place);
  return new DelimitedRow(0, text, ",").cellsFrom(0);
}

function alignedRows(text: string, file: string): Row[] {
  return text.split("\n").flatMap((record, i) => {
    checkLimit("rowCharacters", record.length, { file, line: i + 1 });
    if (!CONTENT.test(record)) return [];
    return new DelimitedRow(i + 1, record.trim().replaceAll(QUOTE, "").replace(/\s+/g, " "), " ");
  });
}

function delimitedRows(text: string, delimiter: string, file: string): Row[] {
  const rows: Row[] = [];
  for (let start = 0, line = 1; start < text.length; line++) {
    let record = text.slice(start, indexOrEnd(text, "\n", start));
    const firstLine = line;
    if (record.includes(QUOTE)) {
      const end = endOfQuotedRow(text, start, delimiter);
      if (end === undefined) throw new InputError(OPEN_QUOTE, { file, line });
      record = text.slice(start, end);
      line += record.split("\n").length - 1;
    }
    if (record.length > LIMITS.rowCharacters) {
      checkLimit("rowCharacters", record.length, { file, line: firstLine });
    }
    if (CONTENT.test(record)) rows.push(new DelimitedRow(firstLine, record, delimiter));
    start += record.length + 1;
  }
  return rows;
}

/** The delimiter that brings out the likeliest header or, failing that, is on the most lines. */
function delimiterOf(text: string): string {
  const start = text.lastIndexOf("\n", Math.max(0, text.search(CONTENT))) + 1;
  const lines = text
    .slice(start, start + SAMPLE_LENGTH)
    .replace(/"[^"]*"/g, (quoted) => quoted.replace(/["\t;|,\n]/g, ""))
    .split("\n")
    .filter((line) => CONTENT.test(line))
    .slice(0, MARGIN_ROWS);
  const scored = DELIMITERS.map((delimiter) => {
    const split = lines.map((line) => line.split(delimiter)).filter((cells) => cells.length > 1);
    const header = Math.max(0, ...split.map((cells) => headerScore(cells.map((c) => c.trim()))));
    return { delimiter, header, lines: split.length };
  });
  const [best] = scored.sort((a, b) => b.header - a.header || b.lines - a.lines);
  if (best.header > 0 || 2 * best.lines > lines.length) return best.delimiter;
  if (2 * lines.filter((line) => /\S +[\d.-]+$/.test(line.trim())).length >= lines.length)
    return " ";
  return best.lines > 0 ? best.delimiter : ",";
}

/** Where a row ends whose quoted cells may hold line breaks; undefined if its quotes are wrong. */
function endOfQuotedRow(text: string, start: number, delimiter: string): number | undefined {
  for (let cell = start; ; ) {
    const closed = afterQuoted(text, cell);
    if (closed < 0) return undefined;
    let end = closed;
    while (end < text.length && text[end] !== delimiter && text[end] !== "\n") end++;
    if (closed > cell && text.slice(closed, end).trim() !== "") return undefined;
    if (text[end] !== delimiter) return end;
    cell = end + 1;
  }
}

/** The index after a cell's closing quote: `start` if it is not quoted, -1 if it never closes. */
function afterQuoted(text: string, start: number): number {
  let at = start;
  while (text[at] === " ") at++;
  if (text[at] !== QUOTE) return start;
  do at = text.indexOf(QUOTE, at + 1) + 1;
  while (at > 0 && text[at] === QUOTE);
  return at > 0 ? at : -1;
}

function indexOrEnd(text: string, character: string, from: number): number {
  const index = text.indexOf(character, from);
  return index < 0 ? text.length : index;
}

function unquote(raw: string): string {
  const cell = raw.trim();
  return cell[0] === QUOTE ? cell.slice(1, -1).replaceAll('""', QUOTE).trim() : cell;
}
