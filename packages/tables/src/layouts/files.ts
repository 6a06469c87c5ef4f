import type { Sex } from "../read/cells.ts";
import { type Measure, TABLE_NAMES, type TableName } from "./dataset.ts";

const TABLE_FILE = /^([^.]+)\.(?:csv|tsv|txt)$/i;

export interface UnFile {
  stem: string;
  table: TableName;
  measure: Measure;
  sex: Sex;
  /** Earlier periods of another file's series. */
  supplemental?: boolean;
}

export const UN_LOCATIONS = "UNlocations";
export const UN_FILES: readonly UnFile[] = [
  { stem: "tfr", table: "tfr", measure: "tfr", sex: "both" },
  { stem: "e0F", table: "e0", measure: "e0", sex: "female" },
  { stem: "e0M", table: "e0", measure: "e0", sex: "male" },
  { stem: "e0F_supplemental", table: "e0", measure: "e0", sex: "female", supplemental: true },
  { stem: "e0M_supplemental", table: "e0", measure: "e0", sex: "male", supplemental: true },
  { stem: "popF", table: "population", measure: "population", sex: "female" },
  { stem: "popM", table: "population", measure: "population", sex: "male" },
  { stem: "mxF", table: "mortality", measure: "mx", sex: "female" },
  { stem: "mxM", table: "mortality", measure: "mx", sex: "male" },
  { stem: "percentASFR", table: "fertility", measure: "percent_asfr", sex: "both" },
  { stem: "sexRatio", table: "srb", measure: "srb", sex: "both" },
  { stem: "migration", table: "migration", measure: "migrants", sex: "both" },
];

export const UN_STEMS = [UN_LOCATIONS, ...UN_FILES.map(({ stem }) => stem)];
export const TIDY_STEMS = ["locations", ...TABLE_NAMES];

/** The table that a file's name stands for, in its usual spelling. */
export function stemOf(path: string): string | undefined {
  const stem = TABLE_FILE.exec(path.split(/[\\/]/).at(-1) ?? "")?.[1].toLowerCase();
  return [...UN_STEMS, ...TIDY_STEMS].find((known) => known.toLowerCase() === stem);
}

/** Whether a file in a data folder is an input. The UN's published projections are not. */
export function isDataFile(name: string): boolean {
  return stemOf(name) !== undefined;
}

/** The files that hold a table, for messages. */
export function fileNames(layout: "un" | "tidy", table: TableName): string {
  if (layout === "tidy") return `${table}.csv`;
  return UN_FILES.filter((file) => file.table === table && !file.supplemental)
    .map(({ stem }) => `${stem}.txt`)
    .join(" and ");
}
