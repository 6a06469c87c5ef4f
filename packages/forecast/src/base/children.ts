import { mean, sum } from "@popcast/mcmc-core";
import type { BasePopulation, BySex } from "@popcast/population";
import type { LocationInputs } from "@popcast/tables";
import { singleAgeShares } from "../inputs/graduate.ts";
import { migrationSeries } from "../inputs/migration-series.ts";
import type { Observed } from "../inputs/periods.ts";
import { STEP } from "../options/forecast.ts";

/** Ages 15-19 to 45-49, where the data have no ages of mothers. Children per woman hardly depend on them. */
const USUAL_SHARES = [0.1, 0.25, 0.28, 0.21, 0.11, 0.04, 0.01];
/** The census is read for this many years of births. */
const CHILD_AGES = 10;

/** The rates under which a census's children were born and survived. */
export interface RecentRates {
  readonly tfr: Observed;
  /** The survival ratios into each age group, the first being that of the births. */
  readonly survival: BySex<ArrayLike<number>>;
  readonly boysPerGirl: number;
}

/** One age group of children, as counted and as the rates would have it. */
export interface ChildGroup {
  readonly counted: number;
  readonly expected: number;
  /** The given total fertility of the years in which they were born. */
  readonly tfr: number;
  /** The method's own error: the logarithm of counted over expected children may be this far from 0 in a true count. */
  readonly tolerance: number;
}

/** The tolerance for ages 0-4 and 5-9, where nobody moves. It holds about 95 % of the UN's estimates. */
const TOLERANCES = [0.04, 0.08];

/** Children move too, and not as their mothers do. So the tolerance grows with the net share of people who moved in their lifetime. */
function tolerancesOf(inputs: LocationInputs): number[] {
  const { baseYear, step } = inputs;
  const { start = baseYear, rates = [] } = migrationSeries(inputs) ?? {};
  return TOLERANCES.map((least, group) => {
    const within = Array.from(rates).filter((_, t) => {
      const yearsAgo = baseYear - start - t * step;
      return yearsAgo > 0 && yearsAgo <= (group + 1) * STEP;
    });
    return Math.hypot(least, sum(within.map((rate) => Math.abs(Math.log1p(rate)))));
  });
}

function sharesOf({ fertility, baseYear, step }: LocationInputs): {
  firstAge: number;
  shares: readonly number[];
} {
  if (!fertility)
    return { firstAge: 15, shares: step === 1 ? singleAgeShares(USUAL_SHARES) : USUAL_SHARES };
  const { shares } =
    fertility.periods.findLast(({ year }) => year < baseYear) ?? fertility.periods[0];
  return { firstAge: fertility.firstAge, shares };
}

/**
 * Reverse survival. The census's women are taken back to each of the last ten years, and bear children
 * at the given rates, who then survive to the census. Gives each of the base's age groups under 10.
 */
export function expectedChildren(
  inputs: LocationInputs,
  base: BasePopulation,
  rates: RecentRates,
): ChildGroup[] {
  const { step, baseYear } = inputs;
  const { tfr, survival, boysPerGirl } = rates;
  const { firstAge, shares } = sharesOf(inputs);
  const tolerances = tolerancesOf(inputs);
  const surviving = (sex: "female" | "male", from: number, to: number): number =>
    Array.from(survival[sex])
      .slice(from, to + 1)
      .reduce((all, ratio) => all * ratio, 1);
  const women = (group: number, stepsAgo: number): number =>
    (base.female[group + stepsAgo] ?? 0) / surviving("female", group + 1, group + stepsAgo);
  return Array.from({ length: CHILD_AGES / step }, (_, age) => {
    const index = (baseYear - (age + 1) * step - tfr.start) / step;
    const rate = tfr.values[Math.max(0, Math.min(tfr.values.length - 1, index))];
    const mothers = shares.map((share, i) => {
      const group = firstAge / step + i;
      return (share * (women(group, age) + women(group, age + 1))) / 2;
    });
    const alive =
      (surviving("female", 0, age) + boysPerGirl * surviving("male", 0, age)) / (1 + boysPerGirl);
    return {
      counted: base.female[age] + base.male[age],
      expected: (rate * sum(mothers) * alive) / sum(shares),
      tfr: rate,
      tolerance: tolerances[Math.floor((age * step) / STEP)],
    };
  });
}

/** Several age groups as one. */
export function joined(groups: readonly ChildGroup[]): ChildGroup {
  return {
    counted: sum(groups.map(({ counted }) => counted)),
    expected: sum(groups.map(({ expected }) => expected)),
    tfr: mean(groups.map(({ tfr }) => tfr)),
    tolerance: mean(groups.map(({ tolerance }) => tolerance)),
  };
}

/** The logarithm of counted over expected children: nothing within the method's own error, and nearly all of it far beyond. */
export function gapOf({ counted, expected, tolerance }: ChildGroup): number {
  const whole = Math.log(counted / expected);
  const error = Math.hypot(tolerance, 2 / Math.sqrt(expected));
  return Math.abs(whole) > error ? whole - error ** 2 / whole : 0;
}

/** The children under 5. */
export function underFives(groups: readonly ChildGroup[], step: number): ChildGroup {
  return joined(groups.slice(0, STEP / step));
}

/** Total fertility in the five years before a census. */
export interface CensusFertility {
  /** As its children under 5 imply. */
  readonly implied: number;
  readonly given: number;
  /** That from which the forecast goes on. */
  readonly used: number;
  /** As the children imply after any repair. */
  readonly kept: number;
}

/** A gap that migration, mortality and the dating of rates do not explain. */
const CONTRADICTION = 0.1;

/** Whether the census and the given rate disagree by more than chance in so many children. */
export function contradicts({ implied, given }: CensusFertility, children: number): boolean {
  return Math.abs(Math.log(implied / given)) > CONTRADICTION + 3 / Math.sqrt(children);
}
