import type { ForecastRow } from "@popcast/forecast";
import type { Band } from "@popcast/plots";
import type { Location } from "@popcast/tables";
import type { Place, Report } from "./content.ts";
import type { TextTable } from "./text/text-table.ts";

/** One indicator that a map or a table of places can show. */
export interface Outlook {
  readonly name: string;
  readonly unit: string;
  /** Whether it is an age group that the user chose. */
  readonly isAsked?: boolean;
  readonly rows: readonly (Band & { readonly year: number })[];
}

/** What is kept of a location once its files are written. */
export interface LocationSummary {
  readonly location: Location;
  readonly place: Place;
  /** Its row in a table of all locations. */
  readonly overview: TextTable;
  /** The same for each age group that was asked for. */
  readonly ageOverviews?: readonly TextTable[];
  readonly outlook?: readonly Outlook[];
  /** The rows to print as CSV or JSON. */
  readonly headline: readonly ForecastRow[];
}

/** The locations' rows as one table for each distinct header, since they may differ in their years. The ages that were asked for come first. */
export function overviewTables(locations: readonly LocationSummary[]): TextTable[] {
  const tables = new Map<string, TextTable & { rows: (readonly string[])[] }>();
  for (const overview of locations.flatMap(({ overview, ageOverviews = [] }) => [
    ...ageOverviews,
    overview,
  ])) {
    const key = [overview.caption, ...overview.header].join();
    const table = tables.get(key) ?? { ...overview, sortable: true, rows: [] };
    table.rows.push(...overview.rows);
    tables.set(key, table);
  }
  return [...tables.values()];
}

/** The report on some locations, with a table of them all if there are several. */
export function reportOf(
  locations: readonly LocationSummary[],
  { tables = [], ...whole }: Omit<Report, "places">,
): Report {
  return {
    ...whole,
    places: locations.map(({ location, place }) => ({ ...place, parent: location.parent })),
    tables: [...(locations.length > 1 ? overviewTables(locations) : []), ...tables],
  };
}
