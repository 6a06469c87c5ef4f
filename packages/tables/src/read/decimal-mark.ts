import { COUNTS, RATES } from "./columns.ts";
import type { Frame } from "./frame.ts";
import { type DecimalMark, markShownBy } from "./numbers.ts";

/** Columns whose cells may look like decimals without being quantities. */
const LABELS = /^(location|age|sex|parent|.*code|.*id)$/;

/** The decimal mark of the first number that shows one, in a column or in the whole table. */
export function shownMark({ rows, columns }: Frame, position?: number): DecimalMark | undefined {
  for (const row of rows) {
    const cells =
      position === undefined
        ? row.cellsFrom(0).filter((_, i) => !LABELS.test(columns[i]?.name ?? ""))
        : [row.cell(position)];
    for (const cell of cells) {
      const mark = markShownBy(cell);
      if (mark) return mark;
    }
  }
  return undefined;
}

/** The decimal mark of a number like 1,234 or 1.234 in a table that shows none, unless it is in doubt. */
export function customaryMark(
  { delimiter, columns }: Frame,
  position: number,
  text: string,
): DecimalMark | undefined {
  const { name, scale } = columns[position];
  const written = text.includes(",") ? "," : ".";
  if (RATES.includes(name)) return written;
  if (delimiter === ";") return undefined;
  if (delimiter !== "\t") return ".";
  const isPersons = COUNTS.includes(name) && scale === 1;
  return isPersons === (written === ",") ? "." : undefined;
}
