import { lazy } from "../collections.ts";
import type { Dataset } from "../dataset/dataset.ts";
import { TIDY_STEMS, UN_STEMS } from "../dataset/files.ts";
import type { DatasetOptions } from "../dataset/options.ts";
import { attempt, InputError, type Report, raise } from "../input-error.ts";
import { plainName } from "../read/columns.ts";
import { type Frame, positionOf, renamed } from "../read/frame.ts";
import { readFrame, type TableFile } from "../read/read-table.ts";
import { Table } from "../read/table.ts";
import type { Outline } from "../unpack/parts.ts";
import { listed } from "../wording.ts";
import { tidyDataset } from "./tidy.ts";
import { type UnTable, unDataset } from "./un.ts";

/** A file or a sheet, with the table that it is named after. */
export interface Named {
  stem: string;
  file: TableFile | Outline;
  /** Whether other files may hold more rows of the table, as when each sex has its own. */
  isPart?: boolean;
}

interface Opened extends Named {
  frame: () => Frame;
}

/** Columns that many tables of a folder have, each perhaps under another heading. */
const KEYS = ["location", "year", "sex", "age", "country_code", "name"];

/** The data set of some tables, in the layout that they share. */
export function fromTables(files: Named[], options: DatasetOptions, report: Report): Dataset {
  const opened: Opened[] = [];
  for (const table of files) {
    const twin = opened.find(({ stem }) => stem === table.stem);
    if (twin && !(twin.isPart && table.isPart)) report(sameTable(twin.file.name, table.file.name));
    else opened.push(open(table, options));
  }
  if (opened.every(({ stem }) => stem.endsWith("locations"))) {
    throw new InputError(
      "There is no recognised data file or sheet. Give tidy tables (population, tfr, e0, mortality, …), the UN's (popF.txt, popM.txt, tfr.txt, …) or its CSV downloads.",
    );
  }
  // A UN table is otherwise read only when it is needed.
  const all = opened.filter(
    ({ stem, frame }) => (report === raise && !TIDY_STEMS.includes(stem)) || attempt(frame, report),
  );
  checkMapping(all, options);
  const un = all.find((one) => one.stem !== "locations" && isUnTable(one, options));
  const tidy = all.find((one) => !isUnTable(one, options));
  if (un && tidy) throw mixedLayouts(`${un.file.name} is in the UN layout`, tidy);
  if (!un)
    return tidyDataset(
      all.map(({ stem, frame }) => [stem, frame()]),
      options,
      report,
    );
  const unTable = ({ file, frame }: Opened): UnTable => ({
    table: new Table(mapped(frame(), options)),
    blockOf: "blockOf" in file ? file.blockOf : undefined,
  });
  return unDataset(new Map(all.map((one) => [one.stem, lazy(() => unTable(one))])), options);
}

function open(table: Named, options: DatasetOptions): Opened {
  return { ...table, frame: lazy(() => advising(readFrame(table.file, options), options)) };
}

/** Whether none of some tables is in the UN layout. */
export function areTidy(tables: readonly Named[], options: DatasetOptions): boolean {
  return !tables.some((one) =>
    attempt(
      () => isUnTable(open(one, options), options),
      () => {},
    ),
  );
}

function mappings({ columns = {} }: DatasetOptions): [ours: string, theirs: string][] {
  return Object.entries(columns).map(([ours, theirs]) => [
    plainName(ours.trim()),
    plainName(theirs.trim()),
  ]);
}

function mapped(frame: Frame, options: DatasetOptions): Frame {
  return renamed(
    frame,
    Object.fromEntries(mappings(options).map(([ours, theirs]) => [theirs, ours])),
  );
}

/** A name is mapped once for the whole folder, so a file that it does not fit must not advise another --map. */
function advising(frame: Frame, options: DatasetOptions): Frame {
  const misfits = ([ours, theirs]: string[]): boolean =>
    KEYS.includes(ours) && positionOf(frame, theirs) < 0;
  return mappings(options).some(misfits) ? { ...frame, companion: true } : frame;
}

/** Refuses a mapping that would change nothing. */
function checkMapping(tables: Opened[], options: DatasetOptions): void {
  for (const [, theirs] of mappings(options)) {
    if (theirs === "value" || tables.some(({ frame }) => positionOf(frame(), theirs) >= 0))
      continue;
    const headings = tables.flatMap(({ frame }) => frame().columns.map(({ heading }) => heading));
    const named = [...new Set(headings)].filter((heading) => /^\D/.test(heading));
    throw new InputError(
      `No table has a column "${theirs}" to map. Choose from ${listed(named.map((heading) => `"${heading}"`))}.`,
    );
  }
}

/** Both layouts have a tfr, a migration and a locations file, so their headers decide. */
function isUnTable({ stem, frame }: Opened, options: DatasetOptions): boolean {
  if (!TIDY_STEMS.includes(stem)) return true;
  const own = mapped(frame(), options);
  const has = (column: string): boolean => positionOf(own, column) >= 0;
  if (stem === "locations") return has("reg_code") || has("country_code");
  const isWorldBank = has("indicator_code") || has("series_code");
  return (
    UN_STEMS.includes(stem) &&
    (has("country_code") || has("reg_code")) &&
    !has("year") &&
    !isWorldBank
  );
}

export function sameTable(first: string | undefined, second: string): InputError {
  return new InputError(`${first} and ${second} hold the same table. Remove one.`);
}

export function mixedLayouts(first: string, { file }: Named): InputError {
  return new InputError(`${first} but ${file.name} is not. Keep one layout to a folder.`);
}
