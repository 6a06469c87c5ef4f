import { parseAge } from "./age-labels.ts";
import { parseSex, parseYears } from "./cells.ts";
import { ourName } from "./columns.ts";
import { MOST_WORDS } from "./header.ts";
import { isNumber } from "./numbers.ts";
import { filledCells, type Row } from "./row.ts";

const NOTE_MARK =
  /^(?:(?:data )?sources?\b|fuentes?\b|fonte\b|quelle\b|notas?\b|(?:foot)?notes?\b|last updated|https?:|[*#†‡©¹²³]|\(?\w[)/] |\[\w{1,2}\])/i;
/** What follows one of these is notes, whatever it looks like. */
const NOTES_HEADING =
  /^(?:(?:(?:foot)?notes?|(?:data )?sources?|symbols?(?: legend)?|legend|special values?|(?:available|observation) flags)(?:\(s\))? ?(?::|$)|(?:footnote|fn)seqid$|[-_]{3,}$)/i;
/** The number or letter of a footnote, in a cell of its own. */
const REFERENCE = /^\(?(?:\d{1,3}|[a-z])\)?$/i;

function isLabel(cell: string): boolean {
  return Boolean(parseAge(cell) ?? parseYears(cell) ?? parseSex(cell));
}

function isSentence(cells: readonly string[]): boolean {
  const words = (cell: string): number => cell.split(" ").length;
  if (cells.length === 2 && REFERENCE.test(cells[0])) {
    return words(cells[1]) > MOST_WORDS && !isLabel(cells[1]);
  }
  if (cells.some(isNumber) || isLabel(cells[0])) return false;
  return (
    words(cells[0]) > MOST_WORDS ||
    (!cells.some(isLabel) && words(cells.join(" ")) > 2 * MOST_WORDS)
  );
}

/** The number of rows at the end that are notes rather than data. */
export function countFootnotes(
  rows: readonly Row[],
  headings: string[],
  isAligned: boolean,
): number {
  const width = headings.filter(Boolean).length;
  // In a list of places, a long name alone on its row is no sentence.
  const isList =
    headings.map(ourName).includes("parent") || headings.map(ourName).at(-1) === "code";
  const hasFigures =
    !isList && width > 1 && rows.slice(0, 5).some((row) => filledCells(row).some(isNumber));
  // Between spaces, every word of a sentence is a cell.
  const cellsOf = (row: Row): string[] => {
    const cells = filledCells(row);
    const figures = cells.filter((cell) => /\d/.test(cell)).length;
    const isWords =
      isAligned && (figures === 0 || (2 * figures < cells.length - 2 && cells.length !== width));
    return isWords ? [cells.join(" ")] : cells;
  };
  let start = rows.length;
  let isUnbroken = true;
  for (let at = rows.length - 1; at > 0; at--) {
    const cells = cellsOf(rows[at]);
    const [first = ""] = cells;
    const hasNumber = cells.slice(1).some(isNumber);
    const isMarked =
      NOTE_MARK.test(first) && (cells.length !== width || !hasNumber || first.includes(":"));
    if (hasNumber && !isMarked) break;
    const isNote = isMarked || (hasFigures && cells.length > 0 && isSentence(cells));
    const isApart = rows[at].line > rows[at - 1].line + 1;
    const isAlone = hasFigures && cells.length === 1 && !isLabel(first) && !isNumber(first);
    isUnbroken &&= isNote || (isAlone && isApart);
    if (
      isUnbroken ||
      (hasFigures && (NOTES_HEADING.test(first) || (isApart && (isNote || isAlone))))
    ) {
      [start, isUnbroken] = [at, true];
    }
  }
  return rows.length - start;
}
