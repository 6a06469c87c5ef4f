import type { Location, Observation, Source, TableName } from "../dataset/dataset.ts";
import { attempt, type Report, raise } from "../input-error.ts";
import { type AgeLabel, OPEN } from "../read/age-labels.ts";
import { readMortalityFigures } from "../read/mortality-figures.ts";
import type { Row } from "../read/row.ts";
import type { Table } from "../read/table.ts";
import { readEstimate } from "./estimates.ts";
import { COLUMNS, countsBirths } from "./tidy-columns.ts";

/** Tables whose rows by age for both sexes together are not used. */
const BY_SEX: TableName[] = ["population", "mortality"];

/** A table whose rows are in one file or several. */
export function joined(parts: readonly Source[]): Source {
  if (parts.length === 1) return parts[0];
  return {
    tables: () => parts.flatMap((part) => part.tables()),
    has: (location: Location): boolean => parts.some((part) => part.has(location)),
    read: (location: Location, report?: Report): Observation[] =>
      parts.flatMap((part) => part.read(location, report)),
    otherSex: (location: Location): Observation[] =>
      parts.flatMap((part) => part.otherSex?.(location) ?? []),
    lastYear: (): number | undefined => {
      const years = parts.flatMap((part) => part.lastYear() ?? []);
      return years.length > 0 ? Math.max(...years) : undefined;
    },
  };
}

/** The rows of one file, by location, as a table of a data set. */
export function longSource(
  name: TableName,
  table: Table,
  rows: Map<string | undefined, Row[]>,
  otherSex: Map<string | undefined, Row[]>,
): Source {
  return {
    tables: () => [table],
    has: (location: Location): boolean => rows.has(location.name),
    read: (location: Location, report: Report = raise): Observation[] =>
      (rows.get(location.name) ?? []).flatMap(
        (row) =>
          attempt(
            () => readRow(name, table, row),
            () => reportCells(name, table, row, report),
          ) ?? [],
      ),
    otherSex: (location: Location): Observation[] =>
      (otherSex.get(location.name) ?? []).flatMap((row): Observation[] => {
        const [value, label] = [table.optionalNumber(row, name), table.ageOrUnstated(row)];
        if (value === undefined) return [];
        const age = label === "unstated" ? { unstated: true } : { age: label };
        const figure = { ...age, value, table, row, column: name };
        return [{ ...figure, measure: "population", years: table.years(row), sex: "both" }];
      }),
    lastYear: (): number | undefined => {
      const ends = table.rows
        .filter((row) =>
          name === "population" ? table.ageOrUnstated(row) : readRow(name, table, row),
        )
        .map((row) => dateOf(name, table, row).years.end);
      return ends.length > 0 ? ends.reduce((a, b) => Math.max(a, b)) : undefined;
    },
  };
}

/** Whether a label may be one of a table in single ages, whose neighbours decide. */
function isSingleAge({ first, width = 1 }: AgeLabel): boolean {
  return first > 0 && (width === 1 || (width === OPEN && first >= 90));
}

function dateOf(name: TableName, table: Table, row: Row): Pick<Observation, "years" | "estimate"> {
  return name === "tfr" ? readEstimate(table, row) : { years: table.years(row) };
}

/** A row's observation, or nothing if it is empty. */
function readRow(name: TableName, table: Table, row: Row): Observation | undefined {
  const { years, estimate } = dateOf(name, table, row);
  const [sex, label] = [table.sex(row), table.ageOrUnstated(row)];
  const [age, unstated] = label === "unstated" ? [undefined, true] : [label, false];
  // A series may skip a year, but an age distribution may not skip an age.
  const isNeeded = age !== undefined && !(sex === "both" && BY_SEX.includes(name));
  const { measures } = COLUMNS[name];
  for (const measure of measures) {
    const value = table.optionalNumber(row, measure);
    if (value === undefined) continue;
    const atRisk = isNeeded ? "number" : "optionalNumber";
    const exposure = measure === "deaths" ? table[atRisk](row, "population") : undefined;
    const column = measure;
    return { measure, years, sex, age, unstated, value, exposure, estimate, table, row, column };
  }
  if (name === "fertility" && countsBirths(table) && age) {
    const [births, women] = ["births", "women"].map((column) => table.number(row, column));
    if (women <= 0 && births !== 0)
      throw table.error("There are births but no women. Fill them in.", row, "women");
    const value = births && births / women;
    return { measure: "asfr", years, sex, age, value, table, row, column: "births" };
  }
  // A death rate of a single age is undefined if nobody is at risk.
  const mayBeEmpty = name === "mortality" && age !== undefined && isSingleAge(age);
  if (isNeeded && !mayBeEmpty) table.number(row, table.require(...measures));
  if (name === "mortality" && label === undefined) {
    const [[column, value] = []] = Object.entries(readMortalityFigures(table, row));
    if (column) return { measure: "mortality_figures", years, sex, value, table, row, column };
  }
  return undefined;
}

/** Reports each faulty cell of a row that could not be read. */
function reportCells(name: TableName, table: Table, row: Row, report: Report): void {
  const years = attempt(() => dateOf(name, table, row).years, report);
  const inYears: Report = (fault) => report(fault, years);
  attempt(() => table.sex(row), inYears);
  attempt(() => table.ageOrUnstated(row), inYears);
  for (const column of COLUMNS[name].measures) {
    attempt(() => table.optionalNumber(row, column), inYears);
  }
  attempt(() => readRow(name, table, row), inYears);
}
