import type { Estimate } from "../dataset/dataset.ts";
import type { Row } from "../read/row.ts";
import type { Table } from "../read/table.ts";
import type { Years } from "../years.ts";

const DECIMAL_YEAR = /^[12]\d{3}[.,]\d*[1-9]\d*$/;
const SOURCES = ["source", "data_source", "datasource", "survey"];
const METHODS = ["method", "estimation_method"];
const STANDARD_ERRORS = ["standard_error", "standarderror", "se", "std_error", "std_err", "stderr"];
export const ESTIMATE_COLUMNS = [SOURCES, METHODS, STANDARD_ERRORS];

/** The date of a row of the tfr table, and what it says of how its rate was estimated. */
export function readEstimate(table: Table, row: Row): { years: Years; estimate?: Estimate } {
  const column = (names: string[]): string => names.find((name) => table.has(name)) ?? names[0];
  const year = table.text(row, "year");
  const time = DECIMAL_YEAR.test(year) ? Number(year.replace(",", ".")) : undefined;
  const [source, method] = [SOURCES, METHODS].map((names) => table.text(row, column(names)));
  const standardError = table.optionalNumber(row, column(STANDARD_ERRORS));
  if (standardError !== undefined && standardError < 0) {
    throw table.error(
      "A standard error cannot be negative. Give it in children per woman, or leave it empty.",
      row,
      column(STANDARD_ERRORS),
    );
  }
  const estimate: Estimate = {
    ...(time && { time }),
    ...(source && { source }),
    ...(method && { method }),
    ...(standardError !== undefined && { standardError: standardError * table.scale("tfr") }),
  };
  const years = time ? { start: Math.floor(time), end: Math.floor(time) } : table.years(row);
  return Object.keys(estimate).length > 0 ? { years, estimate } : { years };
}
