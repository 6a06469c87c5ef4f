import { noteMaker } from "@popcast/mcmc-core";

/** Every assumption and warning of this package. */
export const note = noteMaker({
  "edge-of-stationarity": {
    level: "warning",
    weight: 3,
    text: "The autoregression is at the edge of stationarity. Try one more difference.",
  },
  "edge-of-invertibility": {
    level: "warning",
    weight: 3,
    text: "The moving average is at the edge of invertibility, so its intervals may be too narrow. Try one difference fewer, or fewer terms.",
  },
  "no-standard-errors": {
    level: "warning",
    weight: 2,
    text: "The data do not determine the coefficients separately, so they have no standard errors. Try fewer terms.",
  },
  "higher-peak": {
    level: "warning",
    weight: 2,
    text: ({ lead, onEdge }: { lead: number; onEdge: boolean }): string =>
      `The log-likelihood has another peak, higher by ${lead.toFixed(2)}${onEdge ? ", at the edge of invertibility, where peaks often arise by chance" : ""}. The model may have more terms than it needs. --peak highest uses that peak.`,
  },
  "steady-variance": {
    level: "warning",
    weight: 1,
    text: "The variance does not respond to past errors (α is 0). Plain ARIMA will do.",
  },
  "unbounded-variance": {
    level: "warning",
    weight: 3,
    text: "α and β add up to their limit of 1, so the variance has no long-run level.",
  },
  "no-ceiling": {
    level: "warning",
    weight: 3,
    text: "The data do not identify a ceiling: they are consistent with a curve that never levels off.",
  },
  "exact-curve": {
    level: "warning",
    weight: 3,
    text: "The series follows this curve exactly, so the intervals have no width.",
  },

  "column-modelled": {
    level: "assumption",
    weight: 1,
    text: ({ column, others }: { column: string; others: string[] }): string =>
      `The column ${column} was modelled. --column chooses ${others.join(" or ")}.`,
  },
  "empty-values-skipped": {
    level: "assumption",
    weight: 1,
    text: ({ column }: { column: string }): string =>
      `Rows with no figure for ${column} were not used.`,
  },
  "period-dated": { level: "assumption", weight: 1, text: "A period is dated by its first year." },
  "series-left-out": {
    level: "warning",
    weight: 3,
    text: ({ label, reason }: { label: string; reason: string }): string =>
      `Left out ${label}. ${reason}`,
  },
  "check-skipped": {
    level: "assumption",
    weight: 1,
    text: ({ name, reason }: { name: string; reason: string }): string => `No ${name}. ${reason}`,
  },
  "model-passed-over": {
    level: "warning",
    weight: 2,
    text: ({ reason }: { reason: string }): string =>
      `A better-ranked model was not used. ${reason}`,
  },
  "ranking-by-luck": {
    level: "warning",
    weight: 2,
    text: ({ least }: { least: number }): string =>
      `The ranking rests on fewer than ${least} forecasts, so it may be luck.`,
  },
  "residuals-correlated": {
    level: "warning",
    weight: 3,
    text: ({ curve }: { curve: boolean }): string =>
      `The residuals are not independent (Ljung-Box, at 5%), so the intervals are ${curve ? "too narrow. --model auto allows for that." : "in doubt."}`,
  },
  "ends-on-a-step": {
    level: "assumption",
    weight: 1,
    text: ({ step, year }: { step: number; year: number }): string =>
      `The series moves in steps of ${step}, so the forecast ends in ${year}.`,
  },
  "falls-below-zero": {
    level: "warning",
    weight: 3,
    text: "The forecast or its intervals fall below zero, as the series never did. Try --log, or an earlier --to.",
  },
  "estimates-as-known": {
    level: "warning",
    weight: 3,
    text: "The intervals leave out the error of the model's coefficients. The series is short, so they are too narrow. --estimation-error widens them.",
  },
});
