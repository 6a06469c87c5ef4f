import { groupBy } from "../collections.ts";
import { formatYears, isMissing, parseSex, parseYears } from "./cells.ts";
import { COUNTS, type Column, ourName, RATES, UNNAMED } from "./columns.ts";
import { type Frame, positionOf } from "./frame.ts";
import type { Row } from "./row.ts";

/** A column whose heading holds a year or a sex: `2020`, `Male`, `deaths_female`, `Women 1998`. */
interface Spread {
  position: number;
  heading: string;
  year?: string;
  sex?: string;
  /** Our name for what else the heading says. */
  measure?: string;
}

/** One of the long rows that a wide one stands for. It has no cells of its own. */
class LongRow implements Row {
  readonly #wide: Row;
  /** For each cell, its position in the wide row, or its text. */
  readonly #sources: readonly (number | string)[];
  readonly #wideWidth: number;

  constructor(wide: Row, sources: readonly (number | string)[], wideWidth: number) {
    this.#wide = wide;
    this.#sources = sources;
    this.#wideWidth = wideWidth;
  }

  get line(): number {
    return this.#wide.line;
  }

  cell(position: number): string {
    const source = this.#sources[position] ?? "";
    return typeof source === "string" ? source : this.#wide.cell(source);
  }

  cellsFrom(position: number): string[] {
    const own = this.#sources.slice(position).map((_, i) => this.cell(position + i));
    return own.concat(this.#wide.cellsFrom(this.#wideWidth));
  }
}

const YEAR_IN_HEADING = /(?<![\d,])(?:x|yr?)?([12]\d{3}(?: ?[-–/] ?\d{2}(?:\d{2})?)?)(?!\d)/;
const SEX_IN_HEADING =
  /(?<![a-z])(?:both[ _]sex(?:es)?|all[ _]sexes|trans[ _]?gender|(?:fe)?males?|(?:wo)?men|boys|girls|total|both)(?![a-z])/;

function readHeading({ heading }: Column, position: number): Spread | undefined {
  let rest = heading
    .slice(0, 200)
    .replace(/([a-z])(Male|Female|Total)/g, "$1 $2")
    .toLowerCase()
    .replace(/\[yr\d{4}\]/, "");
  const yearMatch = rest.includes("per") ? null : YEAR_IN_HEADING.exec(rest);
  const years = parseYears(rest.trim()) ?? (yearMatch ? parseYears(yearMatch[1]) : undefined);
  if (years) rest = parseYears(rest.trim()) ? "" : rest.replace(YEAR_IN_HEADING, "");
  const whole = /^\D+$/.test(rest) && parseSex(rest.trim()) ? rest.trim() : undefined;
  const word = whole || SEX_IN_HEADING.exec(rest)?.[0];
  if (word) rest = rest.replace(word, "");
  const unnamed = ourName(`population ${rest}`) === "population";
  const measure = unnamed ? undefined : ourName(rest);
  const isFigure = unnamed || [...COUNTS, ...RATES].includes(measure ?? "");
  if (!isFigure || !(years || word)) return undefined;
  const sex = word ? parseSex(word) : undefined;
  return { position, heading, year: years && formatYears(years), sex, measure };
}

/** The columns to turn into rows: those with years, or with both sexes, that the table lacks as columns. */
function spreadColumns(frame: Frame): Spread[] {
  const has = (name: string): boolean => positionOf(frame, name) >= 0;
  const found = frame.columns
    .flatMap((column, position) => readHeading(column, position) ?? [])
    .filter(({ year, sex }) => !(year && has("year")) && !(sex && has("sex")));
  const dated = found.filter(({ year }) => year);
  const sexes = new Set(found.map(({ sex }) => sex));
  const spread = dated.length > 0 ? dated : sexes.has("female") && sexes.has("male") ? found : [];
  const positions = new Set(spread.map(({ position }) => position));
  const otherFigures = frame.columns.some(
    ({ name }, position) => !positions.has(position) && [...RATES, ...UNNAMED].includes(name),
  );
  return otherFigures ? [] : spread;
}

/** A table with years or sexes as columns, as one with a row for each. Others are returned as they are. */
export function asLongRows(frame: Frame, value: string): Frame {
  const spread = spreadColumns(frame);
  if (spread.length === 0) return frame;
  const positions = new Set(spread.map(({ position }) => position));
  const kept = [...frame.columns.keys()].filter(
    (position) => !positions.has(position) && frame.columns[position].name !== "",
  );
  const keys = (["year", "sex"] as const).filter((key) => spread.some((one) => one[key]));
  const measures = groupBy(spread, ({ measure }) => measure ?? value);
  const width = frame.columns.findLastIndex(({ name }) => name !== "") + 1;
  const slices = [...groupBy(spread, ({ year, sex = "both" }) => `${year} ${sex}`).values()].map(
    (slice) => {
      const figures = [...measures.values()].map(
        (columns) => slice.find((one) => columns.includes(one))?.position ?? "",
      );
      const labels = keys.map((key) => slice[0][key] ?? "both");
      return { figures, sources: [...kept, ...labels, ...figures] };
    },
  );
  const rows: Row[] = [];
  for (const row of frame.rows) {
    const cells = row.cellsFrom(0);
    for (const { figures, sources } of slices) {
      const isBlank = figures.every((at) => typeof at === "string" || isMissing(cells[at] ?? ""));
      // A series may skip a year, but a blank among ages is for the reader of the ages to judge.
      if (isBlank && keys[0] === "year" && positionOf(frame, "age") < 0) continue;
      rows.push(new LongRow(row, sources, width));
    }
  }
  const columns = [
    ...kept.map((position) => frame.columns[position]),
    ...keys.map((name) => ({ name, heading: name, scale: 1 })),
    ...[...measures].map(([name, [{ heading }]]) => ({ name, heading, scale: 1 })),
  ];
  const what = keys.map((key) => (key === "year" ? "years" : "sexes")).join(" and ");
  const note = `The columns for ${what} were read as rows of ${[...measures.keys()].join(" and ")}.`;
  return { ...frame, columns, rows, notes: [...frame.notes, note] };
}
