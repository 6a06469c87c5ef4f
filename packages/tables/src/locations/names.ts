import { distance } from "fastest-levenshtein";
import type { Location } from "../layouts/dataset.ts";
import { listed } from "../remarks.ts";

const MAX_SUGGESTIONS = 4;

/** Everyday names of countries that the UN lists otherwise, by their UN (M49) codes. */
const SHORT_NAMES: Record<number, string[]> = {
  96: ["brunei"],
  104: ["burma"],
  132: ["cape verde", "cabo verde"],
  158: ["taiwan"],
  178: ["republic of the congo", "congo brazzaville"],
  180: ["drc", "dr congo", "congo kinshasa"],
  203: ["czech republic", "czechia"],
  275: ["palestine"],
  344: ["hong kong"],
  384: ["ivory coast"],
  408: ["north korea"],
  410: ["south korea"],
  418: ["laos"],
  446: ["macao", "macau"],
  498: ["moldova"],
  626: ["east timor"],
  643: ["russia"],
  704: ["vietnam"],
  748: ["swaziland", "eswatini"],
  760: ["syria"],
  784: ["uae"],
  792: ["turkey", "turkiye"],
  807: ["macedonia", "north macedonia"],
  826: ["uk", "britain", "great britain"],
  834: ["tanzania"],
  840: ["usa", "us", "united states"],
};

/** Letters that Arabic and Urdu keyboards type differently, though readers take them for the same. */
const URDU_LETTERS: Record<string, string> = { ي: "ی", ى: "ی", ك: "ک", ه: "ہ", ة: "ہ" };

/** A name without its letter case, accents, vowel signs, or the difference between spaces and hyphens. */
export function nameKey(name: string): string {
  return name
    .normalize("NFKD")
    .replace(/[\u0300-\u036f]|[\u064b-\u0652]|['’\u0640]|\p{Cf}/gu, "")
    .replace(/[يىكهة]/g, (letter) => URDU_LETTERS[letter])
    .toLowerCase()
    .replace(/[\s–-]+/g, " ")
    .trim();
}

/** The keys of a location's other names: its own without a bracket, and a country's short ones. */
export function shortNames({ name, code, parent }: Location): string[] {
  const everyday = typeof code === "number" && !parent ? SHORT_NAMES[code] : undefined;
  return [nameKey(name.replace(/\([^()]*\)/g, "")), ...(everyday ?? [])];
}

/** " Did you mean …?" for the locations nearest to a name that was not found, or nothing. */
export function suggestion(query: string, locations: readonly Location[]): string {
  const key = nameKey(query);
  const scored = locations.map((location) => {
    const names = [nameKey(location.name), ...shortNames(location)];
    const isPart = key.length > 2 && ` ${names[0]}`.includes(` ${key}`);
    const edits = isPart ? 0 : Math.min(...names.map((name) => distance(key, name)));
    return { name: location.name, edits };
  });
  const allowed = Math.floor((key.length + 1) / 3);
  const fewest = scored.reduce((least, { edits }) => Math.min(least, edits), allowed);
  const nearest = scored.filter(({ edits }) => edits === fewest).slice(0, MAX_SUGGESTIONS);
  const names = nearest.map(({ name }) => `"${name}"`);
  return names.length > 0 ? ` Did you mean ${listed(names, "or")}?` : "";
}
