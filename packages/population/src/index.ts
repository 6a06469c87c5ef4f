export { type AgeGroup, type IndicatorOptions, regularAgeGroups } from "./age-groups.ts";
export { type GroupGrowth, measureGrowth } from "./from-table/measure-growth.ts";
export {
  type ChainOptions,
  type MarkovProjection,
  projectChains,
} from "./from-table/project-chains.ts";
export { type GrowthLaw, type GrowthRates, growPopulation, growthRates } from "./growth.ts";
export {
  type Indicator,
  type IndicatorName,
  populationIndicators,
  totalPopulation,
} from "./indicators.ts";
export type {
  BasePopulation,
  ByPeriod,
  BySex,
  FertilityShares,
  MigrantSpread,
  MigrationRates,
  ProjectionInputs,
  SpreadMigration,
  StepInputs,
} from "./inputs.ts";
export {
  type LeslieRates,
  leslieMatrix,
  type StablePopulation,
  stablePopulation,
} from "./leslie.ts";
export {
  type MarkovChain,
  type MarkovLimit,
  type MarkovOptions,
  markovLimit,
  projectMarkov,
} from "./markov.ts";
export { type CensoredQuantile, type CensoredSummary, type Peak, populationPeak } from "./peak.ts";
export { type PlanningOptions, planningIndicators } from "./planning.ts";
export type {
  CappedEmigration,
  Exposure,
  FlowsByAge,
  MigrationTiming,
  Projection,
  ProjectionOptions,
} from "./projection.ts";
export { divideProjection } from "./regions/divide.ts";
export { type FamilyStepper, stepRegions } from "./regions/family.ts";
export { drawTie, type LearntTie, learnTies, type Tie } from "./regions/learnt-ties.ts";
export { rakeRegions } from "./regions/rake.ts";
export type {
  CohortMoves,
  DetailedProjection,
  RegionInputs,
  RegionStepInputs,
} from "./regions/region.ts";
export { sumProjections } from "./regions/sum.ts";
export {
  type TieConstants,
  tieConstantsFor,
  tiedFertility,
  tiedLifeExpectancy,
} from "./regions/tied-rates.ts";
export { type StateIndicators, stateIndicators } from "./stepping/indicators.ts";
export { stepPopulation } from "./stepping/nation.ts";
export {
  capRecorder,
  projectionRecorder,
  projectPopulation,
  type Recorder,
} from "./stepping/record.ts";
export { replayProjection } from "./stepping/replay.ts";
export type { PopulationState, Stepper } from "./stepping/state.ts";
export { chainFromCensuses, type EstimatedChain, type TwoCensusOptions } from "./two-censuses.ts";
