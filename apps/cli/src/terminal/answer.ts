import { type LocationSummary, overviewTables, type TextTable } from "@popcast/report";
import { fitsScreen } from "./terminal.ts";

/** Without --detail, a table shows this many places, and one place's tables this many years. */
const [MOST_PLACES, MOST_YEARS] = [10, 13];
/** Tables of more age groups than this are left to the report. */
const MOST_TABLES = 2;
const WIDER_INTERVAL = "95% interval";
const [YEAR, MEDIAN, INTERVAL] = [0, 1, 2];

/** Whether every other location lies within the first, or is a group, so that its forecast is the answer. */
function hasOneTop([first, ...others]: readonly LocationSummary[]): boolean {
  const names = new Set([first, ...others].map(({ location }) => location.name));
  const places = others.filter(({ location }) => !location.aggregate);
  const isWithin = ({ location: { parent } }: LocationSummary): boolean =>
    parent !== undefined && names.has(parent);
  return others.length === 0 || (places.length > 0 && places.every(isWithin));
}

/** A table of places, without its 95% intervals if its lines would break. */
function narrowed(table: TextTable): TextTable {
  if (fitsScreen(table)) return table;
  const kept = (_: string, c: number): boolean => table.header[c] !== WIDER_INTERVAL;
  return {
    ...table,
    header: table.header.filter(kept),
    rows: table.rows.map((row) => row.filter(kept)),
  };
}

/** Several age groups by year, side by side. */
function sideBySide(tables: readonly TextTable[]): TextTable {
  const columns = [MEDIAN, INTERVAL].filter((column) => column < tables[0].header.length);
  const stride = Math.ceil(tables[0].rows.length / MOST_YEARS);
  return {
    header: [
      "Year",
      ...tables.flatMap(({ caption = "", header }) =>
        [caption, header[INTERVAL]].slice(0, columns.length),
      ),
    ],
    rows: tables[0].rows
      .map((row, r) => [
        row[YEAR],
        ...tables.flatMap(({ rows }) => columns.map((column) => rows[r][column])),
      ])
      .filter((_, r, all) => r % stride === 0 || r === all.length - 1),
  };
}

/** The highest places of a tree first, since only some fit on the screen. */
function fromTheTop(locations: readonly LocationSummary[]): LocationSummary[] {
  const depths = new Map<string | undefined, number>();
  for (const { location } of locations)
    depths.set(location.name, (depths.get(location.parent) ?? 0) + 1);
  const rank = ({ location }: LocationSummary): number => depths.get(location.name) ?? 0;
  return locations.toSorted(
    (a, b) => rank(a) - rank(b) || b.headline[0].median - a.headline[0].median,
  );
}

/** What a person reads first: the answer in words, then its table, on about one screen unless `detail`. */
export function answerOf(
  locations: readonly LocationSummary[],
  detail = false,
): (string | TextTable)[] {
  const { finding, ageFindings = [], tables } = locations[0].place;
  const words = hasOneTop(locations) ? [[finding, ...ageFindings].join("\n")] : [];
  const ofAges = tables.slice(1, 1 + ageFindings.length);
  if (locations.length === 1) {
    if (detail) return [...words, tables[0], ...ofAges];
    return [...words, ofAges.length > 0 ? sideBySide(ofAges.slice(0, MOST_TABLES)) : tables[0]];
  }
  if (detail) return [...words, ...overviewTables(locations)];
  const isCut = locations.length > MOST_PLACES;
  const shown = (isCut ? fromTheTop(locations).slice(0, MOST_PLACES - 2) : locations).map(
    (one) => ({
      ...one,
      overview: one.ageOverviews?.[0] ?? one.overview,
      ageOverviews: [],
    }),
  );
  const rest = `${locations.length - shown.length} more places are in the report, and --detail prints them.`;
  return [...words, ...overviewTables(shown).map(narrowed), ...(isCut ? [rest] : [])];
}
