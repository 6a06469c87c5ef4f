import { InputError } from "../input-error.ts";
import { readingNote } from "../notes/reading.ts";
import { COUNTS, type Column, scaleIn, unitsIn } from "./columns.ts";
import { type Frame, hasColumns, textsOf } from "./frame.ts";

const UNIT_COLUMN = /^(?:units?|unit_of_measure|unit_measure|unit_mult|unit_multiplier)$/;
/** A title's "per 1,000" is that of the rates by age, and not of these. */
const OWN_UNIT_ONLY = ["tfr", "srb", "net_migration_rate"];

/** What a cell of units says of a column. SDMX gives a power of ten, or a code such as THS. */
function scaleInCell(text: string, unitColumn: string, name: string): number {
  if (unitColumn.startsWith("unit_mult") && /^\d$/.test(text))
    return COUNTS.includes(name) ? 10 ** Number(text) : 1;
  return scaleIn(`(${text.replace(/^THS(?:_PER)?$/, "thousands")})`, name);
}

/** What the title says of the figures, and the column `indicator` if all rows have the same. */
export function captionOf(frame: Frame): string {
  const indicators = textsOf(frame, "indicator");
  return indicators.size === 1 ? `${frame.title}\n${[...indicators]}` : frame.title;
}

/** The column of units that scales some figures, if there is one. */
function unitColumnOf(frame: Frame, name: string): { from: string; scale: number } | undefined {
  for (const { name: from } of frame.columns.filter((one) => UNIT_COLUMN.test(one.name))) {
    const texts = [...textsOf(frame, from)].filter(Boolean);
    const scales = new Set(texts.map((text) => scaleInCell(text, from, name)));
    const [scale = 1] = scales;
    if (scales.size === 1 && scale !== 1) return { from, scale };
    if (scales.size > 1 && !hasColumns(frame, "indicator") && !hasColumns(frame, "series")) {
      throw new InputError(
        `The column ${from} gives ${name} in different units. Bring all rows to one unit.`,
        { file: frame.file },
      );
    }
  }
  return undefined;
}

/**
 * Applies the units that the headings state. Those of a column of units or of the title apply to
 * counts only if one column has them.
 */
export function withUnits(frame: Frame): Frame {
  const notes = [...frame.notes];
  const title = unitsIn(captionOf(frame));
  const counts = frame.columns.filter(({ name }) => COUNTS.includes(name));
  const used = new Set<string>();
  const scaled = frame.columns.map((column): Column => {
    const { name, heading } = column;
    const own = scaleIn(heading, name);
    if (own === 1 && OWN_UNIT_ONLY.includes(name)) return column;
    const stated = own === 1 ? unitColumnOf(frame, name) : undefined;
    const scale = own === 1 ? (stated?.scale ?? scaleIn(title, name)) : own;
    if (scale === 1) return column;
    if (own === 1 && counts.length > 1 && COUNTS.includes(name)) {
      notes.push(readingNote("unit-not-applied", { column: name, scale }));
      return column;
    }
    if (stated) used.add(stated.from);
    const statedIn = own !== 1 ? "heading" : stated ? "column of units" : "title";
    notes.push(readingNote("unit-applied", { column: name, scale, statedIn }));
    return { ...column, scale };
  });
  const columns = scaled.map((one) => (used.has(one.name) ? { ...one, name: "" } : one));
  return { ...frame, columns, notes };
}
