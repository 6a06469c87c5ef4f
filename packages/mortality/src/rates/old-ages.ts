import { mean } from "@popcast/mcmc-core";
import { abridge } from "./abridge.ts";
import {
  type BySex,
  bySex,
  EXTENDED_AGES,
  GROUP_WIDTH,
  type PeriodRates,
  type Sex,
} from "./death-rates.ts";
import { DEFAULT_INFANT_RULE, type InfantRule } from "./separation.ts";

const DEFAULT_FROM_AGE = 100;
const FITTED_GROUPS = 4;
const YOUNGEST_OPEN_AGE = 60;
/** A slope of logit m below this, per year of age, is noise or misreported age. */
const LOWEST_SLOPE = 0.03;
const TYPICAL_SLOPE = 0.1;

/** How to bring observed rates to abridged ages ending at 130+. */
export interface ExtendOptions {
  /** The rule for the years lived by infants who die. Default `"andreev-kingkade"`. */
  readonly a0?: InfantRule;
  /** The age from which rates are extrapolated even where the data go on. Default 100. */
  readonly extendFrom?: number;
}

/** Rates for ages 0, 1, 5… 130+, with what had to be assumed to get them. */
export interface ExtendedRates extends PeriodRates {
  readonly notes: string[];
}

type Points = { ages: number[]; logits: number[] };

/** The last closed groups, leaving out rates that have no logit. */
function fittedPoints(closed: readonly number[], name: string): Points {
  const first = closed.length - FITTED_GROUPS;
  const groups = [...closed.keys()].filter((i) => i >= first && closed[i] > 0 && closed[i] < 1);
  if (groups.length === 0) {
    throw new RangeError(
      `${name} cannot be extended to older ages: none from age ${EXTENDED_AGES[first]} to ${EXTENDED_AGES[closed.length] - 1} lies between 0 and 1. Give deaths per person-year, pooling years if deaths are few.`,
    );
  }
  return {
    ages: groups.map((i) => EXTENDED_AGES[i]),
    logits: groups.map((i) => Math.log(closed[i] / (1 - closed[i]))),
  };
}

/** The least-squares slope shared by lines with their own intercepts; NaN if there is none. */
function sharedSlope(lines: readonly Points[]): number {
  let products = 0;
  let squares = 0;
  for (const { ages, logits } of lines) {
    const centre = mean(ages);
    ages.forEach((age, i) => {
      products += (age - centre) * logits[i];
      squares += (age - centre) ** 2;
    });
  }
  return products / squares;
}

/** The coherent Kannisto model: logit m is linear in age, with one slope for both sexes. */
function kannisto(
  closed: BySex<number[]>,
  name: (sex: Sex) => string,
  notes: string[],
): BySex<number[]> {
  const points = bySex((sex) => fittedPoints(closed[sex], name(sex)));
  let slope = sharedSlope([points.female, points.male]);
  if (!(slope >= LOWEST_SLOPE)) {
    slope = TYPICAL_SLOPE;
    notes.push(
      `Death rates hardly rise over the oldest groups given, so beyond them their odds rise by a typical ${100 * slope} % a year of age.`,
    );
  }
  return bySex((sex) => {
    const intercept = mean(points[sex].logits) - slope * mean(points[sex].ages);
    return EXTENDED_AGES.map(
      (age, i) => closed[sex][i] ?? 1 / (1 + Math.exp(-intercept - slope * age)),
    );
  });
}

/** Names one sex's rates in a message. */
export function ratesName(sex: Sex, year: number | undefined): string {
  return `The ${sex} death rates${year === undefined ? "" : ` of ${year}`}`;
}

/**
 * Brings both sexes' rates, in any age layout, to abridged ages ending at 130+, by the coherent
 * Kannisto method (Ševčíková et al. 2016). Missing values (NaN) at the oldest ages are dropped.
 * Rates that already reach 130+ are kept as they are.
 */
export function extendRates(
  rates: PeriodRates,
  { a0 = DEFAULT_INFANT_RULE, extendFrom = DEFAULT_FROM_AGE }: ExtendOptions = {},
): ExtendedRates {
  if (!(extendFrom >= YOUNGEST_OPEN_AGE && extendFrom <= 130)) {
    throw new RangeError(
      `extendFrom must lie between ${YOUNGEST_OPEN_AGE} and 130, not at ${extendFrom}.`,
    );
  }
  const name = (sex: Sex): string => ratesName(sex, rates.year);
  const given = bySex((sex) => abridge(rates[sex], { sex, a0, name: name(sex) }));
  const notes: string[] = [];
  if (given.female.wasSplit || given.male.wasSplit) {
    notes.push(
      "Deaths under age 5 are divided between infants and ages 1-4 as in the world's life tables with the same death rate at 0-4.",
    );
  }
  const result = (mx: BySex<number[]>): ExtendedRates => ({
    year: rates.year,
    ...bySex((sex) => ({ ages: EXTENDED_AGES, mx: mx[sex] })),
    notes,
  });
  if (
    Object.values(given).every(
      ({ closed, open }) => closed.length === EXTENDED_AGES.length - 1 && open > 0,
    )
  ) {
    return result(bySex((sex) => [...given[sex].closed, given[sex].open]));
  }
  const closed = bySex((sex) => given[sex].closed.filter((_, i) => EXTENDED_AGES[i] < extendFrom));
  const shorter = closed.male.length < closed.female.length ? "male" : "female";
  const openAge = EXTENDED_AGES[closed[shorter].length];
  if (openAge < YOUNGEST_OPEN_AGE) {
    throw new RangeError(
      `${name(shorter)} close at ${openAge}+, too early to extend to old age. Give age groups up to at least ${YOUNGEST_OPEN_AGE}+, or a life expectancy instead.`,
    );
  }
  if (openAge < extendFrom) {
    notes.push(
      `Death rates from age ${openAge} on are extrapolated from those at ages ${openAge - FITTED_GROUPS * GROUP_WIDTH}-${openAge - 1} (coherent Kannisto).`,
    );
  }
  return result(kannisto(closed, name, notes));
}
