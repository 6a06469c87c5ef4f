import { type NoteWeight, noteMaker } from "@popcast/mcmc-core";
import { formatCount, listed } from "../wording.ts";

/** Why a file or a sheet is not a table of the data set. */
const FILE_REASONS = {
  projection: "a published projection is an answer, and not an input",
  "early-fertility": "the fertility model does not use the years before 1950",
  "unknown-name": "the name is not that of a table, such as population, tfr or popF",
  "not-a-table": "tables are .csv, .tsv or .txt files, or workbooks",
  archive: "an archive within a folder must be unpacked",
  empty: "there are no figures",
};
export type FileReason = keyof typeof FILE_REASONS;

/** What unused rows hold, and why the forecast does without them. */
const ROW_REASONS = {
  "both-sexes": "Figures for both sexes together were not used, only those of each sex",
  "no-age": "Figures for all ages or for an unstated age were not used, only those of each age",
  "older-age": "Life expectancies at later ages were not used, only those at birth",
  "beside-life-table": "Figures such as q5 were not used in years that have death rates by age",
};
export type RowReason = keyof typeof ROW_REASONS;

interface UnusedFiles {
  files: string[];
  reason: FileReason;
}

interface Lines {
  file: string;
  /** The first, and how many. */
  line: number;
  lines: number;
}

function linesText({ file, line, lines }: Lines): string {
  return `${file}, line ${line}${lines > 1 ? ` and ${formatCount(lines - 1)} more` : ""}`;
}

