import type { E0Constants } from "../constants.ts";
import { SEXES, type Sex } from "../figures.ts";
import { type E0Series, yearAt } from "../series.ts";
import { annualValues, type Crises, findShocks, type Shock, type YearValue } from "./shocks.ts";

/** What annual figures say about the end of one sex's series. */
export interface Ending {
  readonly latest: YearValue;
  /** The value of the series' last period. */
  readonly period: number;
  /** The years of that period, before the latest, that were in a shock. */
  readonly shockYears: readonly YearValue[];
  /** The shock that the latest year is in, if any. */
  readonly ongoing?: Shock;
}

export type Endings = Partial<Record<Sex, Ending>>;

/** A calendar year's place among the periods of a series, whose middles are the whole numbers. */
export function placeOf({ start, step }: E0Series, year: number): number {
  // Longer periods run from mid-year to mid-year.
  return step === 1 ? year - start : (year - start) / step - 0.5;
}

function endingOf(series: E0Series, sex: Sex, constants: Crises): Ending | undefined {
  const last = series.female.length - 1;
  const values = annualValues(series, sex);
  const [latest, period] = [values.at(-1), series[sex]?.[last]];
  if (!latest || !period || latest.year < yearAt(series, last)) return undefined;
  const shocks = findShocks(values, constants);
  const shockYears = shocks
    .flatMap(({ years }) => years)
    .filter(({ year }) => year >= yearAt(series, last) && year < latest.year);
  const ongoing = shocks.find(({ years }) => years.includes(latest));
  return { latest, period, shockYears, ongoing };
}

/** The ending of each sex whose annual figures reach the last period. */
export function endingsOf(series: E0Series, constants: Crises): Endings {
  return Object.fromEntries(SEXES.map((sex) => [sex, endingOf(series, sex, constants)]));
}

/**
 * The sexes whose forecast starts from the latest year, and not from the last period. A shock must
 * have held the period below that year. The other sex then goes with it, to keep the gap between
 * them true, unless the latest year is a shock of its own.
 */
export function restartedSexes(endings: Endings): Sex[] {
  const hasRecovered = (sex: Sex): boolean => {
    const one = endings[sex];
    return one !== undefined && one.shockYears.length > 0 && one.latest.value > one.period;
  };
  if (!SEXES.some(hasRecovered)) return [];
  return SEXES.filter((sex) => hasRecovered(sex) || (endings[sex] && !endings[sex].ongoing));
}

/**
 * The index of the first period whose female value the forecast sets aside as a shock's. Changes
 * into such periods say nothing of the trend. It is Infinity if there is none.
 */
export function firstSetAside(series: E0Series, constants: E0Constants): number {
  const endings = endingsOf(series, constants);
  const shock = constants.returnToTrend ? endings.female?.ongoing : undefined;
  if (shock) return Math.ceil(placeOf(series, shock.years[0].year) - 0.5);
  return restartedSexes(endings).includes("female") ? series.female.length - 1 : Infinity;
}
