import { noteMaker } from "@popcast/mcmc-core";
import { opening, period, RATE_NAMES, type RateName } from "./words.ts";

interface Dated {
  rate: RateName;
  year: number;
}

interface Conflict {
  year: number;
  step: number;
  given: number;
  implied: number;
}

/** Notes on fertility, mortality and the sex ratio at birth. */
export const rateNote = noteMaker({
  "fixed-rates": {
    level: "assumption",
    weight: 3,
    text: "This is one path with fixed rates: each rate is taken from your data, and then stays at its last value. The result shows what these rates lead to, not what is likely. It shows no uncertainty.",
  },
  "median-rates": {
    level: "assumption",
    weight: 3,
    text: "This is one path, on the median fertility and life expectancy. It shows no uncertainty.",
  },
  refitted: {
    level: "assumption",
    weight: 1,
    text: ({ subject }: { subject: string }): string =>
      `The given fit of ${subject} lacks this location, or has other data for it. So popcast fitted the location again, using what that fit learnt from all its locations.`,
  },
  "rate-starts-late": {
    level: "assumption",
    weight: 2,
    text: ({ rate, year }: Dated): string =>
      `Your data on ${RATE_NAMES[rate]} start in ${year}. popcast uses that first value for the earlier years too.`,
  },
  "rate-ends-early": {
    level: "assumption",
    weight: 2,
    text: ({ rate, year, step }: Dated & { step: number }): string =>
      `${opening(RATE_NAMES[rate])} is last known for ${period(year - step, step)}, so it is forecast from ${year} on.`,
  },
  "rate-held": {
    level: "assumption",
    weight: ({ rate }: Dated): 1 | 3 => (rate === "tfr" || rate === "mortality" ? 3 : 1),
    text: ({ rate, year, value }: Dated & { value?: number }): string =>
      `${opening(RATE_NAMES[rate])} stays at ${value?.toFixed(rate === "srb" ? 3 : 2) ?? "its last level"} from ${year} on.`,
  },
  "typical-age-pattern": {
    level: "assumption",
    weight: 1,
    text: "The data have no fertility by age. popcast starts from the age pattern that is typical of countries with the same total fertility.",
  },
  "age-pattern-forecast": {
    level: "assumption",
    weight: 1,
    text: ({ year, converges }: { year: number; converges: boolean }): string =>
      `From ${year} on, the age pattern of fertility ${converges ? "moves gradually toward late childbearing" : "does not change"}.`,
  },
  "tfr-conflict": {
    level: "warning",
    weight: 3,
    text: ({ year, step, given, implied }: Conflict): string =>
      `Total fertility in ${period(year, step)} is ${given.toFixed(2)} in the tfr table but ${implied.toFixed(2)} by the age-specific rates. The forecast follows the tfr table, and takes only the age pattern from the rates.`,
  },
  "e0-conflict": {
    level: "warning",
    weight: 3,
    text: ({ sex, year, step, given, implied }: Conflict & { sex: string }): string =>
      `${opening(sex)} life expectancy in ${period(year, step)} is ${given.toFixed(1)} in the e0 table but ${implied.toFixed(1)} by the death rates. The forecast follows the e0 table, and takes only the age pattern from the death rates.`,
  },
  "e0-from-death-rates": {
    level: "assumption",
    weight: 1,
    text: ({ year }: { year?: number }): string =>
      `Life expectancy${year ? ` from ${year} on` : ""} was computed from the death rates.`,
  },
  "e0-filled": {
    level: "assumption",
    weight: 1,
    text: ({ years }: { years: readonly number[] }): string =>
      `Life expectancy missing in the periods from ${years.join(", ")} was filled in from the other periods and sex.`,
  },
  "life-table-preferred": {
    level: "assumption",
    weight: 1,
    text: "Where a period has a life table and a life expectancy that agree, the life table is used.",
  },
  "death-rates-scaled": {
    level: "assumption",
    weight: 1,
    text: "Your latest figure on mortality is a life expectancy, so death rates are scaled to match it.",
  },
  "male-e0-assumed": {
    level: "assumption",
    weight: 2,
    text: ({ gap }: { gap: number }): string =>
      `Where male life expectancy is missing, popcast puts it ${gap.toFixed(1)} years below the female.`,
  },
  "life-tables-graduated": {
    level: "assumption",
    weight: 1,
    text: "Life tables were graduated (divided smoothly) to single ages. Each age group keeps its deaths and person-years.",
  },
  "survival-given": {
    level: "assumption",
    weight: 2,
    text: "Mortality follows the given survival ratios.",
  },
  "no-srb": {
    level: "assumption",
    weight: 1,
    text: ({ ratio }: { ratio: number }): string =>
      `The data have no sex ratio at birth, so it is ${ratio} boys per girl.`,
  },
  "srb-fitted": {
    level: "assumption",
    weight: 1,
    text: "The sex ratio at birth follows the forecast that you gave with --srb.",
  },
  "srb-not-in-fit": {
    level: "assumption",
    weight: 1,
    text: "The fit of the sex ratio at birth lacks this place. popcast uses the ratio in your data, or that of the place's parent.",
  },
});
