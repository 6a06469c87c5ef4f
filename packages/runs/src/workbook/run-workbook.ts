import { csvRows } from "../csv/csv.ts";
import { GZIP, gunzipped } from "../files/gzip.ts";
import type { Manifest } from "../manifest/manifest.ts";
import type { RecordedNote } from "../manifest/notes.ts";
import { type Asked, plannerSheets, type RecordedPlace } from "./planner-sheets.ts";
import { type Sheet, workbookParts } from "./workbook.ts";

export const WORKBOOK_FILE = "results.xlsx";

type Notes = Pick<Manifest, "warnings" | "assumptions" | "credits"> &
  Partial<Pick<Manifest, "settings" | "results">>;

function notesSheet({ warnings, assumptions, credits }: Notes): Sheet {
  const rows = (kind: string, notes: readonly RecordedNote[]): (string | number | undefined)[][] =>
    notes.map(({ location, text, weight }) => [kind, location, text, weight]);
  return {
    name: "notes",
    rows: [
      ["kind", "location", "text", "weight"],
      ...rows("warning", warnings),
      ...rows("assumption", assumptions),
      ...credits.map((text) => ["credit", undefined, text]),
    ],
    formats: [undefined, undefined, "paragraph"],
  };
}

function askedOf({ settings, results }: Notes): Asked {
  const { locations = [] } = (results ?? {}) as { locations?: RecordedPlace[] };
  return {
    to: typeof settings?.to === "number" ? settings.to : undefined,
    hasAges: settings?.ages !== undefined,
    places: new Map(Array.from(locations, (place) => [place.location, place])),
  };
}

/**
 * The bytes of results.xlsx, a part at a time: for a population forecast its summary and places by year,
 * then a sheet for each table among the `files`, and one of notes. The index of a binary file is not a table.
 */
export function runWorkbook(
  files: readonly string[],
  bytesOf: (name: string) => Iterable<Uint8Array>,
  notes: Notes,
): Iterable<Uint8Array> {
  const names = files.map((file) => (file.endsWith(GZIP) ? file.slice(0, -GZIP.length) : file));
  const chunksOf = (name: string): Iterable<Uint8Array> =>
    files.includes(name) ? bytesOf(name) : gunzipped(bytesOf(name + GZIP));
  const isIndex = (file: string): boolean =>
    file === "trajectories.csv" || names.includes(file.replace(/csv$/, "bin"));
  const tables = names
    .filter((file) => file.endsWith(".csv") && !isIndex(file))
    .map((file) => ({ name: file.replace(/\.csv$/, ""), rows: csvRows(chunksOf(file)) }))
    .sort((a, b) => Number(b.name === "forecast") - Number(a.name === "forecast"));
  const isForecast =
    names.includes("forecast.csv") && /^(forecast|project)$/.test(notes.settings?.command ?? "");
  const first = isForecast ? plannerSheets(csvRows(chunksOf("forecast.csv")), askedOf(notes)) : [];
  return workbookParts([...first, ...tables, notesSheet(notes)]);
}
