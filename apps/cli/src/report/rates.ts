import type { ForecastRow } from "@popcast/forecast";
import { MODELS, type ModelName, type RateForecast } from "../models.ts";
import { yearText } from "../output/numbers.ts";
import type { LocationSummary } from "../run/finish.ts";
import { BAND_HEADER, bandCells, bandText, someYears } from "./bands.ts";
import type { FanFigure } from "./content.ts";
import { type Evidence, fertilityFan, lifeExpectancyFan } from "./fans.ts";

interface Presentation {
  readonly figure: (evidence: Evidence) => FanFigure;
  readonly decimals: number;
}

const PRESENTATIONS: Record<ModelName, Presentation> = {
  tfr: { figure: fertilityFan, decimals: 2 },
  e0: { figure: lifeExpectancyFan, decimals: 1 },
};

/** The forecast of a rate in words, tables and figures. */
export function describeRates(
  model: ModelName,
  name: string,
  evidence: Evidence,
  { assumptions, warnings }: Omit<RateForecast, "indicators">,
): Omit<LocationSummary, "location"> {
  const { rows } = evidence;
  const figure = PRESENTATIONS[model].figure(evidence);
  const format = (value: number): string => value.toFixed(PRESENTATIONS[model].decimals);
  const periodOf = (year: number): ForecastRow[] => rows.filter((row) => row.year === year);
  const periods = [...new Set(rows.map(({ year }) => year))].map(periodOf);
  const last = periods[periods.length - 1];
  const label = ([{ year, yearSpan }]: ForecastRow[]): string => yearText(year, yearSpan);
  const cells = (period: ForecastRow[]): string[] =>
    period.flatMap((row) => bandCells(row, format));
  const header = last.flatMap(({ sex }) => [
    sex === "both" ? BAND_HEADER[0] : `Median, ${sex}`,
    ...BAND_HEADER.slice(1),
  ]);
  const unit = figure.unit.toLowerCase();
  const outcomes = last.map((row) =>
    bandText(row, format, ` ${unit}${row.sex === "both" ? "" : ` for ${row.sex}s`}`),
  );
  return {
    headline: rows,
    overview: {
      caption: `${figure.title} in ${label(last)}, in ${unit}`,
      header: ["Location", ...header],
      rows: [[name, ...cells(last)]],
    },
    place: {
      name,
      finding: `In ${label(last)}, ${MODELS[model].subject} in ${name} is forecast to be ${outcomes.join(" and ")}.`,
      figures: [figure],
      tables: [
        {
          caption: `${figure.title}, in ${unit}`,
          header: ["Period", ...header],
          rows: someYears(periods).map((period) => [label(period), ...cells(period)]),
        },
      ],
      assumptions,
      warnings,
    },
  };
}
