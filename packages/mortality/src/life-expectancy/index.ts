export { E0_PRESETS } from "./constants.ts";
export type { E0Forecast } from "./forecast.ts";
export { expectedGain, type GainCurve } from "./gain-curve.ts";
export type { GapRegression } from "./gap/regression.ts";
export { e0Model } from "./model.ts";
export type { E0Options } from "./options.ts";
export type { E0Series } from "./series.ts";
export type { E0Spec } from "./spec.ts";
export { e0World } from "./world.ts";