/** What was decided about a data folder, and which of its files, places and years were not used. */
export const folderNote = noteMaker({
  "files-not-used": {
    level: "assumption",
    weight: ({ reason }: UnusedFiles): NoteWeight => (reason === "unknown-name" ? 2 : 1),
    text: ({ files, reason }: UnusedFiles): string =>
      `${listed(files, "and", 40)} ${files.length > 1 ? "were" : "was"} not read as data: ${FILE_REASONS[reason]}.`,
  },
  "file-may-be-table": {
    level: "warning",
    weight: 3,
    text: ({ file, table, name }: { file: string; table: string; name: string }): string =>
      `The data have no ${table} table. If ${file} is meant for it, name it ${name}.`,
  },
  "table-from-column": {
    level: "assumption",
    weight: 1,
    text: ({ table, file }: { table: string; file: string }): string =>
      `There is no ${table} table, so its column in ${file} was used.`,
  },
  "second-column-not-used": {
    level: "assumption",
    weight: 1,
    text: ({ column, used }: { column: string; used: string }): string =>
      `Where a row has both, ${used} was used and not ${column}.`,
  },
  "rows-not-used": {
    level: "assumption",
    weight: 1,
    text: (rows: Lines & { reason: RowReason }): string =>
      `${linesText(rows)}: ${ROW_REASONS[rows.reason]}.`,
  },
  "figures-disagree": {
    level: "warning",
    weight: 2,
    text: (rows: Lines & { used: string; other: string }): string =>
      `${linesText(rows)}: The figure does not agree with ${rows.other}. The forecast uses ${rows.used}.`,
  },
  "places-not-listed": {
    level: "assumption",
    weight: 1,
    text: ({ codes, listing }: { codes: string[]; listing: string }): string =>
      `The rows with the code ${listed(codes, "or")} were not used: ${listing} does not list them.`,
  },
  "places-taken-for-groups": {
    level: "assumption",
    weight: 1,
    text: ({ places }: { places: string[] }): string =>
      `${listed(places, "and", 8)} ${places.length > 1 ? "were taken for groups" : "was taken for a group"} of countries, by code and name, and not counted among the locations. To decide that yourself, add UNlocations.txt with a column location_type.`,
  },
  "regions-not-used": {
    level: "assumption",
    weight: 1,
    text: ({ places }: { places: string[] }): string =>
      `The rows of ${listed(places)} were not used: by their location_type they are groups of regions.`,
  },
  "place-outside-groups": {
    level: "warning",
    weight: 2,
    text: ({ places }: { places: string[] }): string =>
      `The files have no row for the ParentID of ${listed(places)}, so no group of countries but World includes them.`,
  },
  "download-partly-read": {
    level: "assumption",
    weight: 1,
    text: ({ columns }: { columns: string[] }): string =>
      `Only the medium variant of countries was read, and of its figures only ${listed(columns)}.`,
  },
  "download-updated": {
    level: "assumption",
    weight: 1,
    text: ({ file, places }: { file: string; places: string[] }): string =>
      `This update replaces the rows of ${listed(places)} in ${file}.`,
  },
  "counts-unit": {
    level: "assumption",
    weight: 1,
    text: ({ counts }: { counts: "persons" | "thousands" }): string =>
      `Populations and migrants were read as ${counts}. If they are not, give --counts ${counts === "persons" ? "thousands" : "persons"}.`,
  },
  "counts-cannot-be-thousands": {
    level: "warning",
    weight: 3,
    text: ({ location, population }: { location: string; population: number }): string =>
      `This layout is usually in thousands, which would give ${location} ${formatCount(population)} people, so the counts were read as persons. To confirm that, give --counts persons.`,
  },
  "counts-may-be-persons": {
    level: "warning",
    weight: 3,
    text: ({ location, population }: { location: string; population: number }): string =>
      `The populations were read as thousands, which gives ${location} ${formatCount(population)} people, but they are all whole numbers. If they are persons, give --counts persons; if not, --counts thousands.`,
  },
  "population-impossible": {
    level: "warning",
    weight: 3,
    text: ({ location, population }: { location: string; population: number }): string =>
      `${location} has ${formatCount(population)} people, more than any country. Check the unit of the population table.`,
  },
  "population-may-be-thousands": {
    level: "warning",
    weight: 3,
    text: ({ location, population }: { location: string; population: number }): string =>
      `${location} has ${formatCount(population)} people, counted in fractions of a person. If these are thousands, head the column "population (thousands)".`,
  },
  "base-year-in-future": {
    level: "warning",
    weight: 3,
    text: ({ baseYear, ratesEnd }: { baseYear: number; ratesEnd: number }): string =>
      `The forecast starts from the population of ${baseYear}, but the rates end in ${ratesEnd}. If that population is a projection, give the year of the last count with --base-year.`,
  },
  "rates-in-future": {
    level: "warning",
    weight: 3,
    text: ({
      tables,
      last,
      baseYear,
    }: {
      tables: string[];
      last: number;
      baseYear: number;
    }): string =>
      `The rates in the ${listed(tables)} ${tables.length > 1 ? "tables" : "table"} run to ${last}, ${last - baseYear} years past the base year. They are taken as known, so nothing about them is uncertain until then. If they are a projection, remove their rows after ${baseYear}.`,
  },
  "other-calendar": {
    level: "warning",
    weight: 3,
    text: ({ table, year }: { table: string; year: number }): string =>
      `The ${table} table is dated ${year}, which was read as a Gregorian year. If it is of another calendar, convert its years. If it is a projection, remove the projected rows.`,
  },
  "later-censuses-not-used": {
    level: "assumption",
    weight: 2,
    text: ({ years }: { years: number[] }): string =>
      `The population by age of ${years.length > 4 ? `${years[0]} to ${years.at(-1)}` : listed(years)} was not used: it is later than the base year.`,
  },
  "e0-sexes-doubtful": {
    level: "warning",
    weight: 3,
    text: ({ location, year, lead }: { location: string; year: number; lead: number }): string =>
      `In ${year}, men in ${location} live ${lead.toFixed(1)} years longer than women, which is very rare. Check that the sexes of the e0 table are not swapped.`,
  },
  "projection-not-used": {
    level: "assumption",
    weight: 1,
    text: ({ files, after }: { files: string[]; after: number }): string =>
      `The figures after ${after} in ${listed(files)} were taken for a projection, and not used as observations.`,
  },
  "imputed-not-used": {
    level: "assumption",
    weight: 1,
    text: ({ file, after }: { file: string; after: number }): string =>
      `The figures after ${after} in ${file} were not used: its column last.observed says that they were not observed.`,
  },
  "coarser-file-not-used": {
    level: "assumption",
    weight: 1,
    text: ({ file, finer, location }: { file: string; finer: string; location: string }): string =>
      `${file} was not used for ${location}, which is also in ${finer}.`,
  },
  "overlap-not-used": {
    level: "assumption",
    weight: 1,
    text: ({ file, columns, other }: { file: string; columns: string[]; other: string }): string =>
      `The migrants of ${listed(columns, "and", 4)} in ${file} were not used: ${other} covers those years.`,
  },
  "ages-close-early": {
    level: "assumption",
    weight: 1,
    text: ({ file, columns }: { file: string; columns: string[] }): string =>
      `${file} has no figures for the oldest ages in ${listed(columns, "and", 4)}, so the last figure was taken to include them.`,
  },
});
