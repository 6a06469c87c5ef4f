/** An age group as written. */
export interface AgeLabel {
  first: number;
  /** In years: Infinity for an open group, and absent for a bare first age. */
  width?: number;
}

export const OPEN = Number.POSITIVE_INFINITY;
const OLDEST_AGE = 130;
const LONGEST_LABEL = 60;

const BARE = /^(\d{1,3})(?:\.0+)?$/;
const RANGE = /^(\d{1,3}) ?(?:-+|to?|_) ?(\d{1,3})$/;
/** 5 to under 10, which is 5-9. */
const HALF_OPEN = /^(\d{1,3}) ?(?:-|to|and) ?(?:<|under|less than) ?(\d{1,3})$/;
const UNDER = /^(?:<|under|below|less than) ?(\d{1,3})$/;
const OVER =
  /^(?:(?:>=|≥) ?(\d{1,3})|(\d{1,3}) ?(?:-? ?\+|plus|(?:&|and|or) ?(?:above|over|older|more|up|\+)))$/;
/** The codes of SDMX, as Eurostat writes them: Y_LT5, Y_GE100. */
const BOUND = /^y_(lt|le|ge|gt)(\d{1,3})$/;
const FILLER = /\b(?:ages?|aged|old|of|from)\b|(?<![a-z])(?:years?|yrs?|y)(?![a-z])\.?|["'=*]/g;
/** The words of French, Spanish, Portuguese and German labels, in English. */
const TRANSLATIONS: [RegExp, string][] = [
  [/^(?:moins|menos|menor(?:es)?) de\b|\bunter\b/, "under"],
  [/(?:et|ou|y|o|e|und|oder) (?:plus|m[aá]s|mais|mehr|älter)(?![a-z])/, "+"],
  [/ (?:à|a|bis) /, " to "],
  [/^de |\b(?:ans?|a[ñn]os?|jahren?|jahr)\b/g, ""],
];
const ALL_AGES =
  /^(?:|all|ensemble|insgesamt|all ages?|all age groups|(?:grand )?total|total,? \(?all ages\)?|total - age(?: groups?)?|_t)$/;
const UNSTATED =
  /^(?:age )?(?:not (?:stated|reported|known|specified)|un(?:stated|known|specified)|unk|n\.? ?s\.?|don'?t know)(?: age)?$/;

const MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
const DATE =
  /^(\d{1,4}|[a-z]{3,9})[-/. ]+(\d{1,4}|[a-z]{3,9})(?:[-/., ]+(\d{2,4}))?(?:[t ]00:00.*)?$/;
/** The conventional groups that a spreadsheet takes for dates. */
const DATE_LIKE_GROUPS = ["1-4", "5-9", "10-14", "5-14", "10-19"];
/** Spreadsheets count days from 30 December 1899. */
const SERIAL_EPOCH = Date.UTC(1899, 11, 30);
const DAY_MS = 86_400_000;

/** An age group, all ages, or an age that was not stated; undefined if the text is none of them. */
export function parseAge(text: string): AgeLabel | "all" | "unstated" | undefined {
  if (text.length > LONGEST_LABEL) return undefined;
  const lower = text
    .toLowerCase()
    .replace(/[‐-―−]/g, "-")
    .replace(/\s+/g, " ")
    // The US Census Bureau indents with dots.
    .replace(/^\.+(?=[a-z]|\d+ [a-z])/, "");
  if (ALL_AGES.test(lower)) return "all";
  if (UNSTATED.test(lower)) return "unstated";
  const bound = BOUND.exec(lower);
  if (bound) {
    const edge = Number(bound[2]) + (["le", "gt"].includes(bound[1]) ? 1 : 0);
    return parseAge(bound[1].startsWith("l") ? `<${edge}` : `${edge}+`);
  }
  const english = TRANSLATIONS.reduce((label, [words, ours]) => label.replace(words, ours), lower);
  const label = english.replace(FILLER, "").replace(/ +/g, " ").trim().replace(/ one$/, " 1");
  const bare = BARE.exec(label);
  if (bare) return Number(bare[1]) <= OLDEST_AGE ? { first: Number(bare[1]) } : undefined;
  const range = RANGE.exec(label);
  if (range) return closed(Number(range[1]), Number(range[2]));
  const halfOpen = HALF_OPEN.exec(label);
  if (halfOpen) return closed(Number(halfOpen[1]), Number(halfOpen[2]) - 1);
  const under = UNDER.exec(label);
  if (under) return closed(0, Number(under[1]) - 1);
  const over = OVER.exec(label);
  const first = Number(over?.[1] ?? over?.[2]);
  return first <= OLDEST_AGE ? { first, width: OPEN } : undefined;
}

function closed(first: number, last: number): AgeLabel | undefined {
  return first <= last && last <= OLDEST_AGE ? { first, width: last - first + 1 } : undefined;
}

/** The age group that a spreadsheet turned into this date: `05-Sep`, `9-May`, `Oct-14`, `2024-05-09`. */
export function parseDateAsAge(text: string): AgeLabel | undefined {
  const date = /^[34]\d{4}$/.test(text)
    ? new Date(SERIAL_EPOCH + Number(text) * DAY_MS).toISOString().slice(0, 10)
    : text.slice(0, LONGEST_LABEL).toLowerCase();
  const parts = DATE.exec(date)?.slice(1).filter(Boolean) ?? [];
  if (parts.length === 0) return undefined;
  const numbers = parts.map((part) => MONTHS.indexOf(part.slice(0, 3)) + 1 || Number(part));
  if (parts.length === 2 && parts.every((part) => /^\d{1,2}$/.test(part))) return undefined;
  const [a, b, year] = parts.length === 3 && numbers[0] > 31 ? numbers.reverse() : numbers;
  // 10-14 is read as a day of this year in some locales, and as 1 October 2014 in others.
  const readings = [[a % 100, b % 100]];
  if (year !== undefined && Math.min(a, b) === 1) readings.push([Math.max(a, b), year % 100]);
  const group = readings
    .map((pair) => pair.sort((x, y) => x - y))
    .find((pair) => DATE_LIKE_GROUPS.includes(pair.join("-")));
  return group && closed(group[0], group[1]);
}

export function formatAge({ first, width = 1 }: AgeLabel): string {
  if (width === OPEN) return `${first}+`;
  return width === 1 ? `${first}` : `${first}-${first + width - 1}`;
}
