import type { Note } from "@popcast/mcmc-core";
import type { BasePopulation } from "@popcast/population";
import type { LocationInputs } from "@popcast/tables";
import { childrenNote } from "../notes/children.ts";
import { type ForecastOptions, STEP } from "../options/forecast.ts";
import { totalOf } from "./census.ts";
import {
  type CensusFertility,
  type ChildGroup,
  contradicts,
  expectedChildren,
  gapOf,
  joined,
  type RecentRates,
  underFives,
} from "./children.ts";
import { doubtOf } from "./doubt.ts";

/** Changes below this are not made. */
const NEGLIGIBLE = 0.005;

/** What a census's children say, and what is done about it. */
export interface ChildEvidence {
  readonly fertility: CensusFertility;
  /** The factors that repair the youngest age groups. Absent for no repair. */
  readonly repair?: readonly number[];
}

/** The standard error of a given fertility rate, as a share of it. Life expectancy stands for the state of a country's statistics. */
function ratesSd(e0: number): number {
  return 0.02 + 0.003 * Math.max(0, 85 - e0);
}

/** The same for a count of children, who are more often missed than invented. */
function countSd(gap: number, doubt: number, children: number): number {
  return Math.hypot(gap > 0 ? 0.02 + 0.05 * doubt : 0.03 + 0.09 * doubt, 1 / Math.sqrt(children));
}

/** Divides the logarithm of counted over expected children between an error in the rates and one in the count. */
function blame(group: ChildGroup, e0: number, doubt: number): Record<"rates" | "count", number> {
  const gap = gapOf(group);
  const [rates, count] = [ratesSd(e0) ** 2, countSd(gap, doubt, group.expected) ** 2];
  return { rates: (gap * rates) / (rates + count), count: (gap * count) / (rates + count) };
}

/** The census and the rates that it is set against. */
interface Setting {
  readonly inputs: LocationInputs;
  readonly rates: RecentRates & { readonly e0: number };
  /** Whether ages 0 to 4 are as they were counted, one by one. */
  readonly hasInfants: boolean;
  readonly isWeighed: boolean;
  readonly doubt: number;
}

/** The age groups that are raised together: 0 and 1-4, or 0-4; and 5-9. */
function raisedGroups({ inputs: { step, baseYear }, rates, hasInfants }: Setting): number[][] {
  const young = hasInfants
    ? [
        [0, 1],
        [1, STEP],
      ]
    : [[0, STEP / step]];
  // A rate that is only held back from a later year says nothing of the older children.
  return rates.tfr.start <= baseYear - 2 * STEP
    ? [...young, [STEP / step, (2 * STEP) / step]]
    : young;
}

/** A doubtful census reports infants as older. Its single ages under 5 move toward the rates' pattern, and keep their total. */
function evened(groups: readonly ChildGroup[], doubt: number): ChildGroup[] {
  const { counted, expected } = joined(groups.slice(0, STEP));
  const patterned = groups
    .slice(0, STEP)
    .map((one) => ({ ...one, expected: (one.expected * counted) / expected }));
  // An empty age cannot be raised by a factor.
  if (patterned.some((one) => one.counted === 0) || patterned.every((one) => gapOf(one) === 0))
    return [...groups];
  return groups.map((one, age) =>
    age < STEP
      ? { ...one, counted: one.counted + doubt * (patterned[age].expected - one.counted) }
      : one,
  );
}

/** The children after any repair, with notes on what was done. */
function repaired(counted: readonly ChildGroup[], setting: Setting, remarks: Note[]): ChildGroup[] {
  const { isWeighed, hasInfants, doubt, rates } = setting;
  const even = hasInfants && doubt > 0 ? evened(counted, doubt) : [...counted];
  if (Math.abs(even[0].counted / counted[0].counted - 1) > NEGLIGIBLE)
    remarks.push(
      childrenNote("infants-evened", { counted: counted[0].counted, evened: even[0].counted }),
    );
  const raised = [...even];
  for (const [from, to] of raisedGroups(setting)) {
    const group = joined(even.slice(from, to));
    if (!(group.counted > 0 && group.expected > 0)) continue;
    const missed = isWeighed
      ? -blame(group, rates.e0, doubt).count
      : Math.log(group.expected / group.counted);
    for (let age = from; age < to && missed > NEGLIGIBLE; age++)
      raised[age] = { ...even[age], counted: even[age].counted * Math.exp(missed) };
  }
  const added = joined(raised).counted - joined(even).counted;
  if (added > 0)
    remarks.push(
      childrenNote("children-repaired", {
        added,
        counted: joined(counted).counted,
        total: totalOf(setting.inputs.population),
      }),
    );
  return raised;
}

/**
 * Compares the census's children with those that the given rates produce. With `children: "repaired"`,
 * groups that fall short are raised to the rates. With "weighed", the count and the rates meet between,
 * unless the base is an estimate: its makers have weighed them already.
 */
export function weighChildren(
  inputs: LocationInputs,
  { base, isGraduated = false }: { readonly base: BasePopulation; readonly isGraduated?: boolean },
  rates: Setting["rates"],
  { children: method = "counted", base: settings, smooth }: ForecastOptions,
  remarks: Note[],
): ChildEvidence | undefined {
  const { step, baseYear, location, singleAges } = inputs;
  const groups = expectedChildren(inputs, base, rates);
  const young = underFives(groups, step);
  if (!(young.counted > 0 && young.expected > 0)) return undefined;
  const isWeighed = method === "weighed" && !inputs.isEstimate;
  if (method === "weighed" && !isWeighed && groups.some((group) => gapOf(group) !== 0))
    remarks.push(childrenNote("children-estimated"));
  const doubt = isWeighed ? doubtOf(rates.e0, singleAges) : 0;
  const hasInfants = step === 1 && singleAges !== undefined && !isGraduated && !smooth;
  // Rates that go on after the census are used as given, and so is a coverage that the user knows.
  const goesOn = rates.tfr.start + rates.tfr.values.length * step > baseYear + step;
  const isCovered = settings?.coverage !== undefined;
  const change = isWeighed && !goesOn ? blame(young, rates.e0, doubt).rates : 0;
  const isChanged = (isCovered ? change : Math.abs(change)) > NEGLIGIBLE;
  const after =
    (isWeighed || method === "repaired") && !isCovered
      ? repaired(groups, { inputs, rates, hasInfants, isWeighed, doubt }, remarks)
      : groups;

  const [implied, kept] = [young, underFives(after, step)].map(
    ({ counted }) => (young.tfr * counted) / young.expected,
  );
  const fertility = {
    implied,
    kept,
    given: young.tfr,
    used: young.tfr * (isChanged ? Math.exp(change) : 1),
  };
  if (contradicts(fertility, young.expected))
    remarks.push(childrenNote("census-contradicts-fertility", { location, ...fertility }));
  else if (isChanged) remarks.push(childrenNote("fertility-weighed", fertility));
  const repair = groups.map(({ counted }, age) => (counted > 0 ? after[age].counted / counted : 1));
  return { fertility, repair: repair.some((factor) => factor !== 1) ? repair : undefined };
}
