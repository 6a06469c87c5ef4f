export {
  BASELINES,
  type Baseline,
  type BaselineForecast,
  type BaselineOptions,
  type DatedValue,
  forecastBaseline,
} from "./baselines.ts";
export { type Coverage, coverageCurve, percentileShares } from "./calibration.ts";
export { type Outcome, type OutcomeOptions, scoreOutcome } from "./outcome.ts";
export { type Scores, summariseScores } from "./scores.ts";
