export { type DataReview, type ReviewOptions, reviewData } from "./data/check.ts";
export {
  type IntercensalMigration,
  type IntercensalOptions,
  intercensalMigration,
} from "./data/residual.ts";
export { type ChangeCurve, declineCurve, gainCurve } from "./fits/change-curves.ts";
export { forecastMember, type MemberForecast, periodsToReach } from "./fits/forecast-member.ts";
export { fitOfLocation } from "./fits/given-fit.ts";
export { chooseMembers, type Member, type Members, type PoolOptions } from "./fits/members.ts";
export { inputsFrom, observedMigration } from "./fits/migration-data.ts";
export {
  RATE_MODELS,
  type RateForecast,
  type RateModel,
  type RateModelName,
  type RateSeries,
  type RateSpec,
  WORLD_CREDIT,
} from "./fits/models.ts";
export { worldPatternsOf } from "./fits/world-patterns.ts";
export {
  type ForecastYears,
  fixedInputs,
  forecastInputs,
} from "./inputs/location.ts";
export { migrationSeries } from "./inputs/migration-series.ts";
export { stockInYear } from "./inputs/periods.ts";
export {
  nodesOf,
  type RegionTree,
  regionTrees,
  type TreeOptions,
  withRegions,
} from "./inputs/tree.ts";
export { parseAgeGroups } from "./options/age-groups.ts";
export type { BaseSettings } from "./options/base.ts";
export type { FixedOptions } from "./options/fixed.ts";
export {
  CHILD_METHODS,
  type ChildMethod,
  type ErrorSource,
  type ForecastOptions,
  STEP,
  type WorldPatterns,
} from "./options/forecast.ts";
export type { MortalitySettings } from "./options/mortality.ts";
export { RECOMMENDED } from "./options/recommended.ts";
export type { InternalFlow, RegionOptions } from "./options/regions.ts";
export type { Change, GivenTrajectories, Path, Scenario } from "./options/scenario.ts";
export { forecastFixed, forecastPopulation } from "./projection/forecast.ts";
export { forecastGroup } from "./projection/group.ts";
export type { JobHost } from "./projection/host.ts";
export {
  balanceWorld,
  type UnbalancedMigration,
  unbalancedMigration,
} from "./projection/world-balance.ts";
export { forecastTree, type RegionForecast } from "./regions/forecast-tree.ts";
export { priorTies } from "./regions/ties.ts";
export { type Forecast, forecastRows, type Reconstruction } from "./results/forecast.ts";
export {
  type ForecastRow,
  type Indicator,
  type Measure,
  rateIndicator,
  summariseIndicators,
} from "./results/indicators.ts";
export { givenObservations, type Observation, observationsOf } from "./results/observations.ts";
export type { Shelf } from "./results/shelf.ts";
export type { UncertaintyShares } from "./results/sources.ts";
export { type JobCost, jobCost } from "./run/cost.ts";
export { type ForecastJob, type JobResult, type PlaceForecast, runForecastJob } from "./run/job.ts";
export { splitJob } from "./run/parts.ts";
export {
  type ForecastPlan,
  type ForecastRequest,
  holdsTheWorld,
  planForecast,
} from "./run/plan.ts";
export { prepareForecastJob } from "./run/prepared-job.ts";
export { type ForecastRunner, runForecast } from "./run/run.ts";
export type { ScenarioRequest } from "./run/scenarios.ts";
export { differenceOf } from "./scenarios/difference.ts";
export { readTrajectories } from "./scenarios/read-trajectories.ts";
