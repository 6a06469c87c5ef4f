export { missingFemaleBirths } from "./births/missing.ts";
export type { SrbForecast, SrbForecastOptions } from "./model/forecast.ts";
export { type Imbalance, imbalanceOf, misfitOf } from "./model/imbalance.ts";
export { type SrbModel, srbModel } from "./model/model.ts";
export type { PositivePrior, SrbConstants, SrbOptions } from "./model/options.ts";
export { type SrbPeriodOptions, srbOverPeriods } from "./model/periods.ts";
export type { SrbObservation, SrbSeries, SrbSpec } from "./model/spec.ts";
