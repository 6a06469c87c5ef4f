export type { Reconstruction } from "./carry-forward.ts";
export { type ChangeCurve, declineCurve, gainCurve } from "./change-curves.ts";
export { fitOfLocation } from "./fits.ts";
export { forecastFixed } from "./fixed/forecast.ts";
export { fixedInputs } from "./fixed/inputs.ts";
export type { FixedOptions } from "./fixed/options.ts";
export { type Forecast, forecastPopulation } from "./forecast.ts";
export {
  type ForecastRow,
  type Indicator,
  type Measure,
  rateIndicator,
  summariseIndicators,
} from "./indicators.ts";
export { type ForecastYears, forecastInputs } from "./inputs.ts";
export { migrationSeries } from "./migration-series.ts";
export { type Observation, observationsOf } from "./observations.ts";
export { type ForecastOptions, STEP } from "./options.ts";
export { stockInYear } from "./periods.ts";
export { forecastTree, type RegionForecast } from "./regions/forecast-tree.ts";
export { forecastGroup } from "./regions/group.ts";
export type { InternalFlow, RegionOptions } from "./regions/options.ts";
export {
  nodesOf,
  type RegionTree,
  regionTrees,
  type TreeOptions,
  withRegions,
} from "./regions/tree.ts";
export { differenceOf } from "./scenarios/difference.ts";
export { readTrajectories } from "./scenarios/read-trajectories.ts";
export type { Change, GivenTrajectories, Path, Scenario } from "./scenarios/scenario.ts";
export { balanceWorld, type UnbalancedMigration, unbalancedMigration } from "./world-balance.ts";
export { type WorldPatterns, worldPatternsOf } from "./world-patterns.ts";
