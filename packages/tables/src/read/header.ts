import { lazy } from "../collections.ts";
import { LIMITS } from "../limits.ts";
import { ageHeadings } from "./age-headings.ts";
import { isMissing, parseSex, parseYears } from "./cells.ts";
import { ourName } from "./columns.ts";
import { isNumber } from "./numbers.ts";
import type { Row } from "./row.ts";

/** The header is looked for in this many rows. */
export const MARGIN_ROWS = 200;
/** So many rows of figures are a table, even under a header with no name that we know. */
const MOST_STRAY_FIGURES = 40;
/** More words than this in a cell make it a sentence. */
export const MOST_WORDS = 3;

/** A whole age, or the number of a date that a spreadsheet made of an age group. */
const MAY_BE_AGE = /^\d{1,3}(?:\.0)?$|^[34]\d{4}$/;

/** Whether a row has a number that cannot be a heading, as a year or one of a run of ages can. */
export function hasFigure(cells: readonly string[]): boolean {
  const isFigure = (cell: string): boolean => isNumber(cell) && !parseYears(cell);
  // Looking for runs of ages is slow, so any number that is no age settles it first.
  if (cells.some((cell) => !MAY_BE_AGE.test(cell) && isFigure(cell))) return true;
  const ages = lazy(() => new Set(ageHeadings(cells).map(({ position }) => position)));
  return cells.some((cell, at) => isFigure(cell) && !ages().has(at));
}

/** How much a row looks like a header: the number of its cells that are names we know. */
export function headerScore(cells: readonly string[]): number {
  if (hasFigure(cells)) return 0;
  const years = cells.filter((cell) => parseYears(cell)).length;
  const names = cells.filter((cell) => ourName(cell)).length;
  const sexes = new Set(cells.map(parseSex));
  const bothSexes = sexes.has("female") && sexes.has("male");
  const hasAges = ageHeadings(cells).length > (names > 0 ? 0 : 3);
  return names + (bothSexes ? 2 : 0) + ((names > 0 && years > 1) || hasAges ? 2 : 0);
}

/** A row near the top of a file. */
interface Candidate {
  index: number;
  width: number;
  filled: string[];
  score: number;
  /** Whether the next row has figures, and as many cells. */
  fits: boolean;
  /** Whether it reads like a title, or stands apart from the next row. */
  isTitle: boolean;
}

/** A row's cells, as far as a header may reach. */
export function leadingCells(row: Row | undefined): string[] {
  return row?.cellsFrom(0).slice(0, LIMITS.columns + 1) ?? [];
}

/** The rows of several cells, each judged only if the search gets so far. */
function* candidates(rows: readonly Row[], isAligned: boolean): Generator<Candidate> {
  for (let index = 0; index < Math.min(MARGIN_ROWS, rows.length); index++) {
    const cells = leadingCells(rows[index]);
    const filled = cells.filter(Boolean);
    if (filled.length < 2) continue;
    const next = leadingCells(rows[index + 1]);
    // Between spaces, every word of a title is a cell.
    const isWords =
      isAligned && next.length > 0 && !(next.some(isNumber) && cells.length <= next.length + 1);
    yield {
      index,
      width: cells.length,
      filled,
      score: isWords ? 0 : headerScore(filled),
      fits: next.length === cells.length && !hasFigure(filled) && hasFigure(next),
      isTitle:
        rows[index + 1]?.line > rows[index].line + 1 ||
        /^table ?\d/i.test(filled[0]) ||
        filled.length < next.filter(Boolean).length ||
        filled.some((cell) => cell.includes(":") || cell.split(" ").length > MOST_WORDS),
    };
  }
}

/** Whether a row is a likelier header than one above it, with no table between them. */
function displaces(later: Candidate, earlier: Candidate): boolean {
  if (!later.fits || earlier.fits || later.filled.some(isMissing)) return false;
  if (later.score === 0 && later.filled.some(isNumber) && earlier.score > 0) return false;
  if (later.width !== earlier.width) return true;
  return (
    later.score === earlier.score &&
    (earlier.isTitle || later.filled.length > earlier.filled.length)
  );
}

/** The index of the header, below any titles. */
export function findHeader(rows: readonly Row[], isAligned: boolean): number {
  let best: Candidate | undefined;
  let figures = 0;
  for (const one of candidates(rows, isAligned)) {
    if (one.filled[0].startsWith("#") && one.score === 0) continue;
    if (!best || one.score > best.score || (figures < 2 && displaces(one, best))) {
      [best, figures] = [one, 0];
    } else if (
      one.score === 0 &&
      one.filled.length >= best.filled.length &&
      one.filled.some(isNumber)
    ) {
      figures++;
      if (best.score > 1 && (best.fits || figures > 1)) break;
      if (figures > MOST_STRAY_FIGURES) break;
    }
  }
  if (!best) return 0;
  // A lone heading over rows with a stray delimiter is still the header.
  const isLone =
    best.score === 0 && !best.fits && best.filled.some(isNumber) && ourName(rows[0].cell(0));
  return isLone ? 0 : best.index;
}
