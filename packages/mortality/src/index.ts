export { type ChiSquareTest, chiSquareTest } from "./comparisons/chi-square.ts";
export type { Estimate } from "./comparisons/intervals.ts";
export { type Kitagawa, type KitagawaEffects, kitagawa } from "./comparisons/kitagawa.ts";
export {
  type LogisticCoefficient,
  type LogisticData,
  type LogisticRegression,
  logisticRegression,
} from "./comparisons/logistic.ts";
export {
  type Proportion,
  type ProportionComparison,
  twoProportions,
} from "./comparisons/proportions.ts";
export {
  directStandardisation,
  type IndirectStandardisation,
  indirectStandardisation,
} from "./comparisons/standardise.ts";
export type { ProportionTableOptions } from "./from-table/compare-proportions.ts";
export { compareProportions, type ProportionTests } from "./from-table/compare-proportions.ts";
export type { RateComparisonOptions } from "./from-table/compare-rates.ts";
export { compareDeathRates, type RateComparison } from "./from-table/compare-rates.ts";
export type { GroupLifeTable, LifeTablesOptions } from "./from-table/group-life-table.ts";
export { buildLifeTables, femaleSurvival } from "./from-table/life-tables.ts";
export {
  type LocationSettings,
  readModelTables,
  readMortalitySettings,
} from "./from-table/model-tables.ts";
export type { RegressionOptions } from "./from-table/regress.ts";
export { type GroupRegression, regressTable } from "./from-table/regress.ts";
export type { HivEpidemic } from "./life-expectancy/constants.ts";
export { levelsAfterShock } from "./life-expectancy/crisis/outset.ts";
export type { E0Forecast } from "./life-expectancy/forecast.ts";
export { expectedGain, type GainCurve } from "./life-expectancy/gain-curve.ts";
export type { GapRegression } from "./life-expectancy/gap/regression.ts";
export { epidemicOf as hivEpidemicOf } from "./life-expectancy/hiv/epidemic.ts";
export { hasHivEpidemic } from "./life-expectancy/hiv/listed.ts";
export { readHiv } from "./life-expectancy/hiv/read.ts";
export { e0Model } from "./life-expectancy/model.ts";
export type { E0Options } from "./life-expectancy/options.ts";
export { E0_PRESETS } from "./life-expectancy/presets.ts";
export type { E0Series } from "./life-expectancy/series.ts";
export type { E0Spec } from "./life-expectancy/spec.ts";
export { e0World } from "./life-expectancy/world.ts";
export { MORTALITY_METHODS, type MortalityMethod } from "./patterns/choose.ts";
export {
  type DeathModel,
  type DeathModelOptions,
  fitDeathModel,
  modelDeathRates,
  survivalSource,
} from "./patterns/death-model.ts";
export { estimateModelTables } from "./patterns/estimate/model-tables.ts";
export { type FittedModel, fitModelLifeTable, type PartialRates } from "./patterns/fit-model.ts";
export {
  type ModelOptions,
  type ModelRates,
  ratesFromFigures,
  sexesFromFigures,
} from "./patterns/from-figures.ts";
export type { ModelTables } from "./patterns/tables.ts";
export { type ChildMortality, childMortality } from "./rates/child-mortality.ts";
export type { DeathCounts } from "./rates/counts.ts";
export type { AgeLayout, DeathRates, LifeTableSex, PeriodRates } from "./rates/death-rates.ts";
export { deathsByAge } from "./rates/deaths-by-age.ts";
export { type EstimatedLifeTable, estimateLifeTable } from "./rates/estimate.ts";
export { fitLeeCarter, type LeeCarter, type LeeCarterOptions } from "./rates/lee-carter.ts";
export { type LifeTable, type LifeTableOptions, lifeTable } from "./rates/life-table.ts";
export { type ExtendedRates, type ExtendOptions, extendRates } from "./rates/old-ages.ts";
export { spreadOpenGroup } from "./rates/open-group.ts";
export type {
  PeriodSurvival,
  SurvivalSource,
  SurvivalSourceOptions,
} from "./rates/period-survival.ts";
export type { DeathProbabilities } from "./rates/probabilities.ts";
export { regroupLifeTable } from "./rates/regroup.ts";
export { leeCarterRates, type RotationOptions } from "./rates/rotated-rates.ts";
export type { InfantRule } from "./rates/separation.ts";
export type { SeparationRule } from "./rates/separation-rules.ts";
export {
  forecastSurvival,
  type SurvivalOptions,
  type SurvivalRatios,
  type SurvivalTrajectories,
  survivalRatios,
} from "./rates/survival.ts";
export { lifeExpectancyOfSurvival, lifeTableSurvival } from "./rates/table-survival.ts";
export { type AgePatternOfDeaths, worldPatternOfDeaths } from "./rates/world-deaths.ts";
