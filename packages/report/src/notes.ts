import { listSome, type Note, type NoteWeight, noteMaker } from "@popcast/mcmc-core";

type OfScenario = { readonly scenario: string; readonly note: Note };

type Unmatched = { readonly file: string; readonly names: readonly string[] };

const MOST_NAMED = 8;

const ofScenario = {
  weight: ({ note }: OfScenario): NoteWeight => note.weight,
  text: ({ scenario, note }: OfScenario): string => `Scenario "${scenario}": ${note.text}`,
};

export const note = noteMaker({
  "scenario-assumption": { level: "assumption", ...ofScenario },
  "scenario-warning": { level: "warning", ...ofScenario },
  "places-without-shapes": {
    level: "warning",
    weight: 1,
    text: ({ file, names }: Unmatched): string =>
      `${file} has no shape for ${listSome(names, MOST_NAMED)}, so the maps leave ${names.length > 1 ? "them" : "it"} out. Check the spelling of the shapes' names.`,
  },
  "shapes-without-data": {
    level: "assumption",
    weight: 1,
    text: ({ file, names }: Unmatched): string =>
      `${names.length} of the shapes in ${file} ${names.length > 1 ? "match" : "matches"} no place in this run: ${listSome(names, MOST_NAMED)}. The full list is under the report's map.`,
  },
});
