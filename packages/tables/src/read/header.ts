import { parseAge } from "./age-labels.ts";
import { parseSex, parseYears } from "./cells.ts";
import { ourName } from "./columns.ts";
import { isNumber } from "./numbers.ts";
import { filledCells, type Row } from "./row.ts";

/** The header is looked for in this many rows, and footnotes in as many. */
export const MARGIN_ROWS = 40;
const NOTE_MARK = /^(?:(?:data )?sources?\b|(?:foot)?notes?\b|last updated|[*#†©]|\(?\w[)/] )/i;

/** How much a row looks like a header: the number of its cells that are names we know. */
export function headerScore(cells: readonly string[]): number {
  const years = cells.filter((cell) => parseYears(cell)).length;
  if (cells.some((cell) => isNumber(cell) && !parseYears(cell))) return 0;
  const names = cells.filter((cell) => ourName(cell)).length;
  const sexes = new Set(cells.map(parseSex));
  const bothSexes = sexes.has("female") && sexes.has("male");
  return names + (bothSexes ? 2 : 0) + (names > 0 && years > 1 ? 2 : 0);
}

/** The index of the header, below any titles. */
export function findHeader(rows: readonly Row[]): number {
  const top = rows.slice(0, MARGIN_ROWS).map(filledCells);
  const firstWide = top.findIndex((cells) => cells.length > 1 && !cells[0].startsWith("#"));
  if (firstWide < 0) return 0;
  let [best, bestScore] = [firstWide, 0];
  for (const [index, cells] of top.entries()) {
    if (cells.length < 2) continue;
    const score = headerScore(cells);
    if (score > bestScore) [best, bestScore] = [index, score];
    if (bestScore > 1 && score === 0 && cells.length >= top[best].length) break;
  }
  // A lone heading over rows with a stray delimiter is still the header.
  return bestScore === 0 && ourName(top[0][0] ?? "") && top[firstWide].some(isNumber) ? 0 : best;
}

/** The number of rows at the end that are notes rather than data. */
export function countFootnotes(rows: readonly Row[], headings: string[]): number {
  const width = headings.filter(Boolean).length;
  // In a list of places, a long name alone on its row is no sentence.
  const isList =
    headings.map(ourName).includes("parent") || headings.map(ourName).at(-1) === "code";
  const hasFigures = !isList && width > 1 && rows.length > 0 && filledCells(rows[0]).some(isNumber);
  let count = 0;
  while (count < Math.min(MARGIN_ROWS, rows.length - 1)) {
    const cells = filledCells(rows[rows.length - 1 - count]);
    const [first = ""] = cells;
    const isData = cells.length === width && cells.slice(1).some(isNumber) && !first.includes(":");
    const isProse =
      hasFigures &&
      first.split(" ").length > 3 &&
      !parseAge(first) &&
      !cells.some((cell) => isNumber(cell));
    if (isData || !(NOTE_MARK.test(first) || isProse)) break;
    count++;
  }
  return count;
}

/**
 * The headings of a header that takes two rows, years or measures above and sexes below, as merged
 * cells leave them; undefined if these rows are not such a header.
 */
export function stackedHeadings(
  above: Row | undefined,
  below: Row | undefined,
): string[] | undefined {
  if (!above || !below) return undefined;
  const [upper, lower] = [above.cellsFrom(0), below.cellsFrom(0)];
  const sexes = new Set(lower.map(parseSex));
  if (!sexes.has("female") || !sexes.has("male") || lower.some(isNumber)) return undefined;
  const isSex = (cell = ""): boolean => cell !== "" && parseSex(cell) !== undefined;
  const labels = upper.flatMap((cell, i) =>
    cell === "" || isSex(lower[i]) ? [] : [[cell, lower[i]]],
  );
  const spans = new Set(upper.filter((cell, i) => cell !== "" && isSex(lower[i])));
  if (labels.some(([cell, under]) => under && under !== cell)) return undefined;
  if (spans.size === 0 && !labels.some(([cell]) => ourName(cell))) return undefined;
  // One span over all the sexes, such as "Number of persons", tells no column from another.
  const tellsApart = spans.size > 1 || [...spans].some((cell) => parseYears(cell) || ourName(cell));
  let span = "";
  return Array.from({ length: Math.max(upper.length, lower.length) }, (_, i) => {
    span = isSex(lower[i]) && tellsApart ? upper[i] || span : "";
    return `${span} ${lower[i] || upper[i] || ""}`.trim();
  });
}
