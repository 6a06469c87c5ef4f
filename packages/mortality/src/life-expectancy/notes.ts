import { type NoteWeight, noteMaker } from "@popcast/mcmc-core";

type YearValue = { readonly year: number; readonly value: number };
type Falls = { falls: readonly { sex: string; before: YearValue; latest: YearValue }[] };

/** A lasting loss of this many years moves a population by a few percent. */
const LARGE_FALL = 3;

function fallsText({ falls }: Falls): string {
  const each = falls.map(
    ({ sex, before, latest }) =>
      `${sex} life expectancy is ${latest.value.toFixed(1)} years in ${latest.year}, down from ${before.value.toFixed(1)} in ${before.year}`,
  );
  return `The data end in a shock: ${each.join("; ")}.`;
}

/** Every assumption and warning about a forecast of life expectancy. */
export const note = noteMaker({
  "e0-shocks": {
    level: "assumption",
    weight: 1,
    text: ({
      lowest,
      highest,
      periods,
    }: {
      lowest: number;
      highest: number;
      periods: readonly string[];
    }): string =>
      `Female life expectancy changed very sharply in ${periods.join(", ")}. popcast takes a change below ${lowest} or above ${highest} years as a shock, and leaves it out of the fit.`,
  },
  "e0-no-gains": {
    level: "assumption",
    weight: 2,
    text: "Your data do not show how fast female life expectancy rises from one period to the next. So its gains follow the experience of other locations at the same level.",
  },
  "e0-crisis": {
    level: "assumption",
    weight: 2,
    text: ({ lost }: { lost: number }): string =>
      `Female life expectancy ends ${lost.toFixed(1)} years below its highest value. popcast takes that as a crisis, from which the forecast recovers. Check that the highest value is correct.`,
  },
  "e0-hiv-ignored": {
    level: "warning",
    weight: 3,
    text: ({ location }: { location: string }): string =>
      `${location} has a generalised HIV epidemic, which the life expectancy model ignores. Give its prevalence and treatment with --hiv FILE.`,
  },
  "e0-hiv-not-given": {
    level: "warning",
    weight: 3,
    text: ({ location }: { location: string }): string =>
      `${location} has a generalised HIV epidemic, but the HIV file has no rows with its name or code, so the forecast ignores HIV. Add them.`,
  },
  "e0-hiv-one-path": {
    level: "assumption",
    weight: 3,
    text: "Life expectancy follows the given path of HIV prevalence and treatment. The intervals leave out the error of that path, so they are too narrow in the first decades. To include it, give several paths in a column trajectory.",
  },
  "e0-hiv-trajectories": {
    level: "assumption",
    weight: 2,
    text: ({ count }: { count: number }): string =>
      `Life expectancy follows the ${count} given trajectories of HIV prevalence and treatment, in turn.`,
  },
  "e0-hiv-small": {
    level: "assumption",
    weight: 1,
    text: ({ peak, least }: { peak: number; least: number }): string =>
      `HIV prevalence peaks at ${peak.toFixed(1)} %. Future prevalence is not used. popcast uses it only where it reaches ${least} %, or where the UN lists the epidemic as generalised.`,
  },
  "e0-hiv-starts-late": {
    level: "assumption",
    weight: 2,
    text: ({ year }: { year: number }): string =>
      `The figures for HIV start in ${year}, when the epidemic was under way. Earlier changes in life expectancy are fitted as if HIV had no part in them.`,
  },
  "e0-hiv-ends-early": {
    level: "assumption",
    weight: 2,
    text: ({ year }: { year: number }): string =>
      `The figures for HIV end in ${year}. Prevalence and treatment stay level after that.`,
  },
  "e0-annual-not-calibrated": {
    level: "assumption",
    weight: 1,
    text: "In steps of one year, life expectancy follows the UN's model under the calibrated preset too: no calibrated annual model did better in backtests.",
  },
  "e0-hiv-not-calibrated": {
    level: "assumption",
    weight: 1,
    text: "With figures for HIV, life expectancy follows the UN's HIV model under the calibrated preset too.",
  },
  "e0-years-left-out": {
    level: "assumption",
    weight: 2,
    text: ({ first, last }: { first: number; last: number }): string =>
      `Changes in life expectancy into and out of the years ${first} to ${last} are left out of the fit, so the intervals do not allow for a repeat of them.`,
  },
  "e0-years-unknown": {
    level: "assumption",
    weight: 1,
    text: ({ figures }: { figures: number }): string =>
      `The data have ${figures === 1 ? "one figure" : `${figures} figures`} for female life expectancy. popcast treats the years without a figure as unknown, and a figure for a period as the mean of its years.`,
  },
  "e0-shock-passed": {
    level: "assumption",
    weight: 2,
    text: ({
      years,
      period,
      levels,
    }: {
      years: readonly number[];
      period: string;
      levels: readonly (YearValue & { sex: string; mean: number })[];
    }): string =>
      `A shock in ${years.join(", ")} lowered life expectancy in ${period}, and it has risen since. The forecast starts from the latest year, not from the period's mean: ${levels.map(({ sex, year, value, mean }) => `${value.toFixed(1)} years for ${sex}s in ${year}, not ${mean.toFixed(1)}`).join("; ")}.`,
  },
  "e0-shock-ongoing": {
    level: "warning",
    weight: ({ falls }: Falls): NoteWeight =>
      falls.some(({ before, latest }) => before.value - latest.value > LARGE_FALL) ? 3 : 2,
    text: (falls: Falls): string =>
      `${fallsText(falls)} The forecast does not assume that it will pass. If you expect it to, add --return-to-trend.`,
  },
  "e0-shock-fades": {
    level: "assumption",
    weight: 2,
    text: (falls: Falls): string =>
      `${fallsText(falls)} As asked, the forecast returns to the trend from before it: in the median, half of the loss is won back each year.`,
  },
  "e0-gap-borrowed": {
    level: "assumption",
    weight: 1,
    text: ({
      locations,
      gapFirstYear,
      steps,
      gapBend,
    }: {
      locations: number;
      gapFirstYear: number;
      steps: number;
      gapBend: number;
    }): string =>
      `The gap between the sexes follows the built-in world regression. To fit its own, popcast needs ${locations} locations with distinct data for both sexes since ${gapFirstYear}, and ${steps} female values above ${gapBend} years.`,
  },
  "e0-gap-variance-borrowed": {
    level: "assumption",
    weight: 1,
    text: ({ gapFitThreshold }: { gapFitThreshold: number }): string =>
      `At the highest life expectancies the gap between the sexes varies as in the built-in world fit, since too few female values exceed ${gapFitThreshold} years.`,
  },
  "e0-gap-traced-back": {
    level: "assumption",
    weight: 1,
    text: ({
      period,
      level,
      firstObserved,
    }: {
      period: string;
      level: number;
      firstObserved: string;
    }): string =>
      `The forecast for men needs women's life expectancy in ${period}. Your data start later, in ${firstObserved}, so popcast estimated it: ${level.toFixed(0)} years.`,
  },
  "e0-gap-unknown": {
    level: "assumption",
    weight: 2,
    text: ({ mean, sd }: { mean: number; sd: number }): string =>
      `No period has life expectancy for both sexes, so men are assumed to live ${mean} years less than women at the start, with a standard deviation of ${sd}.`,
  },
  "e0-male-missing": {
    level: "assumption",
    weight: 1,
    text: ({ period }: { period: string }): string =>
      `Male life expectancy is missing after ${period}, so the gap between the sexes is simulated from then on.`,
  },
});
