import { type NoteWeight, noteMaker } from "@popcast/mcmc-core";

const MOST_LISTED = 6;

function listAges(ages: readonly number[]): string {
  const rest = ages.length > MOST_LISTED ? ` and ${ages.length - MOST_LISTED} more` : "";
  return `${ages.length > 1 ? "ages" : "age"} ${ages.slice(0, MOST_LISTED).join(", ")}${rest}`;
}

/** Every assumption and warning about life tables and death rates by age. */
export const note = noteMaker({
  "oldest-ages-joined": {
    level: "assumption",
    weight: 1,
    text: ({ openAge }: { openAge: number }): string =>
      `The oldest ages were joined into ${openAge}+, so that every group has people and the open one has deaths.`,
  },
  "deaths-early-in-group": {
    level: "assumption",
    weight: 1,
    text: ({ ages }: { ages: readonly number[] }): string =>
      `At ${listAges(ages)}, death rates are very high. popcast placed the deaths before the middle of the age group, to keep the probability of dying at 1 or less.`,
  },
  "no-deaths-at-ages": {
    level: "warning",
    weight: 2,
    text: ({ ages }: { ages: readonly number[] }): string =>
      `Nobody dies at ${listAges(ages)}, so the probability of dying there is 0. Add several years or places together for a more reliable table.`,
  },
  "open-group-lives-too-long": {
    level: "warning",
    weight: 3,
    text: ({ openAge, years }: { openAge: number; years: number }): string =>
      `The death rate at ${openAge}+ gives ${years.toFixed(1)} more years of life there, which inflates life expectancy at every age. Check for missed deaths, overstated ages and the unit.`,
  },
  "old-age-slope-typical": {
    level: "assumption",
    weight: 2,
    text: ({ slope }: { slope: number }): string =>
      `Your death rates hardly rise over the oldest groups, which is unusual. Beyond those groups, popcast lets the odds of dying rise by a typical ${100 * slope} % for each year of age.`,
  },
  "open-rate-extrapolated": {
    level: "assumption",
    weight: 2,
    text: ({ openAge }: { openAge: number }): string =>
      `Probabilities of dying do not say how long those aged ${openAge}+ live. popcast extrapolated that from younger ages, by Kannisto's model.`,
  },
  "under-five-split": {
    level: "assumption",
    weight: 1,
    text: "Deaths under age 5 are divided between infants and ages 1-4 as in the world's life tables with the same death rate at 0-4.",
  },
  "old-ages-extrapolated": {
    level: "assumption",
    weight: ({ matched }: { matched: boolean }): NoteWeight => (matched ? 1 : 2),
    text: ({
      openAge,
      fittedFrom,
      matched,
    }: {
      openAge: number;
      fittedFrom: number;
      matched: boolean;
    }): string =>
      `Death rates from age ${openAge} on are extrapolated from those at ages ${fittedFrom}-${openAge - 1}${matched ? ` and scaled to the rate observed at ${openAge}+` : ""}.`,
  },
  "old-ages-thin": {
    level: "assumption",
    weight: 1,
    text: ({ age }: { age: number }): string =>
      `Some years have too few deaths from age ${age} on, so their rates there are extrapolated from younger ages.`,
  },
  "death-rates-graduated": {
    level: "assumption",
    weight: 1,
    text: "Death rates in age groups are divided into single ages along a smooth curve. The number who survive to the start of each group does not change.",
  },
  "pandemic-skipped": {
    level: "assumption",
    weight: 1,
    text: ({ from, to }: { from: number; to: number }): string =>
      `COVID-19 changed the ages at which people died, so future death rates start from the age pattern of ${from === to ? to : `${from}-${to}`}. Set mortality.skipYears to 0 to use the latest year.`,
  },
  "pandemic-kept": {
    level: "warning",
    weight: 2,
    text: ({ year }: { year: number }): string =>
      `Future death rates start from the age pattern of ${year}, a year of COVID-19, so they may be too high for adults and too low for children. Add a life table from 2015-2019 or after 2023.`,
  },
  "noise-smoothed": {
    level: "assumption",
    weight: 1,
    text: ({ percent, tables }: { percent: number; tables: number }): string =>
      `Death rates vary by chance by about ${percent} % from age to age, so the forecast starts from a smooth curve through ${tables === 1 ? "the life table" : `the mean of ${tables} life tables`}.`,
  },
  "no-life-table": {
    level: "assumption",
    weight: 2,
    text: "With no life table, death rates by age follow the world-average pattern, adjusted to the life expectancy.",
  },
  "zero-rates-interpolated": {
    level: "assumption",
    weight: 1,
    text: "Death rates of zero are replaced in the forecast by interpolating between neighbouring ages.",
  },
  "world-pace-of-mortality": {
    level: "assumption",
    weight: 1,
    text: ({ tables }: { tables: number }): string =>
      `${tables === 1 ? "One life table cannot show" : "The life tables differ too little to show"} at which ages mortality falls fastest, so the world average is used.`,
  },
});
