import { type Note, noteMaker } from "@popcast/mcmc-core";
import { persons } from "./words.ts";

interface Figures {
  implied: number;
  given: number;
  used: number;
}

/** `kept` is the rate that the children imply after any repair. */
interface Contradiction extends Figures {
  location: string;
  kept: number;
}

/** A step between cohorts below this share is not worth explaining. */
const NOTABLE_STEP = 0.05;

/** The step between the cohorts before and after the base year, if it is worth explaining. */
function stepOf({ used, kept }: Contradiction): string {
  const change = used / kept - 1;
  return Math.abs(change) < NOTABLE_STEP
    ? ""
    : ` So its births start about ${(100 * Math.abs(change)).toFixed(0)}% ${change < 0 ? "below" : "above"} the level of the children in the base year, and that step reaches ages 5-9 after five to ten years. It comes from this disagreement: do not plan schools on it.`;
}

function contradiction(figures: Contradiction): string {
  const { location, implied, given, used } = figures;
  const choice =
    used === given
      ? "The forecast goes on from the given rate."
      : `The forecast weighs the two, and goes on from ${used.toFixed(2)}.`;
  return `The children under 5 in ${location} imply a total fertility of ${implied.toFixed(2)} in the five years before the base year, but the given rates say ${given.toFixed(2)}. ${choice}${stepOf(figures)} Check both sources.`;
}

function doubted(figures: Contradiction): string {
  const { location, implied, used } = figures;
  return `The children under 5 in ${location} imply a total fertility of ${implied.toFixed(2)}. It has no rate of its own, and its count of children may be wrong. The forecast weighs that figure against the rate of the wider area, and goes on from ${used.toFixed(2)}.${stepOf(figures)}`;
}

/** Notes on the census as evidence on fertility. */
export const childrenNote = noteMaker({
  "census-contradicts-fertility": { level: "warning", weight: 3, text: contradiction },
  "children-doubted": { level: "warning", weight: 2, text: doubted },
  "fertility-weighed": {
    level: "assumption",
    weight: 2,
    text: ({ implied, given, used }: Figures): string =>
      `The children under 5 imply a total fertility of ${implied.toFixed(2)} in the five years before the base year, and the given rates say ${given.toFixed(2)}. The forecast weighs the two, and goes on from ${used.toFixed(2)}.`,
  },
  "infants-evened": {
    level: "assumption",
    weight: 2,
    text: ({ counted, evened }: { counted: number; evened: number }): string =>
      `Infants are often reported as older, so the children under 5 were spread over their ages more as the given rates would have them. That leaves ${persons(evened)} at age 0, where ${persons(counted)} were counted. --children counted leaves them as they are.`,
  },
  "children-repaired": {
    level: "warning",
    weight: 3,
    text: ({ added, counted, total }: Record<"added" | "counted" | "total", number>): string =>
      `popcast raised the base population from ${persons(total)} to ${persons(total + added)}. The census has fewer young children than the given rates produce, so ${persons(added)} were added to the ${persons(counted)} counted under age 10. If your figures are already adjusted, use --children counted.`,
  },
  "earlier-children-repaired": {
    level: "assumption",
    weight: 2,
    text: ({ added, counted }: Record<"added" | "counted", number>): string =>
      `It has fewer young children than the given rates produce, so ${persons(added)} were added to the ${persons(counted)} counted under age 10. This changes the ages of the base year, but not its total.`,
  },
  "children-estimated": {
    level: "assumption",
    weight: 1,
    text: "A population in the UN's layout is taken to be an estimate that is already adjusted, so its children were left as they are. If it is a raw census that missed children, use --children repaired.",
  },
});

/** A note on an earlier census, whose repair cannot change the base year's total. */
export function ofEarlierCensus(note: Note): Note {
  return note.kind === "children-repaired"
    ? childrenNote("earlier-children-repaired", note.figures as Record<"added" | "counted", number>)
    : note;
}
