import { groupBy } from "../collections.ts";
import { InputError } from "../input-error.ts";
import { readingNote } from "../notes/reading.ts";
import { listed } from "../wording.ts";
import { COUNTS, type Column, ourName, plainName, RATES, UNNAMED } from "./columns.ts";
import type { Frame } from "./frame.ts";
import type { ReadOptions } from "./options.ts";

/** Synonyms that give way to any other. */
const VAGUE = /^(?:(?:observation_|census_)?date|entity|reference_area)$/;

/** Refuses a mapping from a column that the file does not have. */
export function checkMapped(frame: Frame, { columns = {} }: ReadOptions): Frame {
  const names = frame.columns.map(({ name }) => name);
  const unknown = Object.values(columns).find(
    (theirs) => theirs !== "value" && !names.includes(plainName(theirs.trim())),
  );
  if (unknown === undefined) return frame;
  const headings = frame.columns.flatMap(({ heading }) => (heading ? `"${heading}"` : []));
  throw new InputError(`There is no column "${unknown}" to map. Choose from ${listed(headings)}.`, {
    file: frame.file,
    line: frame.header.line,
  });
}

/** Marks the columns that the user named, which a publisher's reader must leave as they are. */
export function withMappedMarked(frame: Frame, { columns = {} }: ReadOptions): Frame {
  const theirs = Object.values(columns).map((heading) => plainName(heading.trim()));
  const marked = frame.columns.map((one) =>
    theirs.includes(one.name) ? { ...one, mapped: true } : one,
  );
  return { ...frame, columns: marked };
}

/** The columns that have figures or text but no name, by their heading or else their place. */
function nameless({ rows }: Frame, columns: readonly Column[], claimed: Set<string>): string[] {
  return columns.flatMap(({ name, heading }, at) => {
    if (name !== "") return [];
    if (heading !== "") return claimed.has(plainName(heading)) ? heading : [];
    return rows.some((row) => row.cell(at) !== "") ? `number ${at + 1}` : [];
  });
}

/** Names columns as the user asked, and then by their synonyms where only one column fits. */
export function withOurNames(frame: Frame, options: ReadOptions): Frame {
  const mapped = new Map(
    Object.entries(options.columns ?? {}).map(([ours, theirs]) => [
      plainName(theirs.trim()),
      plainName(ours.trim()),
    ]),
  );
  const claimed = new Set(frame.columns.flatMap(({ name }) => mapped.get(name) ?? []));
  const hasSurvivors = frame.columns.some(({ heading }) => heading === "lx");
  const columns = frame.columns.map((column): Column => {
    const name = mapped.get(column.name);
    if (name) return { ...column, name, mapped: true };
    if (claimed.has(column.name)) return { ...column, name: "" };
    // A life table's person-years would otherwise share the name of its survivors, lx.
    return {
      ...column,
      name: column.heading === "Lx" && hasSurvivors ? "person_years" : column.name,
    };
  });
  const taken = new Set(columns.map(({ name }) => name));
  const free = columns.filter(({ name, mapped }) => name !== "" && !mapped);
  const notes = [...frame.notes];
  const unused = nameless(frame, columns, claimed);
  if (unused.length > 0) notes.push(readingNote("columns-unused", { columns: unused }));
  for (const [name, all] of groupBy(free, ({ heading }) => ourName(heading))) {
    const fitting = all.length > 1 ? all.filter((one) => !VAGUE.test(one.name)) : all;
    if (name === undefined || taken.has(name) || fitting.length !== 1) continue;
    fitting[0].name = name;
    const { heading } = fitting[0];
    if (!plainName(heading).includes(name))
      notes.push(readingNote("column-named", { heading, column: name }));
  }
  return { ...frame, columns, notes };
}

/** Gives a column called `value` the name that the caller expects, if nothing else holds figures. */
export function withValueNamed(frame: Frame, value: string | undefined): Frame {
  const unnamed = frame.columns.filter(({ name }) => UNNAMED.includes(name));
  const named = frame.columns.some(({ name }) => [value, ...COUNTS, ...RATES].includes(name));
  if (!value || unnamed.length !== 1 || named) return frame;
  return {
    ...frame,
    columns: frame.columns.map((one) => (one === unnamed[0] ? { ...one, name: value } : one)),
    notes: [
      ...frame.notes,
      readingNote("column-named", { heading: unnamed[0].heading, column: value }),
    ],
  };
}
