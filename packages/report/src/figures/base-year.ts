/**
 * The base year's error is drawn, so its median only comes close to the count, and changes with the
 * seed. People know the count, so all that they read shows it in place of that median.
 */
import type { Forecast, ForecastRow, Indicator } from "@popcast/forecast";
import { sum } from "@popcast/mcmc-core";
import { agesOf } from "@popcast/runs";

/** The base year's figure for "all" ages, and for age groups such as "5-9". */
export type BaseFigures = Readonly<Record<string, number>>;

function isBaseRow({ indicator, sex, year }: ForecastRow, baseYear: number): boolean {
  return indicator === "population" && sex === "both" && year === baseYear;
}

/** The count of all ages and of these groups. Where the 80% interval does not hold it, the median stays. */
export function baseFigures(
  { base, total }: Pick<Forecast, "base" | "total">,
  rows: readonly ForecastRow[],
  groups: readonly Indicator[],
): BaseFigures {
  if (!base) return {};
  const wanted = new Set([{}, ...groups].map(agesOf));
  const figures = rows
    .filter((row) => isBaseRow(row, total.start) && wanted.has(agesOf(row)))
    .map((row) => {
      const { age = 0, ageSpan = Infinity, lower80, median, upper80 } = row;
      const count = sum(base.persons.slice(age / base.ageSpan, (age + ageSpan) / base.ageSpan));
      const figure = lower80 <= count && count <= upper80 ? count : median;
      return [agesOf(row), Number(figure.toFixed(2))];
    });
  return Object.fromEntries(figures);
}

/** The rows as people read them, with these figures in place of the base year's medians. */
export function withBaseFigures(
  rows: readonly ForecastRow[],
  baseYear: number,
  figures: BaseFigures,
): ForecastRow[] {
  return rows.map((row) =>
    isBaseRow(row, baseYear) ? { ...row, median: figures[agesOf(row)] ?? row.median } : row,
  );
}
