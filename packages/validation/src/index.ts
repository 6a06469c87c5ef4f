export { groupOutcomes, worstMisses } from "./backtest/groups.ts";
export { BACKTEST_INDICATORS, type IndicatorName } from "./backtest/indicators.ts";
export { type BacktestJob, type JobResult, runBacktestJob } from "./backtest/jobs.ts";
export type { BacktestOptions, BacktestSubject } from "./backtest/options.ts";
export { type BacktestPlan, planBacktest } from "./backtest/plan.ts";
export { type Backtest, type BacktestExecutor, runBacktest } from "./backtest/run.ts";
export type { Scored, ScoredLocation } from "./backtest/score.ts";
export {
  BASELINES,
  type Baseline,
  type BaselineForecast,
  type BaselineOptions,
  type DatedValue,
  forecastBaseline,
} from "./baselines.ts";
export { type Coverage, coverageCurve, percentileShares } from "./calibration.ts";
export { type IntervalScores, intervalScores } from "./interval-scores.ts";
export { type Outcome, type OutcomeOptions, scoreOutcome } from "./outcome.ts";
export {
  backtestRegions,
  planRegionBacktest,
  type RegionBacktest,
  type RegionBacktestOptions,
  type RegionBacktestPlan,
} from "./regions/backtest.ts";
export { type RegionDraws, type RegionJob, runRegionJob } from "./regions/job.ts";
export type { RegionOutcome, RegionScores } from "./regions/outcome.ts";
export { type Scores, summariseScores } from "./scores.ts";
