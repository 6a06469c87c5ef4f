import { printableLine } from "./printable.ts";

/** An undefined value is an empty cell. */
export type Cell = string | number | undefined;

/** Text that a spreadsheet might run. Apostrophes count too, so that adding one can be undone. */
const FORMULA = /^['\s]*[=+\-@＝＋－＠]/;
/** What is in these columns is a name, even if it looks like a number. */
const NAME_COLUMNS = ["location", "scenario", "source", "survey"];
const FIELD = /"((?:[^"]|"")*)"(?:,|$)|([^,]*)(?:,|$)/y;

const POWERS = Array.from({ length: 13 }, (_, power) => Number(`1e${power}`));

/** `Number(size.toPrecision(7))` for a size below 100,000, several times as fast. */
function sevenDigits(size: number): number {
  let decimals = 2;
  while (decimals < POWERS.length && size * POWERS[decimals] < 1e6) decimals++;
  const scaled = size * POWERS[decimals];
  const whole = Math.round(scaled);
  // Near a tie, the product's own rounding could decide. NaN means that the size is too small.
  const isClear = Math.abs(scaled - whole) < 0.499999;
  return isClear ? whole / POWERS[decimals] : Number(size.toPrecision(7));
}

export function numberCell(value: number): string {
  if (!Number.isFinite(value)) throw new Error(`Refusing to write ${value} into a table.`);
  if (Math.abs(value) >= 1e5) return `${Math.round(value * 100) / 100}`;
  return `${Number.isInteger(value) ? value : Math.sign(value) * sevenDigits(Math.abs(value))}`;
}

function textCell(text: string): string {
  const line = printableLine(text);
  // A leading apostrophe stops a spreadsheet from running the text as a formula.
  const inert = FORMULA.test(line) ? `'${line}` : line;
  return /[",;]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/** One line of CSV, with numbers to at least seven significant digits. */
export function csvLine(cells: readonly Cell[]): string {
  const texts = cells.map((cell) =>
    typeof cell === "number" ? numberCell(cell) : textCell(cell ?? ""),
  );
  return `${texts.join(",")}\n`;
}

/** A cell's text as it was before it was made inert. */
function originalText(text: string): string {
  return text.startsWith("'") && FORMULA.test(text) ? text.slice(1) : text;
}

function fieldsOf(line: string): string[] {
  if (!line.includes('"')) return line.split(",");
  const fields: string[] = [];
  for (FIELD.lastIndex = 0; FIELD.lastIndex < line.length; ) {
    const [, quoted, bare] = FIELD.exec(line) as RegExpExecArray;
    fields.push(bare ?? quoted.replaceAll('""', '"'));
  }
  return fields;
}

/** Only what would be written back the same is a number, so 007 and 1e5 stay text. */
function cellOf(field: string, isName: boolean): Cell {
  if (field === "") return undefined;
  const value = Number(field);
  return !isName && Number.isFinite(value) && `${value}` === field ? value : originalText(field);
}

/** Reads back the lines of `csvLine`, of which the first is a header. */
export function* csvRows(chunks: Iterable<Uint8Array>): Generator<Cell[]> {
  const decoder = new TextDecoder();
  let isName: boolean[] | undefined;
  let rest = "";
  for (const chunk of chunks) {
    const lines = (rest + decoder.decode(chunk, { stream: true })).split("\n");
    rest = lines.pop() as string;
    for (const fields of lines.map(fieldsOf)) {
      yield fields.map((field, column) => cellOf(field, isName?.[column] ?? true));
      isName ??= fields.map((name) => NAME_COLUMNS.includes(name));
    }
  }
}
