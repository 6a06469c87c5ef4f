export type { ByAge } from "./by-age.ts";
export {
  FERTILITY_CURVES,
  type FertilityCurve,
  type FertilityCurveOptions,
  fitFertilityCurve,
} from "./curves.ts";
export {
  type FertilityMeasureOptions,
  type FertilityMeasures,
  fertilityMeasures,
} from "./measures.ts";
export type { PolynomialTerm } from "./polynomial.ts";
export { fertilityRates } from "./rates.ts";
