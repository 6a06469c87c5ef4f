import { listSome, type Note, type NoteWeight, noteKey, noteMaker } from "@popcast/mcmc-core";

type Wrapped = { readonly note: Note };

/** What the data do not have for some locations, in the middle of a sentence. */
export type Unscorable = { readonly lack: string; readonly locations: readonly string[] };

export function unscorableText({ lack, locations }: Unscorable): string {
  return `There is no ${lack} for ${listSome(locations, 5)}`;
}

function prefixed(words: string): {
  weight(figures: Wrapped): NoteWeight;
  text(figures: Wrapped): string;
} {
  return {
    weight: ({ note }: Wrapped): NoteWeight => note.weight,
    text: ({ note }: Wrapped): string => `${words}: ${note.text}`,
  };
}

/** Every assumption and warning of a backtest. */
export const note = noteMaker({
  "backtest-revised-data": {
    level: "assumption",
    weight: 3,
    text: ({ until, isRefitted }: { until: number; isRefitted: boolean }): string =>
      `${isRefitted ? "Every level of the model was fitted afresh to" : "The forecast starts from"} the data up to ${until}. If those figures were revised later, as the UN's were, they are better than a forecaster of ${until} had, so every model scores better than it would have at the time.`,
  },
  "backtest-shipped": {
    level: "assumption",
    weight: 3,
    text: ({ revision }: { revision: number }): string =>
      `The models were not fitted afresh to the world. They are the built-in ones, learnt from the UN's ${revision} revision${revision === 2024 ? "" : ", with age patterns from that of 2024"}. Those data may include the years that are scored, so the scores are a little too good.`,
  },
  "backtest-learnt-errors": {
    level: "assumption",
    weight: 2,
    text: ({ hasOwnOutcomes }: { hasOwnOutcomes: boolean }): string =>
      hasOwnOutcomes
        ? "The errors in the base and in today's rates were learnt from the UN's revisions of 2012, 2015 and 2019 against that of 2024. A test on those revisions is not independent."
        : "The errors in the base and in today's rates allow for a later revision, but these outcomes come from the same data as the base. Expect intervals that are too wide.",
  },
  "backtest-outcome-years": {
    level: "assumption",
    weight: 2,
    text: ({ first, last }: { first: number; last: number }): string =>
      first === last
        ? `The outcomes are those of ${first}.`
        : `The outcomes run from ${first} to ${last}. If the later ones are themselves projections, leave them out with --to.`,
  },
  "backtest-renamed": {
    level: "assumption",
    weight: 1,
    text: ({ pairs }: { pairs: readonly string[] }): string =>
      `Some locations were found in the outcomes under another name: ${pairs.join("; ")}.`,
  },
  "backtest-dates-differ": {
    level: "warning",
    weight: 2,
    text: ({ isLater }: { isLater: boolean }): string =>
      `The ${isLater ? "outcomes are" : "base is"} dated 31 December and the ${isLater ? "base" : "outcomes"} mid-year, so the forecast was interpolated to the outcomes' day. If that is wrong, give --stock-date or --outcomes-date.`,
  },
  "backtest-ages-interpolated": {
    level: "assumption",
    weight: 1,
    text: "Where an outcome lies between two steps of the forecast, each age group was interpolated.",
  },
  "backtest-unscored": {
    level: "warning",
    weight: 1,
    text: (unscorable: Unscorable): string =>
      `${unscorableText(unscorable)}, so the scores leave ${unscorable.locations.length === 1 ? "it" : "them"} out.`,
  },
  "backtest-no-preset": {
    level: "assumption",
    weight: 1,
    text: ({ subject, preset }: { subject: string; preset: string }): string =>
      `The model of ${subject} has no preset ${preset}.`,
  },
  "backtest-tfr-constants": {
    level: "assumption",
    weight: 1,
    text: "The fertility model keeps its priors and phase rules, which were set on later data.",
  },
  "backtest-e0-constants": {
    level: "assumption",
    weight: 1,
    text: ({ errorCurve }: { errorCurve: boolean }): string =>
      `The life expectancy model keeps its priors${errorCurve ? ", its error curve" : ""} and its list of HIV epidemics, which were set on later data.`,
  },
  "backtest-published-recovery": {
    level: "assumption",
    weight: 2,
    text: ({ level, rho, sd }: { level: number; rho: number; sd: number }): string =>
      `The pool cannot show how fertility recovers from a low level, so it returns to ${level} with bayesTFR's published constants (autocorrelation ${rho}, standard deviation ${sd}).`,
  },
  "backtest-gap-at-high-e0": {
    level: "assumption",
    weight: 1,
    text: ({
      fitted,
      forecast,
      steps,
    }: {
      fitted: number;
      forecast: number;
      steps: number;
    }): string =>
      `Too few female life expectancies exceed ${fitted} years, so above ${forecast} the gap between the sexes varies as in the pool's ${steps} highest.`,
  },
  "backtest-gap-random-walk": {
    level: "assumption",
    weight: 2,
    text: "The pool is too small for a regression of the gap between the sexes, so the gap is a random walk with steps of the size seen in the pool.",
  },
  "backtest-hiv-told": {
    level: "assumption",
    weight: 3,
    text: "The forecasts of life expectancy are given the HIV prevalence and treatment that followed. A forecaster at the time would not have known them.",
  },
  "backtest-hiv-apart": {
    level: "assumption",
    weight: 2,
    text: "Countries with generalised HIV epidemics, which need --hiv, are scored apart as e0_hiv and e0_male_hiv.",
  },
  "backtest-relative-errors": {
    level: "assumption",
    weight: 2,
    text: "Errors in population are differences of natural logarithms: 0.05 is about 5%.",
  },
  "backtest-observed-migration": {
    level: "assumption",
    weight: 2,
    text: "population_observed_migration is a forecast that is given the true later net migration, but no other later data. Its errors come from births, deaths and the ages of migrants.",
  },
  "backtest-world-balanced": {
    level: "assumption",
    weight: 2,
    text: "Forecast migration is balanced to sum to zero over the world, as in a projection.",
  },
  "backtest-pool-patterns": {
    level: "assumption",
    weight: 1,
    text: "Where a location lacks an age pattern of fertility or mortality, it comes from the pool's earlier data. A death rate at 0-4 is split so that the rate at 1-4 is a tenth of the infants'.",
  },
  "backtest-projection-constants": {
    level: "assumption",
    weight: 1,
    text: "The late-childbearing norm, the rotation of mortality decline, the life table's formulas and the ages of migrants are published constants, partly set on later data.",
  },
  "backtest-migration-constants": {
    level: "assumption",
    weight: 2,
    text: "Migration follows the calibrated model, whose constants were learnt once from the UN's estimates up to 2023, for all countries together. Those data may include the years that are scored. To fit the hierarchical model afresh instead, add a section migration to the config file.",
  },
  "baseline-replaced": {
    level: "assumption",
    weight: 1,
    text: ({ baseline, used }: { baseline: string; used: string }): string =>
      `The series is too short or too regular for the baseline ${baseline}, so ${used === "last_value" ? "the last value, with no uncertainty," : used} stands in for it.`,
  },
  "backtest-not-converged": {
    level: "warning",
    weight: 3,
    text: ({
      subject,
      iterations,
      parameters,
    }: {
      subject: string;
      iterations: number;
      parameters: readonly string[];
    }): string =>
      `The fit of ${subject} has not converged after ${iterations} iterations, so its scores may be unreliable. R-hat is too high, or the effective size too low, for ${listSome(parameters, 30)}. Run it again with more --iterations.`,
  },
  "outcome-assumption": { level: "assumption", ...prefixed("For the outcomes") },
  "outcome-warning": { level: "warning", ...prefixed("For the outcomes") },
  "observed-migration-assumption": { level: "assumption", ...prefixed("With observed migration") },
  "observed-migration-warning": { level: "warning", ...prefixed("With observed migration") },
});

/** The notes of `second` that `first` lacks, each marked as being about that second thing. */
export function addedNotes(
  about: "outcome" | "observed-migration",
  first: readonly Note[],
  second: readonly Note[],
): Note[] {
  const known = new Set(first.map(noteKey));
  return second
    .filter((one) => !known.has(noteKey(one)))
    .map((one) => note(`${about}-${one.level}`, { note: one }));
}
