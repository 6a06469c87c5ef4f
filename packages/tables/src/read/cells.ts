import type { Years } from "../years.ts";

/** What cells can mean. Each parser takes trimmed text and gives undefined if it is not understood. */

const MISSING = new Set([
  "",
  "na",
  "n/a",
  "n.a.",
  "#n/a",
  "nan",
  "null",
  ".",
  "..",
  "...",
  "…",
  ":",
]);
const YEARS = /^([12]\d{3})(?:\.0+|\s?\*+| ?(?:[-‐-―/]|to) ?([12]\d{3}|\d{2}))?$/;

/** A sex, or both together. */
export type Sex = "female" | "male" | "both";

/** The codes 1 and 2 are those of ISO 5218, censuses and the Demographic and Health Surveys. */
const SEX_WORDS: Record<Sex | "other", string[]> = {
  female: [
    "female",
    "females",
    "f",
    "women",
    "woman",
    "girls",
    "girl",
    "2",
    "عورت",
    "خواتین",
    "women+",
    ...["femmes", "féminin", "mujeres", "mujer", "femenino", "mulheres", "feminino", "weiblich"],
  ],
  male: [
    "male",
    "males",
    "m",
    "men",
    "man",
    "boys",
    "boy",
    "1",
    "مرد",
    "men+",
    ...["hommes", "masculin", "hombres", "hombre", "masculino", "homens", "männlich"],
  ],
  both: [
    ...["both", "both sexes", "both sex", "total", "t", "all", "all sexes", "persons", "", "کل"],
    ...["total gender", "total sex", "both sexes combined", "_t"],
    ...["ensemble", "ambos sexos", "insgesamt"],
  ],
  other: [
    ...["transgender", "trans", "trans gender", "third gender", "other", "others", "x", "diverse"],
    ...["non binary", "intersex", "unknown", "unk", "not stated", "unstated", "خواجہ سرا"],
  ],
};
const SEXES = new Map(
  Object.entries(SEX_WORDS).flatMap(([sex, words]) =>
    words.map((word) => [word, sex as Sex | "other"]),
  ),
);

export function isMissing(text: string): boolean {
  return text.length <= 4 && MISSING.has(text.toLowerCase());
}

export function parseYears(text: string): Years | undefined {
  const match = YEARS.exec(text);
  if (!match) return undefined;
  const start = Number(match[1]);
  let end = Number(match[2] ?? start);
  if (end < 100) {
    end += start - (start % 100);
    // 1995-00 crosses a century, but 2015-03 is a month.
    if (end < start && end + 100 - start <= 10) end += 100;
  }
  return end >= start ? { start, end } : undefined;
}

/** A sex, or `other` for a third category or an unstated one. */
export function parseSex(text: string): Sex | "other" | undefined {
  return SEXES.get(text) ?? SEXES.get(text.toLowerCase().replace(/(?<=.)[\s_-]+/g, " "));
}
