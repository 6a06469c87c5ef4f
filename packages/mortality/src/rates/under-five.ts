import { GROUP_WIDTH, type LifeTableSex } from "./death-rates.ts";
import {
  childSeparation,
  feasibleSeparation,
  type InfantRule,
  infantSeparation,
  probabilityOfDying,
} from "./separation.ts";
import world from "./world.generated.json" with { type: "json" };

/** Mortality under age five, taken apart. */
export interface UnderFive {
  /** The rate under age one, 1m0. */
  readonly infant: number;
  /** The rate at ages 1-4, 4m1. */
  readonly child: number;
  /** The rate at ages 0-4 in the life table that these two imply, 5m0. */
  readonly rate: number;
  /** The mean age at death of those who die before five, 5a0. */
  readonly separation: number;
  /** The share of those deaths that come before age one. */
  readonly infantShare: number;
}

function childRate(infant: number, sex: LifeTableSex): number {
  if (sex === "both") return Math.sqrt(childRate(infant, "female") * childRate(infant, "male"));
  const [constant, linear, quadratic] = world.childOnInfant[sex];
  // Below the rates that were fitted, the ratio of child to infant rate stays as it is.
  const x = Math.log(infant);
  const fitted = Math.max(x, world.childOnInfant.lowestLogRate);
  return Math.exp(constant + linear * fitted + quadratic * fitted ** 2 + (x - fitted));
}

function underFive(infant: number, sex: LifeTableSex, rule: InfantRule): UnderFive {
  const child = childRate(infant, sex);
  const a0 = feasibleSeparation(infantSeparation(infant, sex, rule), infant, 1);
  const a1 = feasibleSeparation(childSeparation(infant, sex), child, GROUP_WIDTH - 1);
  const infantDeaths = probabilityOfDying(infant, a0, 1);
  const childDeaths = (1 - infantDeaths) * probabilityOfDying(child, a1, GROUP_WIDTH - 1);
  const deaths = infantDeaths + childDeaths;
  const livedByTheDead = infantDeaths * a0 + childDeaths * (1 + a1);
  const rate = deaths / (GROUP_WIDTH * (1 - deaths) + livedByTheDead);
  return {
    infant,
    child,
    rate,
    separation: livedByTheDead / deaths,
    infantShare: infantDeaths / deaths,
  };
}

/**
 * Splits the death rate at ages 0-4: finds the infant and child rates that are related as they are
 * across the world's life tables, and that together give this rate.
 */
export function splitUnderFive(rate: number, sex: LifeTableSex, rule: InfantRule): UnderFive {
  if (rate === 0) return { ...underFive(1e-6, sex, rule), infant: 0, child: 0, rate };
  let low = rate / 100;
  let high = rate * 10;
  for (let halving = 0; halving < 50; halving++) {
    const middle = Math.sqrt(low * high);
    if (underFive(middle, sex, rule).rate < rate) low = middle;
    else high = middle;
  }
  return underFive(high, sex, rule);
}
