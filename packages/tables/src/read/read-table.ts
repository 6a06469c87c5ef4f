import { InputError } from "../input-error.ts";
import { formatCount } from "../remarks.ts";
import { parseSex } from "./cells.ts";
import { COUNTS, ourName, plainName, RATES } from "./columns.ts";
import { splitRows } from "./delimited.ts";
import { type Frame, positionOf } from "./frame.ts";
import { countFootnotes, findHeader } from "./header.ts";
import { withOurNames, withUnits, withValueNamed } from "./naming.ts";
import type { ReadOptions } from "./options.ts";
import { fromPublisher } from "./publishers.ts";
import { filledCells, type Row } from "./row.ts";
import { Table } from "./table.ts";
import { decodeText, type SourceFile } from "./text.ts";
import { asLongRows } from "./wide.ts";

/**
 * Reads one table as people and publishers write it, and presents it with our column names and one
 * observation to a row. `table.notes` says what was decided on the way.
 */
export function readTable(file: SourceFile, options: ReadOptions = {}): Table {
  return tidyTable(readFrame(file, options), options);
}

/** A file's header and rows as they stand, without its titles and footnotes. */
export function readFrame(source: SourceFile, options: ReadOptions): Frame {
  const file = source.name;
  const { text, notes } = decodeText(source, options.encoding);
  const { rows: all, delimiter } = splitRows(text, file);
  const at = findHeader(all);
  const header = all[at];
  if (!header) throw new InputError("The file is empty. Fill it in or remove it.", { file });
  const columns = header
    .cellsFrom(0)
    .map((heading) => ({ name: plainName(heading), heading, scale: 1 }));
  const rows = all.slice(at + 1);
  const footnotes = rows.splice(rows.length - countFootnotes(rows, filledCells(header).length));
  if (at > 0) notes.push(`The header was taken from line ${header.line}, below a title.`);
  if (footnotes.length > 0) {
    notes.push(`The text from line ${footnotes[0].line} on was taken for footnotes.`);
  }
  const title = all
    .slice(0, at)
    .map((row) => filledCells(row).join(" "))
    .join("\n");
  return { file, title, header, columns, rows, delimiter, decimal: options.decimal, notes };
}

export function tidyTable(raw: Frame, options: ReadOptions): Table {
  const { frame, value: published } = fromPublisher(withOurNames(raw, options));
  const mapped = Object.entries(options.columns ?? {}).find(([, theirs]) => theirs === "value");
  const value = mapped?.[0] ?? published ?? options.value;
  const long = asLongRows(withValueNamed(frame, value), value ?? likelyValue(frame));
  return new Table(withoutOtherSex(withUnits(long)));
}

/** What unnamed figures are, by the file's name, or else by whether they have ages. */
function likelyValue(frame: Frame): string {
  const name = ourName(/([^\\/.]*)[^\\/]*$/.exec(frame.file.slice(-200))?.[1] ?? "") ?? "";
  if ([...COUNTS, ...RATES].includes(name)) return name;
  return positionOf(frame, "age") >= 0 ? "population" : "value";
}

function withoutOtherSex(frame: Frame): Frame {
  const position = positionOf(frame, "sex");
  if (position < 0) return frame;
  const isOther = (row: Row): boolean => parseSex(row.cell(position)) === "other";
  const otherSex = frame.rows.filter(isOther);
  if (otherSex.length === 0) return frame;
  const note = `Figures for a third or unstated sex (${formatCount(otherSex.length)}, from line ${otherSex[0].line}) are not among those for females or males.`;
  const rows = frame.rows.filter((row) => !isOther(row));
  return { ...frame, rows, otherSex, notes: [...frame.notes, note] };
}
