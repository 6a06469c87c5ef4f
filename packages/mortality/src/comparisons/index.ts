export { type ChiSquareTest, chiSquareTest } from "./chi-square.ts";
export type { Estimate } from "./intervals.ts";
export { type Kitagawa, type KitagawaEffects, kitagawa } from "./kitagawa.ts";
export {
  type LogisticCoefficient,
  type LogisticData,
  type LogisticRegression,
  logisticRegression,
} from "./logistic.ts";
export { type Proportion, type ProportionComparison, twoProportions } from "./proportions.ts";
export {
  directStandardisation,
  type IndirectStandardisation,
  indirectStandardisation,
} from "./standardise.ts";
