import { groupBy } from "../collections.ts";
import { InputError } from "../input-error.ts";
import { listed } from "../remarks.ts";
import type { AgeLabel, Sex, Years } from "./cells.ts";
import { isMissing, parseAge, parseNumber, parseSex, parseYears } from "./cells.ts";
import { splitRows } from "./delimited.ts";
import type { Row } from "./row.ts";
import { decodeText, type SourceFile } from "./text.ts";

/** A header and rows. Cells are interpreted when asked for, and a bad one throws an InputError. */
export class Table {
  readonly file: string;
  /** Column names in lower case, with underscores for spaces. */
  readonly columns: readonly string[];
  readonly rows: readonly Row[];
  readonly #header: Row;
  readonly #width: number;
  #lastChecked?: Row;
  readonly #positions = new Map<string, number>();

  constructor(file: string, headerAndRows: readonly Row[]) {
    const [header, rows] = [headerAndRows[0], headerAndRows.slice(1)];
    if (!header) throw new InputError("The file is empty. Fill it in or remove it.", { file });
    this.file = file;
    this.rows = rows;
    this.#header = header;
    this.columns = header.cellsFrom(0).map((name) => name.toLowerCase().replace(/\s+/g, "_"));
    for (const [position, name] of this.columns.entries()) {
      if (this.has(name)) throw this.error(`Two columns are called ${name}. Remove one.`, header);
      if (name !== "") this.#positions.set(name, position);
    }
    this.#width = this.columns.findLastIndex((name) => name !== "") + 1;
  }

  /** Whether the header has this column. */
  has(column: string): boolean {
    return this.#positions.has(column);
  }

  /** The first of these columns that the table has. It must have one. */
  require(...choices: string[]): string {
    const found = choices.find((column) => this.has(column));
    if (found) return found;
    throw this.error(
      `There is no column ${listed(choices, "or")}; the header has ${listed(this.columns)}. Add or rename a column.`,
      this.#header,
    );
  }

  /** A cell without its padding; empty if the column is absent. */
  text(row: Row, column: string): string {
    if (row !== this.#lastChecked) this.#checkWidth(row);
    const position = this.#positions.get(column);
    return position === undefined ? "" : row.cell(position);
  }

  /** The rows by the text of one column, in order of first appearance. */
  rowsBy(column: string): Map<string, Row[]> {
    const position = this.columns.indexOf(this.require(column));
    return groupBy(this.rows, (row) => row.cell(position));
  }

  /** A number, or undefined for an empty cell or `NA`. */
  optionalNumber(row: Row, column: string): number | undefined {
    const text = this.text(row, column);
    if (isMissing(text)) return undefined;
    return (
      parseNumber(text) ??
      this.#refuse(row, column, "a number", "Write digits and a decimal point only, as in 12345.6.")
    );
  }

  /** A number that must be there. */
  number(row: Row, column: string): number {
    return this.optionalNumber(row, column) ?? this.#refuse(row, column, "a number", "Fill it in.");
  }

  /** The year or period in `year`, or from `year` to `year_end`. */
  years(row: Row): Years {
    const years =
      parseYears(this.text(row, "year")) ??
      this.#refuse(row, "year", "a year or period", "Write it like 2023 or 2015-2020.");
    const end = this.text(row, "year_end");
    if (isMissing(end) || end === `${years.end}`) return years;
    return (
      parseYears(`${this.text(row, "year")}-${end}`) ??
      this.#refuse(row, "year_end", "the end of this period", "Write a year no earlier than year.")
    );
  }

  /** The age group, or undefined for all ages (an empty cell, `Total`, or no such column). */
  age(row: Row, column = "age"): AgeLabel | undefined {
    const age =
      parseAge(this.text(row, column)) ??
      this.#refuse(row, column, "an age or age group", "Write it like 7, 5-9 or 75+.");
    return age === "all" ? undefined : age;
  }

  /** The sex; `both` for an empty cell or no such column. */
  sex(row: Row, column = "sex"): Sex {
    return (
      parseSex(this.text(row, column)) ??
      this.#refuse(row, column, "a sex", "Write female or male, or leave it empty for both.")
    );
  }

  /** An error placed in this table, for the caller to throw. */
  error(problem: string, row?: Row, column?: string): InputError {
    return new InputError(problem, { file: this.file, line: row?.line, column });
  }

  #checkWidth(row: Row): void {
    if (row.cellsFrom(this.#width).some((cell) => cell !== "")) {
      throw this.error(
        `The row has more cells than the header's ${this.#width}. Put quotes around names that hold a comma, and write numbers without commas.`,
        row,
      );
    }
    this.#lastChecked = row;
  }

  #refuse(row: Row, column: string, expected: string, remedy: string): never {
    this.require(column);
    const text = this.text(row, column);
    const found = text === "" ? "An empty cell" : JSON.stringify(text.slice(0, 60));
    throw this.error(`${found} is not ${expected}. ${remedy}`, row, column);
  }
}

/** Reads one comma-, tab- or semicolon-separated UTF-8 file whose first row is its header. */
export function readTable(file: SourceFile): Table {
  return new Table(file.name, splitRows(decodeText(file), file.name));
}
