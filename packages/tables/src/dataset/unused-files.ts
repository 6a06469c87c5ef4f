import type { Note } from "@popcast/mcmc-core";
import { groupBy } from "../collections.ts";
import { type FileReason, folderNote } from "../notes/folder.ts";
import type { Dataset, TableName } from "./dataset.ts";
import { baseName, fileNames } from "./files.ts";

/** Hidden files, lock files and notes for people, which nobody takes for data. */
const NOT_DATA = /^(?:[.~]|read[ _-]?me|licen[cs]e|thumbs\.db$|desktop\.ini$)/i;
const TABLE_FILE = /\.(?:(?:csv|tsv|txt)(?:\.gz)?|xlsx?)$|\]$/i;
const PROJECTION =
  /^(?:\w+proj(?:Med|High|Low|\d\d[lu])?\w*\.|WPP20\d\d_.*(?:_20\d\d-2100|OtherVariants))/;
/** What a file that is meant for each table may be called. */
const HINTS: [TableName, RegExp][] = [
  ["migration", /migra|^mig[_.]/i],
  ["tfr", /tfr|total.?fertility/i],
  ["e0", /e0|life.?exp/i],
  ["mortality", /mortality|life.?table|^mx|death.?rate/i],
  ["fertility", /asfr|^fertility/i],
  ["srb", /srb|sex.?ratio/i],
  ["population", /^pop|census/i],
];

function reasonFor(name: string): FileReason {
  if (/\.zip$/i.test(name)) return "archive";
  if (!TABLE_FILE.test(name)) return "not-a-table";
  if (PROJECTION.test(name)) return "projection";
  return /^tfr_supplemental/i.test(name) ? "early-fertility" : "unknown-name";
}

/** A sheet's own name, from `census.xlsx[notes]`, or a file's. */
function ownName(name: string): string {
  return /\[(.*)\]$/.exec(name)?.[1] ?? baseName(name);
}

/** Whether only its name keeps a file or sheet from being read as a table. */
export function mayBeTable(path: string): boolean {
  return !NOT_DATA.test(ownName(path)) && reasonFor(baseName(path)) === "unknown-name";
}

/** Accounts for the files and sheets that are no table of a data set. */
export function unusedFileNotes(paths: readonly string[], { layout, sources }: Dataset): Note[] {
  const names = paths.map(baseName).filter((name) => !NOT_DATA.test(ownName(name)));
  const byReason = groupBy(names, reasonFor);
  const hints = (byReason.get("unknown-name") ?? []).flatMap((file) => {
    const [table] = HINTS.find(([, hint]) => hint.test(ownName(file))) ?? [];
    if (!table || sources[table]) return [];
    const name = file.endsWith("]") ? table : fileNames(layout, table);
    return folderNote("file-may-be-table", { file, table, name });
  });
  return [
    ...hints,
    ...[...byReason].map(([reason, files]) => folderNote("files-not-used", { files, reason })),
  ];
}
