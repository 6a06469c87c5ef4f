import type { TfrSeries } from "@popcast/fertility";
import type { MigrationSeries } from "@popcast/migration";
import type { E0Series } from "@popcast/mortality";
import type { Measure } from "./indicators.ts";

/** One value of the data behind a forecast. */
export interface Observation extends Measure {
  readonly year: number;
  readonly value: number;
}

/** A series of total fertility, life expectancy or net migration rates, value by value. */
export function observationsOf(series: TfrSeries | E0Series | MigrationSeries): Observation[] {
  const { start, step } = series;
  const dated = (
    indicator: string,
    sex: Measure["sex"],
    values: readonly (number | null)[] = [],
  ): Observation[] =>
    values.flatMap((value, i) =>
      value === null ? [] : [{ indicator, sex, year: start + i * step, yearSpan: step, value }],
    );
  if ("values" in series) return dated("tfr", "both", series.values);
  if ("rates" in series) return dated("net_migration_rate", "both", series.rates);
  return [...dated("e0", "female", series.female), ...dated("e0", "male", series.male)];
}

/** The figures that the data give, without those that were interpolated or averaged to make the series. */
export function givenObservations(series: TfrSeries | E0Series | MigrationSeries): Observation[] {
  const gridded = observationsOf(series);
  if (!("observations" in series) || !series.observations || gridded.length === 0) return gridded;
  const [{ indicator }] = gridded;
  const figures: readonly { year: number; span: number; value: number; sex?: string }[] =
    series.observations;
  return figures.map(({ year, span, value, sex }) => ({
    indicator,
    sex: indicator !== "e0" ? "both" : sex === "male" ? sex : "female",
    year,
    yearSpan: span,
    value,
  }));
}
