import { GROUP_WIDTH, type LifeTableSex } from "./death-rates.ts";

/** The rule for the years lived by infants who die (1a0). */
export type InfantRule = "andreev-kingkade" | "coale-demeny";

export const DEFAULT_INFANT_RULE: InfantRule = "andreev-kingkade";

/** The infant death rate above which Coale and Demeny's factors are constant. */
const HIGH_INFANT_RATE = 0.107;
export const GREVILLE_FROM_AGE = 15;
/** About the 5ax of a constant hazard of 1. */
const GREVILLE_FLOOR = 0.97;

/** 1a0, by Andreev and Kingkade (2015) or Coale and Demeny's West model, from the infant rate. */
export function infantSeparation(m0: number, sex: LifeTableSex, rule: InfantRule): number {
  if (sex === "both") {
    return (infantSeparation(m0, "female", rule) + infantSeparation(m0, "male", rule)) / 2;
  }
  if (rule === "coale-demeny") {
    if (sex === "female") return m0 < HIGH_INFANT_RATE ? 0.053 + 2.8 * m0 : 0.35;
    return m0 < HIGH_INFANT_RATE ? 0.045 + 2.684 * m0 : 0.33;
  }
  if (sex === "female") {
    if (m0 < 0.01724) return 0.14903 - 2.05527 * m0;
    return m0 < 0.06891 ? 0.04667 + 3.88089 * m0 : 0.31411;
  }
  if (m0 < 0.023) return 0.14929 - 1.99545 * m0;
  return m0 < 0.08307 ? 0.02832 + 3.26021 * m0 : 0.29915;
}

/** 4a1, by Coale and Demeny's West model, from the infant rate. */
export function childSeparation(m0: number, sex: LifeTableSex): number {
  if (sex === "both") return (childSeparation(m0, "female") + childSeparation(m0, "male")) / 2;
  if (sex === "female") return m0 < HIGH_INFANT_RATE ? 1.522 - 1.518 * m0 : 1.361;
  return m0 < HIGH_INFANT_RATE ? 1.651 - 2.816 * m0 : 1.352;
}

/**
 * Greville's 5ax, from the group's rate and the log of the ratio of its neighbours' rates. Its
 * bounds keep it inside the group and continuous in the rates, which solving for a level needs.
 */
export function grevilleSeparation(rate: number, logRatio: number): number {
  const a = 2.5 - (25 / 12) * (rate - 0.1 * logRatio);
  if (a < GREVILLE_FLOOR) return GREVILLE_FLOOR;
  if (a > GROUP_WIDTH) return GROUP_WIDTH;
  return a;
}

/**
 * A rule's value of `a` while it leaves survivors: q reaches 1 where a m does. From a m = 0.97 to 1
 * it passes over to the value under a constant hazard, for which q = 1 − exp(−n m).
 */
export function feasibleSeparation(a: number, rate: number, width: number): number {
  return a * rate <= 0.97 ? a : towardConstantHazard(a, rate, width);
}

function towardConstantHazard(a: number, rate: number, width: number): number {
  const weight = Math.min(1, (a * rate - 0.97) / 0.03);
  return (1 - weight) * a + weight * constantRateSeparation(rate, width);
}

/** The `a` of a constant hazard, 1/m − n / (exp(n m) − 1), by its series where that cancels. */
export function constantRateSeparation(rate: number, width: number): number {
  const hazard = rate * width;
  if (Math.abs(hazard) < 1e-3) return width * (1 / 2 - hazard / 12);
  return 1 / rate - width / Math.expm1(hazard);
}

/** The probability of dying in a closed group, q = n m / (1 + (n − a) m). */
export function probabilityOfDying(rate: number, a: number, width: number): number {
  return Math.min(1, (width * rate) / (1 + (width - a) * rate));
}
