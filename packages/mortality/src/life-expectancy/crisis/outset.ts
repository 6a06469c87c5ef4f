import type { Note } from "@popcast/mcmc-core";
import type { E0Constants } from "../constants.ts";
import { type Figure, figuresOf, SEXES, type Sex } from "../figures.ts";
import type { GainCurve } from "../gain-curve.ts";
import { note } from "../notes.ts";
import { type E0Series, periodAt } from "../series.ts";
import { carriedTo } from "../starting-level.ts";
import { type Endings, endingsOf, placeOf, restartedSexes } from "./recent.ts";
import { annualValues, type YearValue } from "./shocks.ts";

/** Where a forecast sets out from. */
export interface Outset {
  /** The figures that fix the level of the last period. Males' is absent unless a crisis moves either. */
  readonly female: Figure;
  readonly male?: Figure;
  /** The latest years of the sexes that return to their trend from a shock. */
  readonly shocked: Partial<Record<Sex, Figure>>;
  readonly notes: Note[];
}

function figureOf(series: E0Series, { year, value }: YearValue): Figure {
  const place = placeOf(series, year);
  return { first: place, last: place, value };
}

function passedNotes(series: E0Series, endings: Endings, sexes: readonly Sex[]): Note[] {
  const levels = sexes.flatMap((sex) => {
    const one = endings[sex];
    return one ? [{ sex, mean: one.period, ...one.latest }] : [];
  });
  if (levels.length === 0) return [];
  const years = SEXES.flatMap((sex) => endings[sex]?.shockYears ?? []).map(({ year }) => year);
  return [
    note("e0-shock-passed", {
      years: [...new Set(years)].sort((a, b) => a - b),
      period: periodAt(series, series.female.length - 1),
      levels,
    }),
  ];
}

/**
 * The latest year's life expectancy of each sex whose last period was held down by a shock that has
 * passed, with a note that says so. Both are empty if there was no such shock.
 */
export function levelsAfterShock(series: E0Series): {
  levels: { female?: number; male?: number };
  remarks: Note[];
} {
  const endings = endingsOf(series, {});
  const sexes = restartedSexes(endings);
  return {
    levels: Object.fromEntries(sexes.map((sex) => [sex, endings[sex]?.latest.value])),
    remarks: passedNotes(series, endings, sexes),
  };
}

/**
 * A forecast sets out from the last female figure. After a shock that has passed it sets out from
 * the latest year instead, and on request, in a shock that has not, from the year before that shock.
 */
export function outsetOf(series: E0Series, constants: E0Constants): Outset {
  const { returnToTrend = false } = constants;
  const endings = endingsOf(series, constants);
  const ongoing = SEXES.flatMap((sex) => {
    const { ongoing: shock, latest } = endings[sex] ?? {};
    return shock && latest ? [{ sex, before: shock.before, latest }] : [];
  });
  const returning = returnToTrend ? ongoing : [];
  const restarted = restartedSexes(endings).filter(
    (sex) => !returning.some((one) => one.sex === sex),
  );
  const from = (sex: Sex): Figure | undefined => {
    const chosen =
      returning.find((one) => one.sex === sex)?.before ??
      (restarted.includes(sex) ? annualValues(series, sex).at(-1) : undefined);
    return chosen && figureOf(series, chosen);
  };
  const kind = returnToTrend ? "e0-shock-fades" : "e0-shock-ongoing";
  return {
    female: from("female") ?? (figuresOf(series, "female").at(-1) as Figure),
    male:
      from("male") ??
      (from("female") &&
        figuresOf(series, "male").find(({ last }) => last === series.female.length - 1)),
    shocked: Object.fromEntries(
      returning.map(({ sex, latest }) => [sex, figureOf(series, latest)]),
    ),
    notes: [
      ...passedNotes(series, endings, restarted),
      ...(ongoing.length > 0 ? [note(kind, { falls: ongoing })] : []),
    ],
  };
}

/** The gap between the sexes in the last period, where a crisis has moved the start of either. */
export function startingGap(
  series: E0Series,
  { female, male }: Outset,
  curve: GainCurve,
): number | undefined {
  const last = series.female.length - 1;
  // Both sexes move at the female pace, so that the gap of any one year is kept.
  return male && carriedTo(last, female, curve) - carriedTo(last, male, curve, female.value);
}
