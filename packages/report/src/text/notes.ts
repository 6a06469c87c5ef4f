import { listSome, type Note, type Noted, noteKey, remarksOf } from "@popcast/mcmc-core";

const MOST_NAMED = 3;

/** The notes, as being about this place unless they name another. */
export function notesAbout(place: string | undefined, notes: readonly Note[]): Note[] {
  return notes.map((note) => ({ ...note, place: note.place ?? place }));
}

/** A note that some places share, with its sentence. */
export interface SharedNote extends Pick<Note, "level" | "weight"> {
  readonly text: string;
}

interface Group {
  readonly note: Note;
  readonly places: Set<string>;
}

function groupsBy(groups: readonly Group[], keyOf: (note: Note) => string): Group[][] {
  const found = new Map<string, Group[]>();
  for (const group of groups) {
    const key = keyOf(group.note);
    if (!found.has(key)) found.set(key, []);
    found.get(key)?.push(group);
  }
  return [...found.values()];
}

function joined(groups: readonly Group[]): Group {
  const heaviest = groups.reduce((most, group) =>
    group.note.weight > most.note.weight ? group : most,
  );
  return {
    note: heaviest.note,
    places: new Set([heaviest, ...groups].flatMap(({ places }) => [...places])),
  };
}

/** What notes share if they differ only in their places' own figures. */
function kindKey(note: Note): string {
  const { kind, figures } = note;
  if (kind === "other") return noteKey(note);
  return `${kind} ${figures.rate} ${figures.scenario} ${figures.note ? kindKey(figures.note as Note) : ""}`;
}

/**
 * Each distinct note once, naming its locations unless it holds for all `locationCount` of them. With
 * `byKind`, so is a note that many places have with figures of their own: one of them is the example.
 * The weightiest come first, and among equals the most widely shared.
 */
export function sharedNotes(
  notes: readonly Note[],
  locationCount: number,
  { byKind = false } = {},
): SharedNote[] {
  const single = notes.map((note) => ({
    note,
    places: new Set(note.place === undefined ? [] : [note.place]),
  }));
  const same = groupsBy(single, noteKey).map(joined);
  const worded = (byKind ? groupsBy(same, kindKey) : same.map((group) => [group])).flatMap(
    (groups) => {
      const all = joined(groups);
      const [example] = all.places;
      if (groups.length > 1 && all.places.size > MOST_NAMED)
        return [
          { ...all, text: `${all.places.size} places, such as ${example}: ${all.note.text}` },
        ];
      return groups.map(({ note, places }) => {
        const names =
          places.size > MOST_NAMED
            ? `${places.size} places (${listSome([...places], MOST_NAMED)})`
            : listSome([...places], MOST_NAMED);
        const isOfAll = (places.size || locationCount) >= locationCount;
        const namesItself = note.figures.location === names;
        return {
          note,
          places,
          text: isOfAll || namesItself ? note.text : `${names}: ${note.text}`,
        };
      });
    },
  );
  const reach = ({ places }: Group): number => places.size || locationCount;
  return worded
    .sort((a, b) => b.note.weight - a.note.weight || reach(b) - reach(a) || 0)
    .map(({ note: { level, weight }, text }) => ({ level, weight, text }));
}

/** The sentences of `sharedNotes`. */
export function groupNotes(notes: readonly Note[], locationCount: number): string[] {
  return sharedNotes(notes, locationCount).map(({ text }) => text);
}

/** A result's assumptions or warnings, as `groupNotes` words them. */
export function noteList(result: Noted, level: Note["level"], locationCount = 1): string[] {
  return groupNotes(
    remarksOf(result).filter((note) => note.level === level),
    locationCount,
  );
}
