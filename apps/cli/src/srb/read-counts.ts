import { countedRatio } from "@popcast/srb";
import type { Row, Table } from "@popcast/tables";
import { listSome } from "../output/notes.ts";
import type { ReadingFlags } from "./flags.ts";
import { midYear } from "./read-ratios.ts";
import { isMale, locationReader, originOf, type Reading, type Readings } from "./readings.ts";

export const BOY_COLUMNS = ["boys", "male_births", "males", "male"];
const GIRL_COLUMNS = ["girls", "female_births", "females", "female"];

/** A number of births, or undefined for an empty cell. */
export function birthCount(table: Table, row: Row, column: string): number | undefined {
  const count = table.optionalNumber(row, column);
  if (count === undefined || count >= 0) return count;
  throw table.error(`${count} is not a number of births. Give zero or more.`, row, column);
}

function countsReader(table: Table): (row: Row) => [boys: number, girls: number] {
  if (BOY_COLUMNS.some((column) => table.has(column))) {
    const [boys, girls] = [table.require(...BOY_COLUMNS), table.require(...GIRL_COLUMNS)];
    return (row: Row) => {
      const counts = [birthCount(table, row, boys), birthCount(table, row, girls)];
      return counts[0] === undefined || counts[1] === undefined ? [0, 0] : [counts[0], counts[1]];
    };
  }
  return (row: Row) => {
    const [male, count] = [isMale(table, row, "sex"), birthCount(table, row, "births") ?? 0];
    return [male === true ? count : 0, male === false ? count : 0];
  };
}

/** Reads counts of boys and girls, adding up the rows of one location, year and survey. */
export function readCounts(table: Table, flags: ReadingFlags): Readings {
  const locationOf = locationReader(table, flags.by);
  const countsOf = countsReader(table);
  type Stratum = { place: Omit<Reading, "srb" | "logSe">; boys: number; girls: number };
  const strata = new Map<string, Stratum>();
  for (const row of table.rows) {
    const place = { location: locationOf(row), year: midYear(table, row), ...originOf(table, row) };
    const key = JSON.stringify(place);
    const [boys, girls] = countsOf(row);
    const sum = strata.get(key) ?? { boys: 0, girls: 0 };
    strata.set(key, { place, boys: sum.boys + boys, girls: sum.girls + girls });
  }
  const empty: string[] = [];
  const readings = [...strata.values()].flatMap(({ place, boys, girls }) => {
    const ratio = countedRatio(boys, girls);
    if (!ratio) empty.push(`${place.location} in ${Math.floor(place.year)}`);
    return ratio ? [{ ...place, ...ratio, births: boys + girls }] : [];
  });
  const added =
    strata.size * (BOY_COLUMNS.some((one) => table.has(one)) ? 1 : 3) < table.rows.length;
  return {
    readings,
    assumptions: [
      "Counts are taken as numbers of independent births, not as thousands or weighted totals.",
      ...(added ? ["Rows of one location, year and survey were added up."] : []),
    ],
    warnings:
      empty.length > 0 ? [`Left out for want of boys or of girls: ${listSome(empty, 6)}.`] : [],
  };
}
