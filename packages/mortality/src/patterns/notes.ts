import { noteMaker } from "@popcast/mcmc-core";

export const FIGURE_WORDS = {
  q1: "infant mortality",
  q5: "under-five mortality",
  q45_15: "adult mortality",
  e0: "life expectancy",
} as const;

type Figure = keyof typeof FIGURE_WORDS;

export function figureText(name: Figure, value: number | undefined): string {
  return `${FIGURE_WORDS[name]} (${name}) of ${Number(value?.toPrecision(6))}`;
}

type Model = { model: string; isOwn: boolean };

function modelText({ model, isOwn }: Model): string {
  const name =
    model === "log-quadratic" ? "log-quadratic model" : `${model} family of model life tables`;
  return isOwn
    ? `popcast's own ${name}, estimated from the UN's life tables`
    : `the ${name}, from the tables given`;
}

const REASONS = {
  "no-table": "there is no life table",
  noisy: "the deaths are too few to show the place's own age pattern",
  "own-pattern":
    "the life tables show the place's own age pattern, and this method forecast such patterns best in tests",
} as const;

export type AutoReason = keyof typeof REASONS;

/** Every assumption and warning about model life tables and patterns of decline. */
export const patternNote = noteMaker({
  "model-life-table": {
    level: "assumption",
    weight: 2,
    text: (figures: Model & { given: readonly Figure[] }): string =>
      `Death rates by age come from ${figures.given.map((name) => FIGURE_WORDS[name]).join(" and ")}, by ${modelText(figures)}.`,
  },
  "adults-from-children": {
    level: "warning",
    weight: 3,
    text: "Adult mortality is inferred from child mortality alone, so life expectancy is often wrong by 2 or 3 years, and by much more under HIV or war. Add q45_15 or e0 if you have one.",
  },
  "sexes-from-both": {
    level: "assumption",
    weight: 1,
    text: "The figures are for both sexes together. popcast made male mortality higher than female, by as much as is usual at this level.",
  },
  "unusual-adult-mortality": {
    level: "warning",
    weight: 3,
    text: ({ k }: { k: number }): string =>
      `Adult mortality is unusually ${k > 0 ? "high" : "low"} for this child mortality (k = ${k}; few populations are beyond ±4). ${k > 0 ? "HIV, war or missed deaths of children" : "Missed deaths of adults"} can cause this: check the figures.`,
  },
  "unusual-child-mortality": {
    level: "warning",
    weight: 3,
    text: ({ q5 }: { q5: number }): string =>
      `The table has an under-five mortality of ${q5}, beyond nearly every population on record, so its ages are extrapolated. Check the figures and their unit.`,
  },
  "old-ages-scaled": {
    level: "assumption",
    weight: 1,
    text: ({ age, factor }: { age: number; factor: number }): string =>
      `The model's death rates from age ${age} on were multiplied by ${factor} to give the life expectancy.`,
  },
  "model-fitted": {
    level: "assumption",
    weight: 2,
    text: (figures: Model & { percent: number }): string =>
      `The table is fitted by ${modelText(figures)}. The observed rates typically differ from it by ${figures.percent} %.`,
  },
  "nearest-family": {
    level: "assumption",
    weight: 1,
    text: ({ family, percent }: { family: string; percent: number }): string =>
      `The nearest family is ${family}, from which the observed rates typically differ by ${percent} %.`,
  },
  "model-fits-poorly": {
    level: "warning",
    weight: 3,
    text: ({ percent }: { percent: number }): string =>
      `No table of the model is near these rates (they differ by ${percent} %). Deaths may be too few, or the unit wrong. Add several years together, or give deaths and population.`,
  },
  "mortality-method": {
    level: "assumption",
    weight: 1,
    text: ({
      method,
      family,
      isOwn,
      weight,
      year,
    }: {
      method: string;
      family: string;
      isOwn: boolean;
      weight: number;
      year: number;
    }): string => {
      const decline =
        "fall fastest at the ages where they usually do, in countries with that life expectancy";
      const tables = `the ${family} family of model life tables`;
      const source = isOwn
        ? "The patterns are popcast's own, estimated from the UN's life tables."
        : "The patterns are from the tables given.";
      if (method === "pmd") return `Death rates ${decline}. ${source}`;
      if (method === "model") return `Future death rates follow ${tables}. ${source}`;
      return `Death rates ${decline}, and move ${Math.round(100 * (1 - weight))} % of the way to ${tables} by ${year}. ${source}`;
    },
  },
  "mortality-method-chosen": {
    level: "assumption",
    weight: 1,
    text: ({ method, reason }: { method: string; reason: AutoReason }): string =>
      `For death rates by age, popcast chose the method ${method}, because ${REASONS[reason]}. --mortality chooses another.`,
  },
  "decline-needs-table": {
    level: "assumption",
    weight: 2,
    text: ({ method }: { method: string }): string =>
      `The method ${method} starts from a life table. There is none, so model life tables are used instead.`,
  },
  "family-not-given": {
    level: "warning",
    weight: 1,
    text: ({ wanted, family }: { wanted: string; family: string }): string =>
      `The settings name the family ${wanted}, whose tables were not given, so ${family} is used. Give them as mortality.tables.families.`,
  },
});
