export type { Reconstruction } from "./carry-forward.ts";
export { fitOfLocation } from "./fits.ts";
export * from "./fixed/index.ts";
export { type Forecast, forecastPopulation } from "./forecast.ts";
export {
  type ForecastRow,
  type Indicator,
  type Measure,
  rateIndicator,
  summariseIndicators,
} from "./indicators.ts";
export { type ForecastYears, forecastInputs } from "./inputs.ts";
export { type Observation, observationsOf } from "./observations.ts";
export { type ForecastOptions, STEP } from "./options.ts";
export { stockInYear } from "./periods.ts";
