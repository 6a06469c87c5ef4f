import { type CrisisConstants, type E0Constants, UN_ERROR_CURVE } from "../constants.ts";
import { errorScale } from "../error-curve.ts";
import { figuresOf, observedFigures, type Sex } from "../figures.ts";
import type { E0Series } from "../series.ts";

/** Life expectancy in one calendar year. */
export type YearValue = { readonly year: number; readonly value: number };

/** What counts as a shock. */
export type Crises = Pick<E0Constants, "crisis">;

/** A sudden fall in life expectancy, and the years that it held it down. */
export interface Shock {
  /** The year that it fell from. */
  readonly before: YearValue;
  readonly years: readonly YearValue[];
}

/** 2.5 h is twice the standard deviation of a year's gain in the UN's annual model. */
const CRISIS: CrisisConstants = { fall: 2.5, longest: 5 };
/** A fall may take this many years: many of those of COVID-19 took two. */
const ONSET_YEARS = 2;

/** The figures of one sex that are for single years, oldest first. */
export function annualValues(series: E0Series, sex: Sex): YearValue[] {
  const figures = series.step === 1 ? figuresOf(series, sex) : observedFigures(series, sex);
  return figures
    .filter(({ first, last }) => first === last)
    .map(({ first, value }) => ({ year: series.start + first, value }));
}

/**
 * The shocks in annual values, oldest first. One begins when life expectancy stands more than
 * `fall` × h below one of the two years before. It ends when it is back within that margin, or
 * after `longest` years, when the lower level is taken to be the new one.
 */
export function findShocks(values: readonly YearValue[], constants: Crises): Shock[] {
  const { fall, longest } = { ...CRISIS, ...constants.crisis };
  const margin = (level: number): number => fall * errorScale(UN_ERROR_CURVE, level);
  const shocks: Shock[] = [];
  /** The years outside shocks. None counts for more than a margin above the one before it. */
  let calm: (YearValue & { readonly level: number })[] = [];
  let open: { floor: number; before: YearValue; years: YearValue[] } | undefined;
  for (const one of values) {
    if (open && one.year - open.years[0].year >= longest) [open, calm] = [undefined, []];
    if (open && one.value < open.floor) {
      open.years.push(one);
      continue;
    }
    const recent = calm.slice(-ONSET_YEARS).filter(({ year }) => year >= one.year - ONSET_YEARS);
    const [top] = recent.sort((a, b) => b.level - a.level);
    const floor = top ? top.level - margin(top.level) : -Infinity;
    if (!open && one.value < floor) {
      const before = { year: top.year, value: top.value };
      open = { floor, before, years: [one] };
      shocks.push({ before, years: open.years });
      continue;
    }
    open = undefined;
    // Otherwise the return from one lucky year would be a shock.
    const last = calm.at(-1) ?? one;
    const ceiling = Math.max(last.value, calm.at(-2)?.value ?? 0) + margin(last.value);
    calm.push({ ...one, level: Math.min(one.value, ceiling) });
  }
  return shocks;
}
