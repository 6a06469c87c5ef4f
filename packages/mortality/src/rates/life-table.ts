import {
  type AgeLayout,
  checkRates,
  type DeathRates,
  GROUP_WIDTH,
  type LifeTableSex,
} from "./death-rates.ts";
import {
  childSeparation,
  DEFAULT_INFANT_RULE,
  feasibleSeparation,
  GREVILLE_FROM_AGE,
  grevilleSeparation,
  type InfantRule,
  infantSeparation,
  probabilityOfDying,
} from "./separation.ts";
import { splitUnderFive } from "./under-five.ts";

const DEFAULT_RADIX = 100_000;

/** How to build a life table. */
export interface LifeTableOptions {
  readonly sex: LifeTableSex;
  /** The rule for the years lived by infants who die. Default `"andreev-kingkade"`. */
  readonly a0?: InfantRule;
  /** Survivors at age 0. Default 100,000. */
  readonly radix?: number;
}

/** A period life table, one entry for each age group. The last group is open. */
export interface LifeTable {
  /** Each group's first age. */
  readonly ages: readonly number[];
  /** Deaths per person-year. */
  readonly mx: readonly number[];
  /** Mean years lived in the group by those who die in it. */
  readonly ax: readonly number[];
  /** The probability of dying in the group. */
  readonly qx: readonly number[];
  /** Survivors to the group's first age. */
  readonly lx: readonly number[];
  /** Deaths in the group. */
  readonly dx: readonly number[];
  /** Person-years lived in the group. */
  readonly Lx: readonly number[];
  /** Person-years lived from the group's first age on. */
  readonly Tx: readonly number[];
  /** Life expectancy at the group's first age. */
  readonly ex: readonly number[];
}

/** The years lived in a closed group by those who die in it, by the UN's rules. */
function separation(
  { ages, mx }: DeathRates,
  group: number,
  layout: AgeLayout,
  sex: LifeTableSex,
  a0: InfantRule,
): number {
  const age = ages[group];
  if (age === 0) {
    return layout === "five-year"
      ? splitUnderFive(mx[0], sex, a0).separation
      : infantSeparation(mx[0], sex, a0);
  }
  if (layout === "single") return 0.5;
  if (age === 1) return childSeparation(mx[0], sex);
  if (age < GREVILLE_FROM_AGE) return GROUP_WIDTH / 2;
  // The open group's rate is no neighbour, so the last closed group reuses the slope before it.
  const centre = Math.min(group, ages.length - 3);
  const logRatio = Math.log(mx[centre + 1] / mx[centre - 1]);
  return grevilleSeparation(mx[group], Number.isFinite(logRatio) ? logRatio : 0);
}

/**
 * The life table of these death rates, in abridged, five-year or single ages. Where a rate is so
 * high that the usual `ax` would give a probability of 1 or more, the hazard is taken as constant.
 */
export function lifeTable(
  rates: DeathRates,
  { sex, a0 = DEFAULT_INFANT_RULE, radix = DEFAULT_RADIX }: LifeTableOptions,
): LifeTable {
  const layout = checkRates(rates, "The death rates");
  const ages = [...rates.ages];
  const mx = Array.from(rates.mx);
  const open = ages.length - 1;
  if (mx[open] === 0) {
    throw new RangeError(
      `The death rate at ${ages[open]}+ is 0, so nobody there would ever die. Merge the oldest groups until the open one has deaths.`,
    );
  }
  if (!(radix > 0 && radix < Infinity))
    throw new RangeError(`The radix must be positive, not ${radix}.`);
  const ax: number[] = [];
  const qx: number[] = [];
  const lx = [radix];
  const yearsPerEntrant: number[] = [];
  for (let group = 0; group < open; group++) {
    const width = ages[group + 1] - ages[group];
    ax[group] = feasibleSeparation(separation(rates, group, layout, sex, a0), mx[group], width);
    qx[group] = probabilityOfDying(mx[group], ax[group], width);
    yearsPerEntrant[group] = width - (width - ax[group]) * qx[group];
    lx[group + 1] = lx[group] * (1 - qx[group]);
  }
  ax[open] = 1 / mx[open];
  qx[open] = 1;
  yearsPerEntrant[open] = ax[open];
  // Working down from the oldest keeps life expectancy defined at ages that nobody reaches.
  const ex = [...yearsPerEntrant];
  for (let group = open - 1; group >= 0; group--) ex[group] += (1 - qx[group]) * ex[group + 1];
  const ofSurvivors = (column: number[]): number[] => column.map((value, i) => value * lx[i]);
  return {
    ages,
    mx,
    ax,
    qx,
    lx,
    dx: ofSurvivors(qx),
    Lx: ofSurvivors(yearsPerEntrant),
    Tx: ofSurvivors(ex),
    ex,
  };
}
