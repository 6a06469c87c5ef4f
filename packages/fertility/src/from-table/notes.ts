import { noteMaker } from "@popcast/mcmc-core";

/** What reading fertility from tables assumes, or finds doubtful. */
export const tableNote = noteMaker({
  "mothers-open-group": {
    level: "assumption",
    weight: 1,
    text: ({ age, width }: { age: number; width: number }): string =>
      `The open group ${age}+ was taken to be ${width} years wide.`,
  },
  "mothers-youngest-group": {
    level: "assumption",
    weight: 1,
    text: ({ age, end }: { age: number; end: number }): string =>
      `Mothers under ${end} were taken to be aged ${age}-${end - 1}.`,
  },
  "population-as-women": {
    level: "assumption",
    weight: 3,
    text: "The column population was taken to count women.",
  },
  "srb-assumed": {
    level: "assumption",
    weight: 1,
    text: ({ srb }: { srb: number }): string =>
      `Reproduction rates assume ${srb} boys born per girl.`,
  },
  "figures-reused": {
    level: "assumption",
    weight: 2,
    text: ({ columns }: { columns: string[] }): string =>
      `The same figures were used for every ${columns.join(" and ")}.`,
  },
  "no-matching-rows": {
    level: "warning",
    weight: 2,
    text: ({ file }: { file: string }): string => `${file} has no matching rows.`,
  },
  "mothers-ages-missing": {
    level: "warning",
    weight: 3,
    text: ({ first, last }: { first: number; last: number }): string =>
      `Only ages ${first}-${last} are given, so fertility is understated.`,
  },
  "tfr-implausible": {
    level: "warning",
    weight: 3,
    text: ({ lowest }: { lowest: number }): string =>
      `Total fertility is below ${lowest}, which is implausible. Check the units.`,
  },
  "no-women": {
    level: "warning",
    weight: 3,
    text: ({ ages }: { ages: number[] }): string =>
      `There are no women from age ${ages.join(", ")}, so those rates were not observed.`,
  },
});
