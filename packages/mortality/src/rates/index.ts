export type { DeathRates, LifeTableSex, PeriodRates } from "./death-rates.ts";
export { fitLeeCarter, type LeeCarter, type LeeCarterOptions } from "./lee-carter.ts";
export { type LifeTable, type LifeTableOptions, lifeTable } from "./life-table.ts";
export { type ExtendedRates, type ExtendOptions, extendRates } from "./old-ages.ts";
export { spreadOpenGroup } from "./open-group.ts";
export { leeCarterRates, type RotationOptions } from "./rotated-rates.ts";
export type { InfantRule } from "./separation.ts";
export { singleAgeTable } from "./single-ages.ts";
export {
  forecastSurvival,
  type SurvivalOptions,
  type SurvivalRatios,
  type SurvivalTrajectories,
  survivalRatios,
} from "./survival.ts";
export { lifeTableSurvival } from "./table-survival.ts";
