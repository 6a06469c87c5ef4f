import { noteMaker } from "@popcast/mcmc-core";

interface Apart {
  first: number;
  second: number;
  step: number;
}

/** What growth rates and Markov chains from tables assume, or find doubtful. */
export const tableNote = noteMaker({
  "whole-years-apart": {
    level: "assumption",
    weight: 1,
    text: "Counts are taken to be whole years apart.",
  },
  "one-count": { level: "warning", weight: 2, text: "One year gives no growth rate." },
  "chain-from-censuses": {
    level: "assumption",
    weight: 2,
    text: ({
      first,
      second,
      survival,
      entryRatio,
    }: {
      first: number;
      second: number;
      survival: boolean;
      entryRatio: boolean;
    }): string =>
      `The censuses of ${first} and ${second} give ${[survival && "survival", entryRatio && "the entry ratio"].filter(Boolean).join(" and ")}, so any migration or miscount between them is projected too.`,
  },
  "taken-as-one-step": {
    level: "assumption",
    weight: 2,
    text: ({ first, second, step }: Apart): string =>
      `Their ${second - first} years were taken as one step of ${step}.`,
  },
  "census-moved-to-step": {
    level: "assumption",
    weight: 2,
    text: ({ first, second, step }: Apart): string =>
      `They are ${second - first} years apart, so each age group of ${second} was moved to ${first + step} at its own growth rate.`,
  },
  "far-from-one-step": {
    level: "warning",
    weight: 3,
    text: ({ years }: { years: number }): string =>
      `${years} years are far from one step, so the chain follows the wrong cohorts. Leave out --as-one-step.`,
  },
  "cohorts-grew": {
    level: "warning",
    weight: 2,
    text: ({
      ages,
      step,
      kept,
    }: {
      ages: readonly number[];
      step: number;
      kept: boolean;
    }): string =>
      `The cohorts aged ${ages.map((age) => `${age}-${age + step - 1}`).join(", ")} grew between the censuses, through migration or miscounts. ${kept ? "Their ratios above 1 were kept." : "Their survival was set to 1; --survival-above-one keeps it."}`,
  },
  "fixed-share-of-children": {
    level: "assumption",
    weight: 2,
    text: "Children are a fixed share of the whole population, so the chain cannot show fertility falling.",
  },
});
