import { quantiles } from "@popcast/mcmc-core";
import type { Row, Table } from "@popcast/tables";
import { note } from "../notes.ts";
import { countedRatio } from "../observations/jackknife.ts";
import type { ReadSettings } from "./options.ts";
import { firstColumn, locationReader, originOf, type Reading, type Readings } from "./readings.ts";

export const RATIO_COLUMNS = ["srb", "sex_ratio", "ratio"];

/** Boys per girl lie between these. A hundred times as much is a ratio per 100 girls. */
const LOWEST = 0.05;
const HIGHEST = 5;
/** A larger error of a log ratio is a percentage, or on the scale of 100 girls. */
const LARGEST_ERROR = 2;

/** A row's date: a decimal year as it stands, or the middle of a period. */
export function midYear(table: Table, row: Row): number {
  if (/^(1[7-9]|2[0-3])\d\d[.,]\d+$/.test(table.text(row, "year")))
    return table.number(row, "year");
  const { start, end } = table.years(row);
  return (start + end) / 2;
}

function scaleOf(table: Table, row: Row, column: string, ratio: number): number {
  const scale = ratio > HIGHEST ? 100 : 1;
  const least = scale === 1 ? LOWEST : 0.2;
  if (ratio / scale >= least && ratio / scale <= HIGHEST) return scale;
  const remedy =
    ratio > 100 * HIGHEST
      ? "If it is girls per 1,000 boys, divide 1,000 by it; if boys per 1,000 girls, divide it by 1,000."
      : "Give boys per girl or per 100 girls, as in 1.056 or 105.6.";
  throw table.error(`${ratio} is not a sex ratio at birth. ${remedy}`, row, column);
}

/** The error of the log ratio, from whichever column gives it. `ratio` is as written. */
function statedError(table: Table, row: Row, ratio: number, srb: number): number | undefined {
  for (const column of ["log_se", "se", "births"]) {
    const value = table.optionalNumber(row, column);
    if (value === undefined) continue;
    if (value <= 0) {
      const remedy =
        "Give a positive number or leave it empty. Complete counts can be given as boys and girls.";
      throw table.error(`${value} cannot give a sampling error. ${remedy}`, row, column);
    }
    if (column === "births")
      return countedRatio((value * srb) / (1 + srb), value / (1 + srb))?.logSe;
    const error = column === "se" ? value / ratio : value;
    if (error <= LARGEST_ERROR) return error;
    throw table.error(
      `${value} is too large a sampling error. log_se is that of the ratio's logarithm, as in 0.05, and se is on the ratio's own scale.`,
      row,
      column,
    );
  }
  return undefined;
}

function medianError(table: Table, stated: readonly number[]): number {
  if (stated.length > 0) return quantiles(stated, [0.5])[0];
  throw table.error(
    "No ratio has a sampling error. Add a column log_se, se or births, or give one error for all with --log-se.",
  );
}

/** Reads a table of sex ratios with their errors. */
export function readRatios(table: Table, settings: ReadSettings): Readings {
  const column = firstColumn(table, RATIO_COLUMNS) ?? table.require("srb");
  const locationOf = locationReader(table, settings.by);
  const skipped: number[] = [];
  let perHundred = 0;
  const rows = table.rows.flatMap((row) => {
    const ratio = table.optionalNumber(row, column);
    if (ratio === undefined) {
      skipped.push(row.line);
      return [];
    }
    const scale = scaleOf(table, row, column, ratio);
    if (scale > 1) perHundred++;
    const srb = ratio / scale;
    const logSe = statedError(table, row, ratio / table.scale(column), srb);
    const births = table.optionalNumber(row, "births");
    const place = { location: locationOf(row), year: midYear(table, row), ...originOf(table, row) };
    return [{ ...place, srb, logSe, births }];
  });

  const remarks = [
    skipped.length > 0 && note("srb-rows-skipped", { lines: skipped }),
    perHundred > 0 && note("srb-per-hundred", { count: perHundred }),
  ].filter((one) => one !== false);
  const stated = rows.flatMap(({ logSe }) => logSe ?? []);
  const count = rows.length - stated.length;
  if (count === 0) return { readings: rows as Reading[], remarks };
  const logSe = settings.logSe ?? medianError(table, stated);
  return {
    readings: rows.map((one) => ({ ...one, logSe: one.logSe ?? logSe })),
    remarks: [
      ...remarks,
      note("srb-error-filled", { count, logSe, given: settings.logSe !== undefined }),
    ],
  };
}
