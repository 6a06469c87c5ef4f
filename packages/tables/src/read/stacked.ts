import { groupBy } from "../collections.ts";
import { checkLimit } from "../limits.ts";
import { readingNote } from "../notes/reading.ts";
import { parseAge } from "./age-labels.ts";
import { PART_OF_AREA, WHOLE_AREA } from "./blocks.ts";
import { isMissing, parseSex, parseYears } from "./cells.ts";
import { ourName } from "./columns.ts";
import { columnHeaded, type Frame, noted, type Span } from "./frame.ts";
import { hasFigure, leadingCells } from "./header.ts";
import { isNumber } from "./numbers.ts";
import { cutOut, DerivedRow, type Row } from "./row.ts";

/** The rows of a file that make up its header, and what they say. */
export interface Header {
  /** The indices of its first and last row. */
  top: number;
  bottom: number;
  headings: string[];
  spans?: Span[];
}

const LABELS = ["location", "code", "year", "sex", "age"];

/**
 * The headings of a header that takes two rows, years or measures above and sexes below, as merged
 * cells leave them; undefined if these rows are not such a header.
 */
function sexesBelow(above: Row | undefined, below: Row | undefined): string[] | undefined {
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

/** Each of a row's labels, repeated over the columns that its merged cell covered. */
export function filledRight(cells: readonly string[], from: number, width: number): string[] {
  let label = "";
  return Array.from({ length: width }, (_, at) => {
    if (at >= from) label = cells[at] || label;
    return label;
  });
}

/** Urban and rural areas, in a row that stands above other headings. */
function areasOf(upper: readonly string[], lower: readonly string[]): Span | undefined {
  const isArea = (cell: string): boolean => PART_OF_AREA.test(cell) || WHOLE_AREA.test(cell);
  const from = upper.findIndex(isArea);
  const given = upper.slice(from).filter(Boolean);
  const below = lower.slice(from).filter(Boolean);
  const isRepeated = new Set(below).size < below.length && !below.some(isNumber);
  if (!given.every(isArea) || !given.some((cell) => PART_OF_AREA.test(cell)) || !isRepeated)
    return undefined;
  return { heading: "area", labels: filledRight(upper, from, lower.length) };
}

/** The sexes or years of a row that stands above other headings. */
function spanOf(upper: readonly string[], lower: readonly string[]): Span | undefined {
  const isSex = (cell: string): boolean => /\D/.test(cell) && parseSex(cell) !== undefined;
  const from = upper.findIndex((cell) => isSex(cell) || parseYears(cell));
  if (from < 0) return undefined;
  // Columns such as notes may follow the spans, under headings of their own.
  const end = upper.findLastIndex((cell) => isSex(cell) || parseYears(cell)) + 1;
  const after = upper.findIndex((cell, at) => at >= end && cell !== "");
  const to = after < 0 ? lower.length : after;
  const given = upper.slice(from, end).filter(Boolean);
  const sexes = new Set(given.map(parseSex));
  const isBySex = given.every(isSex) && sexes.has("female") && sexes.has("male");
  if (!isBySex && !(given.every(parseYears) && new Set(given).size > 1)) return undefined;
  const labels = filledRight(upper, from, to);
  const below = lower.slice(from, to).filter(Boolean);
  const distinct = new Set(below);
  const isRepeated = distinct.size < below.length && (distinct.size > 1 || ourName(below[0]));
  const isCovering = below.length >= 2 * new Set(given).size || !below.some(isNumber);
  if (!isRepeated || !isCovering || (!isBySex && below.some(parseYears))) return undefined;
  return { heading: isBySex ? "sex" : "year", labels };
}

/** A header whose last row is `bottom`, with sexes or years above measures. */
function spannedHeader(rows: readonly Row[], bottom: number): Header | undefined {
  const lower = leadingCells(rows[bottom]);
  if (
    lower.length === 0 ||
    hasFigure(lower) ||
    lower.some((cell) => cell !== "" && isMissing(cell))
  )
    return undefined;
  const spans: Span[] = [];
  const above: string[][] = [];
  for (let at = bottom - 1; at >= Math.max(0, bottom - 2); at--) {
    const upper = rows[at].cellsFrom(0);
    const span = areasOf(upper, lower) ?? spanOf(upper, lower);
    if (!span || span.heading === spans[0]?.heading) break;
    spans.unshift(span);
    above.push(upper);
  }
  if (spans.length === 0) return undefined;
  const width = Math.max(lower.length, ...above.map(({ length }) => length));
  const headings = Array.from({ length: width }, (_, at) => {
    const cell = lower[at] ?? "";
    const isStub = spans.every(({ labels }) => !labels[at]);
    const stubs = isStub ? [cell, ...above.map((upper) => upper[at] ?? "")] : [cell];
    const heading = stubs.find(ourName) ?? stubs.find(Boolean) ?? "";
    return heading === "x" ? "age" : heading;
  });
  const isData = spans.every(({ labels }) => !labels[0]) && typeof parseAge(lower[0]) === "object";
  return isData ? undefined : { top: bottom - spans.length, bottom, headings, spans };
}

/** The header of several rows that the row `found` is part of, if there is one. */
export function stackedHeader(rows: readonly Row[], found: number): Header | undefined {
  for (const bottom of [found + 2, found + 1, found]) {
    const header = spannedHeader(rows, bottom);
    const isByArea = header?.spans?.at(-1)?.heading === "area";
    const isSexesBelow = !isByArea && sexesBelow(rows[bottom - 1], rows[bottom]) !== undefined;
    if (header && header.top <= found && !isSexesBelow) return header;
  }
  for (const top of [found, found - 1]) {
    const headings = sexesBelow(rows[top], rows[top + 1]);
    if (headings) return { top, bottom: top + 1, headings };
  }
  return undefined;
}

/** A table with spans in its header, as one that has a column for each. */
export function spansAsColumns({ spans, ...frame }: Frame): Frame {
  if (!spans || spans.length === 0) return frame;
  const headed = [...frame.columns.keys()].filter((at) => frame.columns[at].heading !== "");
  const byHeading = groupBy(headed, (at) => frame.columns[at].heading);
  // A span may begin over the ages, which then serve every span.
  const isStub = (at: number): boolean => {
    const { heading } = frame.columns[at];
    const isOnce = byHeading.get(heading)?.length === 1 && LABELS.includes(ourName(heading) ?? "");
    return isOnce || spans.every(({ labels }) => !labels[at]);
  };
  const [stubs, spanned] = [headed.filter(isStub), headed.filter((at) => !isStub(at))];
  const blocks = [
    ...groupBy(spanned, (at) => spans.map(({ labels }) => labels[at]).join("\n")).values(),
  ].map((block) => ({ first: block[0], own: groupBy(block, (at) => frame.columns[at].heading) }));
  // A heading that a span has twice stays twice, to be refused like any repeated one.
  const measures = [...groupBy(spanned, (at) => frame.columns[at].heading).keys()].flatMap(
    (heading) => {
      const copies = Math.max(...blocks.map(({ own }) => own.get(heading)?.length ?? 0));
      return Array.from({ length: copies }, (_, copy) => ({ heading, copy }));
    },
  );
  const slices = blocks.map(({ first, own }) => [
    ...spans.map(({ labels }) => labels[first] ?? ""),
    ...stubs,
    ...measures.map(({ heading, copy }) => own.get(heading)?.[copy] ?? ""),
  ]);
  checkLimit("rows", frame.rows.length * slices.length, { file: frame.file });
  const cut = frame.rows.map(cutOut);
  const rows = slices.flatMap((cells) =>
    cut.map((row) => new DerivedRow(row, cells, frame.columns.length)),
  );
  const keys = spans.map(({ heading }) => heading);
  const headings = measures.map(({ heading }) => heading);
  const columns = [
    ...keys.map(columnHeaded),
    ...stubs.map((at) => frame.columns[at]),
    ...headings.map(columnHeaded),
  ];
  const notes =
    slices.length > 1 ? [readingNote("columns-as-rows", { keys, measures: headings })] : [];
  return noted({ ...frame, columns, rows }, ...notes);
}
