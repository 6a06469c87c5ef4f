import { readingNote } from "../notes/reading.ts";
import { ageText } from "./age-headings.ts";
import { OPEN, parseAge } from "./age-labels.ts";
import { type Frame, noted, recodedColumn, textsOf } from "./frame.ts";

const RANGE = /\d\s*(?:[-‐-―]|to)\s*\d/;
/** Fewer groups than this may share a bound through a slip. */
const LEAST_GROUPS = 4;

/** Life tables write 0-1, 1-5, 5-10 between exact ages. This gives each group its last whole age. */
export function withLastAges(frame: Frame): Frame {
  const labels = [...textsOf(frame, "age")].flatMap((text) => {
    const age = parseAge(text);
    return typeof age === "object" ? [{ text, first: age.first, width: age.width ?? 1 }] : [];
  });
  const ranges = new Set(labels.filter(({ text, width }) => RANGE.test(text) && width > 1));
  const firsts = new Set(labels.map(({ first }) => first));
  const oldest = Math.max(...firsts);
  const isChain =
    new Set([...ranges].map(({ first }) => first)).size >= LEAST_GROUPS &&
    [...ranges].every(({ first, width }) => first === oldest || firsts.has(first + width - 1)) &&
    labels.every((one) => ranges.has(one) || one.first === 0 || one.width === OPEN);
  if (!isChain) return frame;
  const ages = new Map(
    [...ranges].map(({ text, first, width }) => [text, ageText({ first, width: width - 1 })]),
  );
  const [[label, age]] = ages;
  return noted(
    recodedColumn(frame, "age", (cell) => ages.get(cell) ?? cell),
    readingNote("ages-share-bounds", { label, age }),
  );
}
