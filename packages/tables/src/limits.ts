import { InputError, type Place } from "./input-error.ts";
import { formatCount } from "./wording.ts";

const MEGABYTE = 1_000_000;

/** The largest inputs that are read. Anything larger is refused before it is held in memory. */
export const LIMITS = {
  /** Of a table or a workbook, both as stored and unpacked. */
  bytes: 100 * MEGABYTE,
  /** Of all the files in a zip archive. */
  archiveBytes: 100 * MEGABYTE,
  /** Of one of the UN's downloads, unpacked. These are streamed. */
  downloadBytes: 10_000 * MEGABYTE,
  /** Rows that are kept from one of the UN's downloads. */
  downloadRows: 4_000_000,
  /** Rows that are kept from an export of trajectories, which is streamed too. */
  exportRows: 4_000_000,
  /** Of a table, counting one for each year, age or sex that is a column. */
  rows: 2_000_000,
  columns: 1000,
  rowCharacters: 100_000,
  /** In the rectangles that hold a workbook's content. */
  workbookCells: 10_000_000,
  locations: 20_000,
  nameCharacters: 200,
  /** Levels of regions within regions. */
  depth: 20,
  /** Years and periods of one location in one table. */
  years: 1000,
} as const;

const WORDS: Record<keyof typeof LIMITS, [what: string, remedy: string]> = {
  bytes: ["bytes in a file, packed or unpacked", "Keep only the places and years that you need."],
  archiveBytes: ["bytes in an archive, unpacked", "Unzip it, and name its file or folder."],
  downloadBytes: ["bytes in a download, unpacked", "Download the file again."],
  downloadRows: ["estimates in a download", "Use the file with five-year age groups."],
  exportRows: ["rows of trajectories", "Name fewer locations in the command."],
  rows: ["rows in a table", "Keep only the places and years that you need."],
  columns: ["columns in a table", "Keep only the columns that you need."],
  rowCharacters: ["characters in a row", "Check that it is a table, with a line for each row."],
  workbookCells: ["cells in a workbook", "Delete stray cells far below or beside the tables."],
  locations: ["locations", "Split the data by region."],
  nameCharacters: ["characters in a name", "Shorten it."],
  depth: ["levels of regions", "Check the parents."],
  years: ["years and periods for a location", "Check the years."],
};

/** Refuses a size that is beyond its limit. */
export function checkLimit(limit: keyof typeof LIMITS, size: number, place: Place): void {
  if (size <= LIMITS[limit]) return;
  const [what, remedy] = WORDS[limit];
  throw new InputError(`The limit is ${formatCount(LIMITS[limit])} ${what}. ${remedy}`, place);
}
