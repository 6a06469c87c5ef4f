import { groupBy } from "../collections.ts";
import { InputError } from "../input-error.ts";
import { checkLimit } from "../limits.ts";
import { readingNote } from "../notes/reading.ts";
import { formatYears } from "../years.ts";
import { isMissing, parseSex, parseYears } from "./cells.ts";
import { COUNTS, type Column, ourName, RATES, scaleIn, UNNAMED } from "./columns.ts";
import { type Frame, positionOf } from "./frame.ts";
import { splitMark } from "./marks.ts";
import { isNumber } from "./numbers.ts";
import { cutOut, DerivedRow, type Row } from "./row.ts";

/** A column whose heading holds a year or a sex: `2020`, `Male`, `deaths_female`, `Women 1998`. */
interface Spread {
  position: number;
  heading: string;
  year?: string;
  sex?: string;
  /** Our name for what else the heading says. */
  measure?: string;
}

const FIGURES = [...COUNTS, ...RATES, ...UNNAMED];
const YEAR_IN_HEADING = /(?<![\d,])(?:x|yr?)?([12]\d{3}(?: ?[-–/] ?\d{2}(?:\d{2})?)?)(?!\d)/;
const SEX_IN_HEADING =
  /(?<![a-z])(?:both[ _]sex(?:es)?|all[ _]sexes|trans[ _]?gender|(?:fe)?males?|(?:wo)?men|total|both)(?![a-z])/;

function readHeading({ name, heading, mapped }: Column, position: number): Spread | undefined {
  // A lone x is an age, or R's row numbers; boys and girls are the two sides of a sex ratio.
  if (["", "x", "boys", "girls"].includes(name)) return undefined;
  let rest = (mapped ? name : (splitMark(heading, "year")?.bare ?? heading))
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
  const isFigure = unnamed || FIGURES.includes(measure ?? "");
  if (!isFigure || !(years || word)) return undefined;
  // Each third category keeps its own word, so that two of them are not taken for a repeat.
  const sex = word && parseSex(word) !== "other" ? parseSex(word) : word;
  return { position, heading, year: years && formatYears(years), sex, measure };
}

/** The columns to turn into rows: those with years, or with both sexes, unless their meaning is in doubt. */
function spreadColumns(frame: Frame, value: string): Spread[] {
  const has = (name: string): boolean => positionOf(frame, name) >= 0;
  const found = frame.columns
    .flatMap((column, position) => readHeading(column, position) ?? [])
    .filter(({ year, sex }) => !(year && has("year")) && !(sex && has("sex")));
  const dated = found.filter(({ year }) => year);
  const sexes = new Set(found.map(({ sex }) => sex));
  if (dated.length === 0 && !(sexes.has("female") && sexes.has("male"))) return [];
  const isUnnamed = value === "value" && found.every(({ measure }) => !measure);
  if (dated.length === 0 && isUnnamed) return [];
  const spread = dated.length > 0 ? dated : withTotals(frame, found, value);
  const positions = new Set(spread.map(({ position }) => position));
  // Any other figure would be repeated on each new row, as if it were that year's or sex's own.
  const isAlone = frame.columns.every(
    ({ name }, at) => positions.has(at) || !(FIGURES.includes(name) || isNumber(name)),
  );
  const isMixed =
    spread.some(({ measure }) => !measure) &&
    spread.some(({ measure }) => measure && measure !== value);
  const distinct = groupBy(
    spread,
    ({ year, sex, measure }) => `${year} ${sex} ${measure ?? value}`,
  );
  const isRepeated = [...distinct.values()].some((same) => same.length > 1);
  return isAlone && !isMixed && !isRepeated ? spread : [];
}

/** Beside `male` and `female`, a column `population` is their total. */
function withTotals(frame: Frame, bySex: Spread[], value: string): Spread[] {
  const measures = new Set(bySex.map(({ measure }) => measure ?? value));
  const totals = frame.columns.flatMap(({ name, heading }, position) =>
    measures.has(name) && !bySex.some((one) => one.position === position)
      ? [{ position, heading, sex: "both", measure: name }]
      : [],
  );
  return [...bySex, ...totals];
}

/** A table with years or sexes as columns, as one with a row for each. Others are returned as they are. */
export function asLongRows(frame: Frame, value: string): Frame {
  const spread = spreadColumns(frame, value);
  if (spread.length === 0) return frame;
  const positions = new Set(spread.map(({ position }) => position));
  const kept = [...frame.columns.keys()].filter(
    (position) => !positions.has(position) && frame.columns[position].name !== "",
  );
  const keys = (["year", "sex"] as const).filter((key) => spread.some((one) => one[key]));
  const measures = groupBy(spread, ({ measure }) => measure ?? value);
  const slices = [...groupBy(spread, ({ year, sex = "both" }) => `${year} ${sex}`).values()].map(
    (slice) => {
      const figures = [...measures.values()].map(
        (columns) => slice.find((one) => columns.includes(one))?.position ?? "",
      );
      const labels = keys.map((key) => slice[0][key] ?? "both");
      return { figures, sources: [...kept, ...labels, ...figures] };
    },
  );
  checkLimit("rows", frame.rows.length * slices.length, { file: frame.file });
  // A series may skip a year, but a blank among ages is for the reader of the ages to judge.
  const skipsBlanks = keys[0] === "year" && positionOf(frame, "age") < 0;
  const rows: Row[] = [];
  const emptyLines: number[] = [];
  for (const row of frame.rows) {
    const before = rows.length;
    const wide = cutOut(row);
    for (const { figures, sources } of slices) {
      const isBlank = figures.every((at) => typeof at === "string" || isMissing(wide.cell(at)));
      if (!(isBlank && skipsBlanks)) rows.push(new DerivedRow(wide, sources, frame.columns.length));
    }
    if (rows.length === before) emptyLines.push(row.line);
  }
  const columns = [
    ...kept.map((position) => frame.columns[position]),
    ...keys.map((name) => ({ name, heading: name, scale: 1 })),
    ...[...measures].map(([name, own]) => ({ name, heading: unitOf(frame, name, own), scale: 1 })),
  ];
  const note = readingNote("columns-as-rows", { keys, measures: [...measures.keys()] });
  const left = emptyLines.length > 0 ? [readingNote("empty-rows", { lines: emptyLines })] : [];
  return { ...frame, columns, rows, notes: [...frame.notes, note, ...left] };
}

/** The heading of a column made of several, which states their unit if they agree on one. */
function unitOf({ file, header }: Frame, name: string, columns: Spread[]): string {
  const scale = scaleIn(columns[0].heading, name);
  const other = columns.find(({ heading }) => scaleIn(heading, name) !== scale);
  if (!other) return scale === 1 ? name : columns[0].heading;
  throw new InputError(
    `"${columns[0].heading}" and "${other.heading}" state different units. Give them the same one.`,
    { file, line: header.line },
  );
}
