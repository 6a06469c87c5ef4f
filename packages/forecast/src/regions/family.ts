import { mean, type Note, sum, type Trajectories, valuesAt } from "@popcast/mcmc-core";
import { type BySex, type Stepper, type TieConstants, tieConstantsFor } from "@popcast/population";
import type { CensusFertility } from "../base/children.ts";
import type { CalendarInputs } from "../inputs/dating.ts";
import { medianPath, type Observed } from "../inputs/periods.ts";
import type { RegionTree } from "../inputs/tree.ts";
import { type ForecastOptions, hasIntervals } from "../options/forecast.ts";
import type { Memo } from "../projection/memo.ts";
import type { ReportedRates } from "../projection/reported.ts";
import type { DeathPattern } from "../rates/mortality/death-model.ts";

/** A location that has been projected, as its regions see it. */
export interface Parent extends ReportedRates {
  readonly name: string;
  readonly inputs: CalendarInputs;
  /** What its children say of recent fertility, and the warning if they contradict a region's own rates. */
  readonly children?: CensusFertility;
  readonly contradiction?: Note;
  /** The factors by which the youngest age groups of the whole tree were repaired, if that added children. */
  readonly repair?: readonly number[];
  /** Its persons in the base year, by the projection's ages and without any error. */
  readonly base: BySex<ArrayLike<number>>;
  /** Whether its heaped single ages were graduated. */
  readonly isGraduated?: boolean;
  /** Starts its projection again from the base year. */
  start(): Stepper;
  readonly deathPattern: DeathPattern;
  /** Its rates in the periods observed, for comparing a region's with. */
  readonly past: BySex<Observed> & { readonly tfr: Observed };
  /** Its age pattern of fertility in the first period. */
  readonly firstShares: { readonly firstAge: number; readonly shares: readonly number[] };
}

/** One of the regions that together cover a parent. */
export interface Member {
  /** With its inputs on the calendar, as its parent's are. */
  readonly tree: RegionTree & { readonly inputs: CalendarInputs };
  /** By the parent's age groups. */
  readonly base: BySex<Float64Array>;
  readonly remarks: Note[];
}

/** A parent's female life expectancy in the first period. */
export function firstE0({ e0 }: Parent): number {
  return mean(valuesAt(e0.female, 0));
}

/** Regions with rates of their own define the parent's level if they hold this share of it. */
const NEARLY_ALL = 0.9;

/** A parent's rate in the period from any year: as observed, and after that the median forecast. */
export function levelOf(
  { start, values }: Observed,
  forecast: Trajectories,
): (year: number) => number {
  const medians = medianPath(forecast).values;
  const { step } = forecast;
  const lastYear = start + (values.length - 1) * step;
  return (year: number): number => {
    if (year <= lastYear) return values[Math.max(0, (year - start) / step)];
    if (year >= forecast.start)
      return medians[Math.min(medians.length - 1, (year - forecast.start) / step)];
    const last = values[values.length - 1];
    return last + ((medians[0] - last) * (year - lastYear)) / (forecast.start - lastYear);
  };
}

/** The weighted mean of the values that are known; undefined unless they make up nearly all the weight. */
export function meanOfNearlyAll(
  values: readonly (number | undefined)[],
  weights: readonly number[],
): number | undefined {
  const known = sum(weights.map((weight, r) => (values[r] === undefined ? 0 : weight)));
  if (!(known > NEARLY_ALL * sum(weights))) return undefined;
  return sum(weights.map((weight, r) => weight * (values[r] ?? 0))) / known;
}

/** The constants that tie regions to their parent. One path has no errors, and fixed rates keep their gaps. */
export function tieConstants(step: number, options: ForecastOptions): TieConstants {
  return tieConstantsFor(step, {
    ...(options.rates === "fixed" && { fertilityPersistence: 1, e0Persistence: 1 }),
    ...options.regions?.constants,
    ...(!hasIntervals(options) && { fertilitySd: 0, e0Variance: 0, e0VarianceSlope: 0 }),
  });
}

/** Whether regions' own rates are forecast by the hierarchical models, like a country's. */
export function isPooled({ regions, rates }: ForecastOptions): boolean {
  return regions?.rates === "pooled" && rates !== "fixed";
}

/** A region's own fit, which its scenarios share. Its notes are given again each time. */
export function fittedOnce<Value>(
  memo: Memo,
  key: object,
  remarks: Note[],
  fit: (remarks: Note[]) => Value,
): Value {
  const { value, own } = memo(key, () => {
    const own: Note[] = [];
    return { value: fit(own), own };
  });
  remarks.push(...own);
  return value;
}
