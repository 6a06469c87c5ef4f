import { type Note, remarksOf } from "@popcast/mcmc-core";
import { groupBy, lazy, memoised } from "../collections.ts";
import { InputError } from "../input-error.ts";
import { groupingNote } from "../notes/grouping.ts";
import { readingNote } from "../notes/reading.ts";
import { listed } from "../wording.ts";
import type { Years } from "../years.ts";
import { type AgeLabel, formatAge, parseAge, parseDateAsAge } from "./age-labels.ts";
import { isMissing, parseSex, parseYears, type Sex } from "./cells.ts";
import { COUNTS, plainName } from "./columns.ts";
import { customaryMark, shownMark } from "./decimal-mark.ts";
import type { Frame } from "./frame.ts";
import { isYearEnd, splitMark, yearOfDate } from "./marks.ts";
import { type DecimalMark, latinDigits, parseNumber, readsEitherWay } from "./numbers.ts";
import type { Row } from "./row.ts";

const ENDS_IN_DIGIT = /\d$/;
const HAS_MARK = /[.,]/;
/** Statistical tables print a dash for nobody. */
const NIL = /^[-–—]$/;

/** What to do about a row that is too long, where its delimiter may be the cause. */
const STRAY_CELLS: Record<string, string> = {
  ",": "Put quotes around names and numbers that hold a comma, and give every column a heading.",
  " ": "Put tabs or commas between the cells if names hold spaces, and give every column a heading.",
};

/** Columns of a life table, none of which can stand for deaths or their rate. */
const LIFE_TABLE = ["lx", "qx", "nqx", "px", "npx", "dx", "ndx", "nlx", "person_years"];

function lifeTableAdvice(wanted: readonly string[]): string {
  return wanted.includes("qx")
    ? "Add the column mx, which is dx divided by Lx; or qx, which is 1 minus the next age's lx divided by this age's, and 1 at the last age."
    : 'Add the column mx, which is dx divided by Lx. "popcast lifetable" works it out from qx.';
}

/** A header and rows. Cells are interpreted when asked for, and a bad one throws an InputError. */
export class Table {
  readonly file: string;
  /** Our names where the headings have one; the rest in lower case, with underscores for spaces. */
  readonly columns: readonly string[];
  readonly rows: readonly Row[];
  /** @internal Rows of a third or unstated sex, which are not among `rows`. */
  readonly otherSex: readonly Row[];
  readonly #frame: Frame;
  readonly #remarks: Note[] = [];
  readonly #notes: string[] = [];
  readonly #noted = new Set<string>();
  readonly #positions = new Map<string, number>();
  /** By position, whether a column was read. */
  readonly #isRead: boolean[] = [];
  readonly #leftOut = new Set<string>([""]);
  readonly #marks = new Map<number, DecimalMark | undefined>();
  readonly #tableMark = lazy(() => shownMark(this.#frame));
  readonly #ages = new Map<string, AgeLabel | "all" | "unstated">();
  readonly #parseYears = memoised((text: string) => this.#yearsIn(latinDigits(text)));
  #lastChecked?: Row;

  /** @internal */
  constructor(frame: Frame) {
    this.file = frame.file;
    this.rows = frame.rows;
    this.otherSex = frame.otherSex ?? [];
    this.columns = frame.columns.map(({ name }) => name);
    this.#frame = frame;
    for (const note of frame.notes) this.note(note);
    for (const [position, name] of this.columns.entries()) {
      if (this.has(name)) {
        throw this.error(`Two columns are called ${name}. Remove one.`, frame.header);
      }
      if (name !== "") this.#positions.set(name, position);
    }
    for (const [position, { heading }] of frame.columns.entries()) {
      const name = plainName(heading);
      if (name !== "" && !this.has(name)) this.#positions.set(name, position);
    }
  }

  /** What the reader decided, in sentences that name the file. It grows as cells are read. */
  get notes(): readonly string[] {
    return this.#notes;
  }

  /** The same as `notes`, as data. Each has the figure `file`. */
  get remarks(): readonly Note[] {
    return this.#remarks;
  }

