import type { ForecastRow, Indicator, Measure } from "@popcast/forecast";
import type { TrajectoryShape } from "@popcast/mcmc-core";
import type { Location } from "@popcast/tables";
import { csvLine, numberCell } from "../csv/csv.ts";
import { bytesOf, type RunSink } from "./bytes.ts";

export const FORECAST_HEADER =
  "location,code,indicator,sex,age,age_span,year,year_span,mean,lower95,lower80,median,upper80,upper95\n";
const INDEX_HEADER = "location,code,indicator,sex,year,step,year_span,times,trajectories,offset";
/** A run that stores age groups has these columns too. */
const AGE_COLUMNS = ",age,age_span";

/** One location's share of a run folder's files. */
export interface ForecastFiles {
  readonly location: Pick<Location, "name" | "code">;
  /** Its lines of forecast.csv. */
  readonly csv: string;
  /** The indicators whose trajectories are stored. */
  readonly stored: readonly Indicator[];
}

/** A location's lines of forecast.csv. */
export function forecastLines(
  { name, code }: ForecastFiles["location"],
  rows: readonly ForecastRow[],
): string {
  const place = csvLine([name, code]).slice(0, -1);
  let [measure, start] = [rows[0], ""];
  let lines = "";
  for (const row of rows) {
    const { indicator, sex, age, ageSpan } = row;
    const isSame =
      indicator === measure.indicator &&
      sex === measure.sex &&
      age === measure.age &&
      ageSpan === measure.ageSpan;
    if (!isSame || start === "")
      [measure, start] = [row, `${place},${csvLine([indicator, sex, age, ageSpan]).slice(0, -1)}`];
    const lower = `${numberCell(row.mean)},${numberCell(row.lower95)},${numberCell(row.lower80)}`;
    const upper = `${numberCell(row.median)},${numberCell(row.upper80)},${numberCell(row.upper95)}`;
    lines += `${start},${numberCell(row.year)},${numberCell(row.yearSpan)},${lower},${upper}\n`;
  }
  return lines;
}

/** What trajectories.csv says of one location's stored indicators. */
export interface StoredIndex {
  readonly location: ForecastFiles["location"];
  readonly blocks: readonly (Measure & TrajectoryShape)[];
}

/** Appends one location to forecast.csv and trajectories.bin, or to parts of them that will be joined. */
export function appendForecast(
  sink: RunSink,
  { location, csv, stored }: ForecastFiles,
): StoredIndex {
  sink.append("forecast.csv", csv);
  const blocks = stored.map(({ trajectories: { values, ...shape }, ...measure }) => {
    sink.append("trajectories.bin", bytesOf(values));
    return { ...measure, ...shape };
  });
  return { location, blocks };
}

/**
 * Starts forecast.csv and trajectories.csv. The function returned takes what `appendForecast` gave, in the
 * order of trajectories.bin. `hasAges` says whether any stored indicator is of an age group.
 */
export function indexWriter(sink: RunSink, { hasAges = false } = {}): (index: StoredIndex) => void {
  sink.append("forecast.csv", FORECAST_HEADER);
  sink.append("trajectories.csv", `${INDEX_HEADER}${hasAges ? AGE_COLUMNS : ""}\n`);
  let offset = 0;
  return ({ location: { name, code }, blocks }: StoredIndex): void => {
    let lines = "";
    for (const { indicator, sex, age, ageSpan, yearSpan, start, step, times, count } of blocks) {
      const cells = [name, code, indicator, sex, start, step, yearSpan, times, count, offset];
      lines += csvLine(hasAges ? [...cells, age, ageSpan] : cells);
      offset += times * count * Float64Array.BYTES_PER_ELEMENT;
    }
    sink.append("trajectories.csv", lines);
  };
}

/** Starts forecast.csv and the trajectory files. The function returned appends one location. */
export function forecastWriter(
  sink: RunSink,
  options?: { hasAges?: boolean },
): (files: ForecastFiles) => void {
  const writeIndex = indexWriter(sink, options);
  return (files: ForecastFiles): void => writeIndex(appendForecast(sink, files));
}
