/** What cells can mean. Each parser takes trimmed text and gives undefined if it is not understood. */

const MISSING = new Set(["", "na", "n/a", "..", "...", "…"]);
const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const YEARS = /^([12]\d{3})(?:\s*[-–]\s*([12]\d{3}))?$/;
const AGES = /^(\d{1,3})(?:\s*(\+)|\s*[-–]\s*(\d{1,3}))?$/;
const ALL_AGES = new Set(["", "total", "all", "all ages"]);
const OLDEST_AGE = 130;

/** A sex, or both together. */
export type Sex = "female" | "male" | "both";

const SEXES = new Map<string, Sex>([
  ["female", "female"],
  ["females", "female"],
  ["f", "female"],
  ["male", "male"],
  ["males", "male"],
  ["m", "male"],
  ["both", "both"],
  ["total", "both"],
  ["all", "both"],
  ["", "both"],
]);

/** A calendar year (`end` equals `start`), or a period such as 2015-2020. */
export interface Years {
  start: number;
  end: number;
}

/** An age group as written. */
export interface AgeLabel {
  first: number;
  /** In years: Infinity for an open group, and absent for a bare first age. */
  width?: number;
}

export function isMissing(text: string): boolean {
  return text.length <= 3 && MISSING.has(text.toLowerCase());
}

export function parseNumber(text: string): number | undefined {
  const value = NUMBER.test(text) ? Number(text) : Number.NaN;
  return Number.isFinite(value) ? value : undefined;
}

export function parseYears(text: string): Years | undefined {
  const match = YEARS.exec(text);
  if (!match) return undefined;
  const [start, end] = [Number(match[1]), Number(match[2] ?? match[1])];
  return end >= start ? { start, end } : undefined;
}

export function parseAge(text: string): AgeLabel | "all" | undefined {
  const match = AGES.exec(text);
  if (!match) return ALL_AGES.has(text.toLowerCase()) ? "all" : undefined;
  const first = Number(match[1]);
  const last = Number(match[3] ?? first);
  if (last < first || last > OLDEST_AGE) return undefined;
  if (match[2]) return { first, width: Number.POSITIVE_INFINITY };
  return match[3] ? { first, width: last - first + 1 } : { first };
}

export function parseSex(text: string): Sex | undefined {
  return SEXES.get(text.toLowerCase());
}

export function formatYears({ start, end }: Years): string {
  return start === end ? `${start}` : `${start}-${end}`;
}

export function formatAge({ first, width = 1 }: AgeLabel): string {
  if (width === Number.POSITIVE_INFINITY) return `${first}+`;
  return width === 1 ? `${first}` : `${first}-${first + width - 1}`;
}