  /** Adds a note or a plain sentence to `remarks` and `notes`, once, and names the file in it. */
  note(given: string | Note): void {
    const [note] = typeof given === "string" ? remarksOf({ notes: [given] }) : [given];
    if (this.#noted.has(note.text)) return;
    this.#noted.add(note.text);
    const { file } = this;
    const text = `${file}: ${note.text}`;
    this.#remarks.push({ ...note, figures: { file, ...note.figures }, text });
    this.#notes.push(text);
  }

  /** Whether the header has this column, by our name or its own. */
  has(column: string): boolean {
    return this.#positions.has(column);
  }

  /** The first of these columns that the table has. It must have one. */
  require(...choices: string[]): string {
    const found = choices.find((column) => this.has(column));
    if (found) return found;
    const isLifeTable = choices.includes("mx") && LIFE_TABLE.some((column) => this.has(column));
    const remedy = this.#frame.companion
      ? "rename the column that holds it"
      : `say which it is with --map ${choices[0]}=COLUMN`;
    const advice = isLifeTable ? lifeTableAdvice(choices) : `Add it, or ${remedy}.`;
    throw this.error(
      `There is no column ${listed(choices, "or")}; the header has ${listed(this.columns.filter(Boolean))}. ${advice}`,
      this.#frame.header,
    );
  }

  /** A cell without its padding; empty if the column is absent. */
  text(row: Row, column: string): string {
    if (row !== this.#lastChecked) this.#checkWidth(row);
    const position = this.#positions.get(column);
    if (position === undefined) return "";
    this.#isRead[position] = true;
    return row.cell(position);
  }

  /** @internal Notes that columns were not used, each once. By default those that were never read. */
  leaveOut(columns: readonly string[] = this.columns.filter((_, at) => !this.#isRead[at])): void {
    const unused = columns.filter((name) => !this.#leftOut.has(name));
    for (const name of unused) this.#leftOut.add(name);
    if (unused.length > 1) this.note(readingNote("columns-unused", { columns: unused }));
    else if (unused.length > 0) this.note(groupingNote("column-unused", { column: unused[0] }));
  }

  /** The rows by the text of one column, in order of first appearance. */
  rowsBy(column: string): Map<string, Row[]> {
    const position = this.#positions.get(this.require(column)) ?? 0;
    this.#isRead[position] = true;
    return groupBy(this.rows, (row) => row.cell(position));
  }

  /** A number in persons or per person, whatever unit the header states; undefined for an empty cell or `NA`. */
  optionalNumber(row: Row, column: string): number | undefined {
    const cell = this.text(row, column);
    const position = this.#positions.get(column);
    if (position === undefined || isMissing(cell)) return undefined;
    const text = ENDS_IN_DIGIT.test(cell) ? cell : this.#unmarked(cell, "figure");
    const { name, scale } = this.#frame.columns[position];
    const mark = HAS_MARK.test(text) ? this.#markOf(row, position, text) : ".";
    const value = parseNumber(text, mark);
    if (value !== undefined) return scale === 1 ? value : Number((value * scale).toPrecision(15));
    if (NIL.test(text)) {
      if (!COUNTS.includes(name) || !this.has("age")) return undefined;
      this.note(readingNote("dash-as-zero", { column: name }));
      return 0;
    }
    const remedy = `Write digits and a decimal ${mark === "." ? "point" : "comma"} only, as in 12345${mark}6.`;
    return this.#refuse(row, column, "a number", remedy);
  }

  /** A number that must be there. */
  number(row: Row, column: string): number {
    return this.optionalNumber(row, column) ?? this.#refuse(row, column, "a number", "Fill it in.");
  }

  /** The year or period in `year`, or from `year` to `year_end`. */
  years(row: Row): Years {
    const years =
      this.#parseYears(this.text(row, "year")) ??
      this.#refuse(row, "year", "a year or period", "Write it like 2023 or 2015-2020.");
    const end = this.text(row, "year_end");
    if (isMissing(end) || end === `${years.end}`) return { start: years.start, end: years.end };
    return (
      parseYears(`${this.text(row, "year")}-${end}`) ??
      this.#refuse(row, "year_end", "the end of this period", "Write a year no earlier than year.")
    );
  }

  /** The age group, or undefined for all ages (an empty cell, `Total`, or no such column). */
  age(row: Row, column = "age"): AgeLabel | undefined {
    const age = this.ageOrUnstated(row, column);
    return age === "unstated" ? this.#refuseAge(row, column) : age;
  }

  /** @internal */
  ageOrUnstated(row: Row, column = "age"): AgeLabel | "unstated" | undefined {
    const text = this.text(row, column);
    let age =
      this.#ages.get(text) ?? parseAge(latinDigits(text)) ?? parseAge(this.#unmarked(text, "age"));
    if (!age) {
      age = parseDateAsAge(text) ?? this.#refuseAge(row, column);
      this.note(readingNote("date-as-age", { cell: text, age: formatAge(age) }));
    }
    this.#ages.set(text, age);
    if (typeof age === "string") return age === "all" ? undefined : age;
    // The tables that popcast writes give a first age and a span.
    const width = age.width === undefined ? this.optionalNumber(row, "age_span") : undefined;
    return width && Number.isInteger(width) && width > 0 ? { ...age, width } : age;
  }

  /** The sex; `both` for an empty cell or no such column. */
  sex(row: Row, column = "sex"): Sex {
    const sex = parseSex(this.text(row, column));
    if (sex && sex !== "other") return sex;
    return this.#refuse(row, column, "a sex", "Write female or male, or leave it empty for both.");
  }

  /** What a column's numbers were multiplied by, for the unit that the file states. */
  scale(column: string): number {
    return this.#frame.columns[this.#positions.get(column) ?? -1]?.scale ?? 1;
  }

  /** What is left to divide a column by, if the user says that it is per `per`: 1 if the file says so too. */
  divisor(column: string, per = 1): number {
    const scale = this.scale(column);
    if (scale >= 1) return per;
    if (per === 1 || Math.abs(per * scale - 1) < 1e-9) return 1;
    throw this.error(
      `The file gives ${column} per ${Math.round(1 / scale)}, and not per ${per}. Leave out --per.`,
    );
  }

  /** An error placed in this table, for the caller to throw. */
  error(problem: string, row?: Row, column?: string): InputError {
    return new InputError(problem, { file: this.file, line: row?.line, column });
  }

  #unmarked(text: string, kind: Parameters<typeof splitMark>[1]): string {
    const marked = splitMark(text, kind);
    if (marked) this.note(readingNote("mark-ignored", { mark: marked.mark }));
    return marked?.bare ?? text;
  }

  #yearsIn(text: string): Years | undefined {
    const bare = parseYears(text) ? text : this.#unmarked(text, "year");
    const year = yearOfDate(bare);
    if (year === undefined) return parseYears(bare);
    this.note(readingNote(isYearEnd(bare) ? "year-ends-as-years" : "dates-as-years"));
    return { start: year, end: year };
  }

  #markOf(row: Row, position: number, text: string): DecimalMark {
    const frame = this.#frame;
    if (frame.decimal) return frame.decimal;
    if (!this.#marks.has(position)) {
      const shown = shownMark(frame, position) ?? this.#tableMark();
      if (shown === ",") this.note(readingNote("commas-in-numbers", { decimal: shown }));
      this.#marks.set(position, shown);
    }
    const shown = this.#marks.get(position);
    if (shown || !readsEitherWay(text)) return shown ?? ".";
    const mark = customaryMark(frame, position, text);
    if (mark && text.includes(",")) {
      this.note(readingNote("commas-in-numbers", { decimal: mark }));
    }
    if (mark) return mark;
    throw this.error(
      `"${text}" could be ${text.replace(/[.,]/, "")} or ${text.replace(",", ".")}, and no other number shows which. Give --decimal point or --decimal comma.`,
      row,
      this.columns[position],
    );
  }

  #refuseAge(row: Row, column: string): never {
    return this.#refuse(row, column, "an age or age group", "Write it like 7, 5-9 or 75+.");
  }

  #checkWidth(row: Row): void {
    if (row.cellsFrom(this.columns.length).some((cell) => cell !== "")) {
      const remedy =
        STRAY_CELLS[this.#frame.delimiter] ??
        "Give every column a heading, or remove the stray cell.";
      throw this.error(`The row has more cells than the header has names. ${remedy}`, row);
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

/** All of a table's notes once a method has read it, with one that lists the columns it did not use. */
export function closingRemarks(table: Table): Note[] {
  table.leaveOut();
  return [...table.remarks];
}
