import { noteMaker } from "@popcast/mcmc-core";

/** What building life tables and comparisons from tables assumes, or finds doubtful. */
export const tableNote = noteMaker({
  "own-ax": {
    level: "assumption",
    weight: 1,
    text: "The file's values of ax were used wherever it gives them.",
  },
  "life-table-starts-late": {
    level: "assumption",
    weight: 1,
    text: ({ age }: { age: number }): string =>
      `The ages start at ${age}, so the table follows those who reach ${age} and has no life expectancy at birth.`,
  },
  "own-widths": {
    level: "warning",
    weight: 3,
    text: "The file's own widths were used. Where they differ from the ages, the table is wrong.",
  },
  "infants-not-split": {
    level: "warning",
    weight: 1,
    text: ({ file }: { file: string }): string =>
      `No row of ${file} matches this population, so ages 0-4 were not split.`,
  },
  "life-table-graduated": {
    level: "assumption",
    weight: 1,
    text: "Wider age groups were graduated, keeping their deaths and person-years.",
  },
  "infant-mortality-modelled": {
    level: "warning",
    weight: 2,
    text: "The data give no infant mortality: it follows the world's pattern at this level of under-five mortality.",
  },
  "ax-of-both-sexes": {
    level: "assumption",
    weight: 1,
    text: "There is no column sex, so ax under age 5 is that of both sexes together.",
  },
  "model-of-both-sexes": {
    level: "assumption",
    weight: 1,
    text: "There is no column sex, so the model is that of both sexes together. --sex chooses one.",
  },
  "some-ages-deathless": {
    level: "warning",
    weight: 2,
    text: "Nobody dies at some ages, so the probability of dying there is 0. Add several years or places together for a more reliable table.",
  },

  "compared-by": {
    level: "assumption",
    weight: 1,
    text: ({ by, choices }: { by: string; choices: string[] }): string =>
      `Populations are compared by ${by}. --by chooses another of ${choices.join(", ")}.`,
  },
  "whole-as-reference": {
    level: "assumption",
    weight: 2,
    text: ({ name }: { name: string }): string =>
      `"${name}" includes the populations that are compared with it, so the tests understate the evidence of a difference.`,
  },
  "whole-not-compared": {
    level: "assumption",
    weight: 1,
    text: ({ name }: { name: string }): string =>
      `"${name}" was taken as the total of the others, and is compared with none.`,
  },
  "nothing-to-compare": {
    level: "assumption",
    weight: 1,
    text: ({ family, name }: { family: string; name: string }): string =>
      `${family} has only ${name}, so nothing to compare.`,
  },
  "compared-ages-joined": {
    level: "assumption",
    weight: 2,
    text: ({ ages }: { ages: number[] }): string =>
      `The age groups differ, so they were joined into those starting at ${ages.join(", ")}.`,
  },
  "pooled-standard": {
    level: "assumption",
    weight: 1,
    text: "The standard is all the populations together.",
  },
  "pooled-standard-rates": {
    level: "assumption",
    weight: 1,
    text: "The standard has no deaths, so the indirect method uses the rates of all populations together.",
  },
  "deaths-as-counted": {
    level: "assumption",
    weight: 1,
    text: "The intervals assume that the deaths are real counts. For a survey's weighted estimates they are too narrow.",
  },
  "no-direct-rate": {
    level: "warning",
    weight: 2,
    text: "An age group has nobody, so there is no direct rate. Use the indirect one, or wider groups.",
  },
  "proportion-columns": {
    level: "assumption",
    weight: 1,
    text: ({ events, total }: { events: string; total: string }): string =>
      `The proportions are ${events} out of ${total}.`,
  },
  "independent-trials": {
    level: "assumption",
    weight: 1,
    text: "The tests take the counts as those of independent trials. Weighted survey estimates overstate the evidence: give effective sample sizes instead.",
  },
  "p-values-unadjusted": {
    level: "assumption",
    weight: 1,
    text: "P-values are not adjusted for making several comparisons.",
  },

  "category-is-total": {
    level: "warning",
    weight: 3,
    text: ({ category, column }: { category: string; column: string }): string =>
      `If "${category}" in ${column} is the total of the other categories, its people are counted twice. Remove those rows.`,
  },
  "reference-category": {
    level: "assumption",
    weight: 1,
    text: ({ category, column }: { category: string; column: string }): string =>
      `Each category of ${column} is compared with the first, "${category}".`,
  },
  "incomplete-rows": {
    level: "warning",
    weight: 2,
    text: ({ missing, rows }: { missing: number; rows: number }): string =>
      `${missing} of ${rows} rows have a missing value, and were left out.`,
  },
  "few-events": {
    level: "warning",
    weight: 3,
    text: ({ least }: { least: number }): string =>
      `The rarer outcome has fewer than ${least} cases for each predictor, so effects may be exaggerated.`,
  },
});
