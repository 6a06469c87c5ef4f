export { type ChildMortality, childMortality } from "./child-mortality.ts";
export type { DeathCounts } from "./counts.ts";
export type { AgeLayout, DeathRates, LifeTableSex, PeriodRates } from "./death-rates.ts";
export { type EstimatedLifeTable, estimateLifeTable } from "./estimate.ts";
export { fitLeeCarter, type LeeCarter, type LeeCarterOptions } from "./lee-carter.ts";
export { type LifeTable, type LifeTableOptions, lifeTable } from "./life-table.ts";
export { type ExtendedRates, type ExtendOptions, extendRates } from "./old-ages.ts";
export { spreadOpenGroup } from "./open-group.ts";
export type { DeathProbabilities } from "./probabilities.ts";
export { regroupLifeTable } from "./regroup.ts";
export { leeCarterRates, type RotationOptions } from "./rotated-rates.ts";
export type { InfantRule } from "./separation.ts";
export type { SeparationRule } from "./separation-rules.ts";
export {
  forecastSurvival,
  type SurvivalOptions,
  type SurvivalRatios,
  type SurvivalTrajectories,
  survivalRatios,
} from "./survival.ts";
export { lifeTableSurvival } from "./table-survival.ts";
export { type AgePatternOfDeaths, worldPatternOfDeaths } from "./world-deaths.ts";
