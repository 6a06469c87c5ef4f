export { divideProjection } from "./divide.ts";
export { rakeRegions } from "./rake.ts";
export type { DetailedProjection, RegionInputs } from "./region.ts";
export { sumProjections } from "./sum.ts";
export { type TieConstants, tiedFertility, tiedLifeExpectancy } from "./tied-rates.ts";
