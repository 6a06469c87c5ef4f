import { strToU8, Zip, ZipDeflate } from "fflate";
import type { Cell } from "../csv/csv.ts";
import { type WrittenSheet, workbookFiles } from "./package.ts";
import { rowsEnd, rowsStart, rowXml, type SharedTexts, type SheetLook } from "./xml.ts";

/** A table, whose first row is its header. */
export interface Sheet extends SheetLook {
  readonly name: string;
  readonly rows: Iterable<readonly Cell[]>;
}

/** Excel's limits. */
const MOST_ROWS = 1_048_576;
const NAME_LETTERS = 31;

const BATCH_LETTERS = 1 << 20;
/** A zip file holds local time, so this is the same date everywhere. */
const NO_DATE = new Date(2000, 0, 1, 12);

/** A name that Excel accepts and that no earlier sheet has: forecast, forecast 2, and so on. */
function sheetName(name: string, taken: readonly string[]): string {
  const stem = name.replace(/[^\p{L}\p{N} _+-]/gu, "-");
  for (let number = 1; ; number++) {
    const suffix = number === 1 ? "" : ` ${number}`;
    const candidate = stem.slice(0, NAME_LETTERS - suffix.length) + suffix;
    if (!taken.some((one) => one.toLowerCase() === candidate.toLowerCase())) return candidate;
  }
}

/**
 * The bytes of an .xlsx file, made as the rows come, since a world's forecast has millions of cells.
 * A table too long for a sheet goes on in the next, under the same header.
 */
export function* workbookParts(
  sheets: readonly Sheet[],
  mostRows = MOST_ROWS,
): Generator<Uint8Array> {
  const parts: Uint8Array[] = [];
  const zip = new Zip((error, part) => {
    if (error) throw error;
    parts.push(part);
  });
  const open = (path: string): ((text: string, isLast: boolean) => void) => {
    const entry = Object.assign(new ZipDeflate(path, { level: 3 }), { mtime: NO_DATE });
    zip.add(entry);
    return (text: string, isLast: boolean): void => entry.push(strToU8(text), isLast);
  };
  const written: WrittenSheet[] = [];
  const texts: SharedTexts = new Map();
  for (const { name, rows, ...look } of sheets) {
    const remaining = rows[Symbol.iterator]();
    const header: readonly Cell[] = remaining.next().value ?? [];
    let next = remaining.next();
    do {
      const write = open(`xl/worksheets/sheet${written.length + 1}.xml`);
      let text = rowsStart(header, look) + rowXml(header, 1, look, texts);
      let row = 2;
      for (; !next.done && row <= mostRows; row++, next = remaining.next()) {
        text += rowXml(next.value, row, look, texts);
        if (text.length < BATCH_LETTERS) continue;
        write(text, false);
        text = "";
        yield* parts.splice(0);
      }
      write(text + rowsEnd(header.length, row - 1), true);
      const taken = written.map((sheet) => sheet.name);
      written.push({
        ...look,
        name: sheetName(name, taken),
        columns: header.length,
        rows: row - 1,
      });
    } while (!next.done);
  }
  for (const [path, text] of Object.entries(workbookFiles(written, texts))) open(path)(text, true);
  zip.end();
  yield* parts;
}
