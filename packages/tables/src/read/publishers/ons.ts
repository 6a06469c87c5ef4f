import { type Frame, withoutRows } from "../frame.ts";
import { MARGIN_ROWS } from "../header.ts";
import type { Row } from "../row.ts";
import type { Header } from "../stacked.ts";

const DATED = /^[12]\d{3}\b/;
const PART_OF_YEAR = /^[12]\d{3} (?:Q[1-4]|[A-Z]{3})$/;

/** The header that one time series of the UK's Office for National Statistics lacks; undefined for other rows. */
export function seriesHeader(rows: readonly Row[]): Header | undefined {
  if (rows[0].cell(0) !== "Title" || rows[1]?.cell(0) !== "CDID") return undefined;
  if (rows[1].cellsFrom(2).some(Boolean)) return undefined;
  const last = rows.slice(0, MARGIN_ROWS).findIndex((row) => DATED.test(row.cell(0))) - 1;
  return last < 0 ? undefined : { top: last, bottom: last, headings: ["year", "value"] };
}

/** Such a series by year, without the quarters and months that follow the years. */
export function seriesRows(frame: Frame): Frame {
  const isPart = (row: Row): boolean => PART_OF_YEAR.test(row.cell(0));
  const titled = { ...frame, title: frame.title.replace(/^Unit /m, "Unit: ") };
  return frame.rows.every(isPart) ? titled : withoutRows(titled, "part-of-year", isPart);
}
