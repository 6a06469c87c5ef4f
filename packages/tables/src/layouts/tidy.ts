import { groupBy } from "../collections.ts";
import type { Dataset, Location, Source, TableName } from "../dataset/dataset.ts";
import { TABLE_NAMES } from "../dataset/dataset.ts";
import { remembering } from "../dataset/memory.ts";
import { attempt, InputError, type Report } from "../input-error.ts";
import { folderNote } from "../notes/folder.ts";
import { readingNote } from "../notes/reading.ts";
import type { Frame } from "../read/frame.ts";
import { figureColumns } from "../read/mortality-figures.ts";
import type { ReadOptions } from "../read/options.ts";
import { tidyTable } from "../read/read-table.ts";
import type { Row } from "../read/row.ts";
import { Table } from "../read/table.ts";
import {
  COLUMNS,
  columnsRead,
  countsBirths,
  hasFigures,
  LOCATION_COLUMNS,
  noteSecondMeasure,
  withUnusedListed,
} from "./tidy-columns.ts";
import { tidyLocations } from "./tidy-locations.ts";
import { joined, longSource } from "./tidy-rows.ts";

/** Tables with one figure a year, which may be a column of each other. */
const SERIES: TableName[] = ["tfr", "srb", "migration"];
/** Headings that are the location here, though elsewhere they may be one grouping among several. */
const PLACES = ["name", "region", "province", "state", "division", "district", "tehsil", "county"];

/** The layout with one file to a table and one observation to a row. */
export function tidyDataset(
  frames: readonly (readonly [stem: string, frame: Frame])[],
  options: ReadOptions,
  report: Report,
  readByCaller: readonly string[] = [],
): Dataset {
  const framesOf = (name: string): Frame[] =>
    frames.flatMap(([stem, frame]) => (stem === name ? frame : []));
  const tidied = (frame: Frame, value?: string): Frame =>
    withLocation(tidyTable(frame, { ...options, value }));
  const listing = attempt(() => {
    const [frame] = framesOf("locations").map((one) => tidied(one));
    return frame && withUnusedListed(frame, LOCATION_COLUMNS);
  }, report);
  const { locations, locate } = tidyLocations(listing?.rows.length ? listing : undefined, report);
  const byLocation = (table: Table, rows: readonly Row[]): Map<string | undefined, Row[]> =>
    groupBy(rows, (row) => attempt(() => locate(table, row).name, report));
  const plain: { host: TableName; frame: Frame; own: Table }[] = [];
  const empty: string[] = [];
  for (const host of TABLE_NAMES) {
    for (const raw of framesOf(host)) {
      attempt(() => {
        const frame = tidied(raw, COLUMNS[host].measures[0]);
        // The optional tables of a template may be left as they are.
        const own = new Table(frame);
        if (requireColumns(host, own).some((column) => hasFigures(own, column)))
          plain.push({ host, frame, own });
        else empty.push(own.file);
      }, report);
    }
  }
  const parts = new Map<TableName, Source[]>();
  const sources: Dataset["sources"] = {};
  const remarks = [...(listing?.remarks ?? [])];
  if (empty.length > 0)
    remarks.push(folderNote("files-not-used", { files: empty, reason: "empty" }));
  for (const { host, frame, own } of plain) {
    const names = TABLE_NAMES.filter(
      (name) =>
        name === host ||
        (!parts.has(name) && !plain.some((one) => one.host === name) && canHost(host, own, name)),
    );
    const table = withUnusedListed(frame, [
      ...readByCaller,
      ...names.flatMap((name) => columnsRead(name, own)),
    ]);
    const [rows, otherSex] = [table.rows, table.otherSex].map((some) => byLocation(table, some));
    for (const name of names) {
      noteSecondMeasure(name, table);
      if (name !== host)
        remarks.push(folderNote("table-from-column", { table: name, file: table.file }));
      parts.set(name, [...(parts.get(name) ?? []), longSource(name, table, rows, otherSex)]);
    }
  }
  for (const [name, some] of parts) sources[name] = remembering(joined(some));
  if (Object.keys(sources).length === 0) {
    throw new InputError("The tables have no figures. Fill them in.");
  }
  const children = groupBy(
    locations.filter(({ mergedInto }) => !mergedInto),
    ({ parent }) => parent,
  );
  return {
    layout: "tidy",
    remarks,
    locations,
    sources,
    members: ({ name }: Location): Location[] => children.get(name) ?? [],
  };
}

/** Checks that a table has the columns that it needs, and gives those that may hold its figures. */
function requireColumns(name: TableName, table: Table): string[] {
  const { keys, measures } = COLUMNS[name];
  const summaries = name === "mortality" ? figureColumns(table).map(([, one]) => one) : [];
  const isByAge = summaries.length === 0 || measures.some((one) => table.has(one));
  for (const column of ["location", "year", ...(isByAge ? keys : [])]) table.require(column);
  if (name === "fertility" && countsBirths(table)) return [...measures, "births"];
  if (name === "migration" && table.has("emigrants") && !measures.some((one) => table.has(one)))
    throw table.error("There is no column migrants. Add it, as immigrants minus emigrants.");
  if (isByAge && table.require(...measures) === "deaths") table.require("population");
  return [...measures, ...summaries];
}

/** Whether one table has a column that can stand for another, as in a table of indicators. */
function canHost(host: TableName, table: Table, guest: TableName): boolean {
  const isUndivided = SERIES.includes(host) && !table.has("sex") && !table.has("age");
  return (
    isUndivided &&
    SERIES.includes(guest) &&
    COLUMNS[guest].measures.some((one) => hasFigures(table, one))
  );
}

function withLocation(frame: Frame): Frame {
  const places = frame.columns.filter(({ name }) => name === "location" || PLACES.includes(name));
  if (places.length !== 1 || places[0].name === "location") return frame;
  return {
    ...frame,
    columns: frame.columns.map((one) => (one === places[0] ? { ...one, name: "location" } : one)),
    notes: [
      ...frame.notes,
      readingNote("column-named", { heading: places[0].heading, column: "location" }),
    ],
  };
}
