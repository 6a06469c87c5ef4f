import { type Note, type NoteWeight, noteMaker } from "@popcast/mcmc-core";
import { persons } from "./words.ts";

interface Totals {
  parent: string;
  listed: number;
  total: number;
}

interface OfParent {
  parent: string;
  note: Note;
}

function totals({ parent, listed, total }: Totals): string {
  return `The regions of ${parent} add up to ${persons(listed)}, against its total of ${persons(total)}.`;
}

const scaled = (figures: Totals): string => `${totals(figures)} They were scaled to it.`;
const ofParent = {
  weight: ({ note }: OfParent): NoteWeight => note.weight,
  text: ({ parent, note }: OfParent): string =>
    note.figures.location === parent ? note.text : `${parent}: ${note.text}`,
};

/** Notes on regions and groups. */
export const regionNote = noteMaker({
  "part-of-parent": {
    level: "assumption",
    weight: 1,
    text: "A region is forecast as a part of the place above it, its parent. The parent's assumptions apply to the region too.",
  },
  "parent-assumption": { level: "assumption", ...ofParent },
  "parent-warning": { level: "warning", ...ofParent },
  "rest-of-parent": {
    level: "warning",
    weight: 2,
    text: (figures: Totals): string =>
      `${totals(figures)} The difference is forecast as "Rest of ${figures.parent}".`,
  },
  "regions-scaled": { level: "assumption", weight: 1, text: scaled },
  "regions-exceed-parent": { level: "warning", weight: 2, text: scaled },
  "ages-borrowed": {
    level: "assumption",
    weight: 2,
    text: "A region with a total but no ages is given its parent's structure by age and sex.",
  },
  "ages-raked": {
    level: "assumption",
    weight: 1,
    text: "Regions' ages were adjusted in proportion, so that they add up to their parent's.",
  },
  "ages-contradict-parent": {
    level: "warning",
    weight: 3,
    text: ({ parent, region, moved }: { parent: string; region: string; moved: number }): string =>
      `The regions' ages contradict those of ${parent}: ${(100 * moved).toFixed(0)}% of the persons in ${region} were moved to other ages to make them add up.`,
  },
  "fertility-inherited": {
    level: "assumption",
    weight: 2,
    text: "A region with no fertility of its own starts from its parent's.",
  },
  "fertility-from-children": {
    level: "assumption",
    weight: 2,
    text: "A region with no fertility rate gets one from its census. popcast compares its children under 5 per woman aged 15-49 with its parent's. Child deaths and missed children also change that ratio, so the estimate is rough.",
  },
  "child-woman-ratio-held": {
    level: "warning",
    weight: 3,
    text: ({ ratio, held }: { ratio: number; held: number }): string =>
      `The child-woman ratio is ${ratio.toFixed(2)} times the parent's, which is hard to believe. popcast used ${held} times instead. Check the counts of children and women.`,
  },
  "fertility-pooled": {
    level: "assumption",
    weight: 1,
    text: "A region's own fertility is forecast with the model for countries.",
  },
  "fertility-reconciled": {
    level: "assumption",
    weight: 2,
    text: ({ parent, average }: { parent: string; average: number }): string =>
      `The regions' latest fertility rates average ${(100 * Math.abs(average - 1)).toFixed(0)}% ${average < 1 ? "below" : "above"} that of ${parent}. popcast scaled them all by one factor, so that they agree with it.`,
  },
  "own-age-pattern": {
    level: "assumption",
    weight: 1,
    text: "A region's age pattern of fertility keeps today's differences from its parent's.",
  },
  "age-pattern-inherited": {
    level: "assumption",
    weight: 1,
    text: "A region with no fertility by age has its parent's age pattern.",
  },
  "mortality-inherited": {
    level: "assumption",
    weight: 2,
    text: ({ hasIntervals }: { hasIntervals: boolean }): string =>
      `A region with no mortality of its own inherits its parent's${hasIntervals ? ", so its intervals leave out regional differences in it" : ""}.`,
  },
  "own-mortality": {
    level: "assumption",
    weight: 1,
    text: ({ isPooled }: { isPooled: boolean }): string =>
      `A region's own life expectancy is ${isPooled ? "forecast with the model for countries" : "forecast as a difference from its parent's"}. The regions' deaths are then scaled to add up to the parent's at each age.`,
  },
  "death-pattern-inherited": {
    level: "assumption",
    weight: 1,
    text: "A region with no death rates has its parent's age pattern of mortality.",
  },
  "own-migration": {
    level: "assumption",
    weight: 1,
    text: "A region's net migration counts moves from other regions and abroad. If the regions' figures do not add up to their parent's, the difference is shared among the regions.",
  },
  "migrants-by-share": {
    level: "assumption",
    weight: 2,
    text: ({ parent, share }: { parent: string; share: number }): string =>
      `The region takes ${(100 * share).toFixed(1)}% of the net migrants of ${parent}.`,
  },
  "migrants-by-population": {
    level: "assumption",
    weight: 1,
    text: "A region gets a share of its parent's net migrants, in proportion to its people of each age and sex.",
  },
  "no-internal-migration": {
    level: "assumption",
    weight: 3,
    text: ({ hasIntervals }: { hasIntervals: boolean }): string =>
      `A region with no migration of its own is assumed to gain as many people from other regions as it loses to them.${hasIntervals ? " Its intervals leave out the uncertainty of such moves." : ""}`,
  },
  "internal-migration-given": {
    level: "assumption",
    weight: 2,
    text: ({ perYear, hasIntervals }: { perYear: number; hasIntervals: boolean }): string =>
      `Moves between regions come to a net ${persons(perYear)} a year here.${hasIntervals ? " The intervals leave out their uncertainty." : ""}`,
  },
  "sex-ratios-shifted": {
    level: "assumption",
    weight: 1,
    text: "The regions' sex ratios at birth are all adjusted in the same way, so that their births of girls add up to the parent's.",
  },
  "group-sum": {
    level: "assumption",
    weight: 1,
    text: ({ name, members }: { name: string; members: readonly string[] }): string =>
      `${name} is the sum, within each trajectory, of ${members.join(", ")}.`,
  },
  "countries-share-fertility": {
    level: "assumption",
    weight: 2,
    text: "When fertility is higher than forecast in one country, it tends to be higher in its neighbours too, and popcast allows for that. It takes the countries' other errors as independent, so a sum of countries may still have intervals that are too narrow.",
  },
  "countries-independent": {
    level: "assumption",
    weight: 3,
    text: "popcast takes the errors of different countries as independent, but neighbours often change together. So a sum of countries has intervals that are too narrow.",
  },
});
