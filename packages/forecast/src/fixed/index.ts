export { forecastFixed } from "./forecast.ts";
export { fixedInputs } from "./inputs.ts";
export type { FixedOptions } from "./options.ts";
