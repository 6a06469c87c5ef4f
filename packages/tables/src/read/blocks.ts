import { groupBy } from "../collections.ts";
import { readingNote } from "../notes/reading.ts";
import { parseSex } from "./cells.ts";
import { PLACE_NAMES } from "./columns.ts";
import { columnHeaded, type Frame, hasColumns, noted, positionOf, withoutRows } from "./frame.ts";
import { isNumber } from "./numbers.ts";
import { type CellSource, DerivedRow, filledCells, type Row } from "./row.ts";

/** Columns in which an empty cell has no meaning of its own. */
const NEVER_EMPTY = ["location", "year"];
const AREA_COLUMN = /^(?:area|residence|place_of_residence|locality|urban.rural|rural.urban)$/;
export const PART_OF_AREA = /^(?:urban|rural|semi-urban)(?: areas?)?$/i;
export const WHOLE_AREA = /^(?:total|overall|all(?: areas| localities)?)$/i;

/** Whether a column names only the first row of each block, as merged cells leave it. */
function isMerged(frame: Frame, position: number): boolean {
  const { rows, columns } = frame;
  const { name } = columns[position];
  const [isFirst, age] = [NEVER_EMPTY.includes(name), positionOf(frame, "age")];
  const mayBe = ["sex", "code", ...PLACE_NAMES].includes(name) || AREA_COLUMN.test(name);
  if (!(isFirst || (mayBe && age >= 0)) || !rows[0]?.cell(position)) return false;
  // A few empty cells are omissions. And an empty sex may mean both, unless each block begins alike.
  return rows.every(
    (row, at) =>
      row.cell(position) === "" ||
      (rows[at + 1]?.cell(position) === "" &&
        (isFirst ||
          (row.cell(age) === rows[0].cell(age) && rows[at + 1].cell(age) !== row.cell(age)))),
  );
}

/** A frame whose merged cells have their text on every row. */
export function filledDown(frame: Frame): Frame {
  const hasKeys = hasColumns(frame, "age") || hasColumns(frame, "year") || hasColumns(frame, "sex");
  const merged = [...frame.columns.keys()].filter((at) => hasKeys && isMerged(frame, at));
  if (merged.length === 0) return frame;
  let sources: CellSource[] = [...frame.columns.keys()];
  const rows = frame.rows.map((row) => {
    for (const at of merged) if (row.cell(at) !== "") sources = sources.with(at, row.cell(at));
    return new DerivedRow(row, sources, frame.columns.length);
  });
  const notes = merged.map((at) =>
    readingNote("labels-filled-down", { column: frame.columns[at].name }),
  );
  return noted({ ...frame, rows }, ...notes);
}

/** A table that heads each sex's ages with a row such as `Males`, as one with a column for the sex. */
export function sexesAsColumn(frame: Frame): Frame {
  const age = positionOf(frame, "age");
  if (age < 0 || hasColumns(frame, "sex")) return frame;
  const isHeading = (row: Row): boolean => !filledCells(row).some(isNumber);
  const isTotal = (row: Row): boolean => /^(?:total|all)$/i.test(row.cell(age)) && !isHeading(row);
  const sexOf = (row: Row): string | undefined => {
    const sex = /^\D{3}/.test(row.cell(age)) ? parseSex(row.cell(age)) : undefined;
    return sex === "other" || isTotal(row) ? undefined : sex;
  };
  const found = new Set(frame.rows.map(sexOf));
  if (!found.has("female") || !found.has("male")) return frame;
  const cells: CellSource[] = [...frame.columns.keys()];
  let sources = ["both", ...cells];
  // A total in the last row is everybody's, unless each block has one.
  const hasOwnTotals = frame.rows.filter(isTotal).length === frame.rows.filter(sexOf).length;
  const rows = frame.rows.flatMap((row) => {
    const sex = row === frame.rows.at(-1) && isTotal(row) && !hasOwnTotals ? "both" : sexOf(row);
    if (sex) sources = [sex, ...cells];
    if (sex && isHeading(row)) return [];
    // Figures beside the name of a sex are its total.
    return new DerivedRow(row, sex ? sources.with(age + 1, "") : sources, cells.length);
  });
  return noted(
    { ...frame, columns: [columnHeaded("sex"), ...frame.columns], rows },
    readingNote("labels-filled-down", { column: "sex" }),
  );
}

/** A frame without the urban and rural rows of each place and year that also has their total. */
export function withoutPartsOfAreas(frame: Frame): Frame {
  const area = frame.columns.findIndex(({ name }) => AREA_COLUMN.test(name));
  if (area < 0) return frame;
  const keys = ["location", "year", ...PLACE_NAMES]
    .map((name) => positionOf(frame, name))
    .filter((at) => at >= 0);
  const parts = new Set(
    [...groupBy(frame.rows, (row) => keys.map((at) => row.cell(at)).join("\n")).values()]
      .filter((rows) => rows.some((row) => WHOLE_AREA.test(row.cell(area))))
      .flatMap((rows) => rows.filter((row) => PART_OF_AREA.test(row.cell(area)))),
  );
  return withoutRows(frame, "part-of-total", (row) => parts.has(row));
}
