/** The marks of footnotes that printed tables put after a year, an age or a figure. */
const WORDS = "provisional|preliminary|revised|estimated?|est\\.?|census";
const ANYWHERE = `[*†‡]{1,3}|[([](?:[a-z]|\\d{1,2}|${WORDS})[)\\]]`;
/** A figure takes few letters, since k and m would be units. */
const AFTER_FIGURE = new RegExp(`^(.*\\d) ?(${ANYWHERE}|[epr])$`, "i");
const AFTER_LABEL = new RegExp(`^(.*?\\S)(?: ?(${ANYWHERE}|[¹²³⁴-⁹])| (\\w[)/]))$`, "i");
const AFTER_YEAR = /^(.*\d{2}) ?([a-epr])$/i;
const LONGEST_CELL = 80;

const MONTH = "(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\\.?";
const DAY = "\\d{1,2}(?:st|nd|rd|th)?";
const YEAR_LAST = new RegExp(
  `^(?:mid[- ]?(?:year )?|\\d{1,2}[-/.]\\d{1,2}[-/.]|(?:${DAY}[- ])?${MONTH}[- ]|${MONTH} ${DAY},? )([12]\\d{3})$`,
  "i",
);
const YEAR_FIRST = /^([12]\d{3})[-/.][01]\d[-/.][0-3]\d$/;

/** A cell's own text, and the mark that followed it. */
export interface Marked {
  bare: string;
  mark: string;
}

const PATTERNS = { figure: [AFTER_FIGURE], age: [AFTER_LABEL], year: [AFTER_LABEL, AFTER_YEAR] };

/** Splits `7430636*`, `0-4 (a)` or `2021p`; undefined for a cell with no mark. */
export function splitMark(text: string, kind: keyof typeof PATTERNS): Marked | undefined {
  if (text.length > LONGEST_CELL) return undefined;
  const match = PATTERNS[kind].map((pattern) => pattern.exec(text)).find(Boolean);
  return match ? { bare: match[1], mark: match[2] ?? match[3] } : undefined;
}

/** The year of `2020-07-01`, `01/07/2020`, `1 July 2020` or `Mid-2020`. */
export function yearOfDate(text: string): number | undefined {
  const match = YEAR_FIRST.exec(text) ?? YEAR_LAST.exec(text);
  return match ? Number(match[1]) : undefined;
}

/** Whether a date that `yearOfDate` reads is 31 December. */
export function isYearEnd(date: string): boolean {
  return /\b31(?:st)?\b/i.test(date) && /\b(?:12\b|dec)/i.test(date);
}
