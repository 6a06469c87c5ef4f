import { BadInputError, type Note, remarksOf } from "@popcast/mcmc-core";
import { type AgeSchedule, ageSchedule, type Group, type Row, type Table } from "@popcast/tables";
import type { FittedModel } from "../patterns/fit-model.ts";
import type { ModelOptions } from "../patterns/from-figures.ts";
import type { AgeLayout, LifeTableSex } from "../rates/death-rates.ts";
import { type EstimatedLifeTable, estimateLifeTable } from "../rates/estimate.ts";
import type { LifeTable, LifeTableOptions } from "../rates/life-table.ts";
import { regroupLifeTable } from "../rates/regroup.ts";
import type { SeparationRule } from "../rates/separation-rules.ts";
import { tableNote } from "./notes.ts";

/** Options of `buildLifeTables`. With a `model`, rates by age are fitted to it, and "nearest" takes the best family. */
export interface LifeTablesOptions
  extends Pick<LifeTableOptions, "a0" | "radix">,
    Pick<ModelOptions, "model" | "tables"> {
  /** The years lived in a group by those who die in it. Greville's rule by default. */
  readonly axRule?: SeparationRule;
  /** For rows that do not say. Both by default. */
  readonly sex?: LifeTableSex;
  /** Regroups or graduates each table. */
  readonly layout?: AgeLayout;
  /** Births and infant_deaths, which split ages 0-4 into 0 and 1-4. */
  readonly infants?: Table;
  /** The rates or probabilities are per this many, such as 1,000. */
  readonly per?: number;
}

/** One group's life table. */
export interface GroupLifeTable extends Group {
  readonly table: LifeTable;
  /** If a model gave the table: which, its k, and for a fit, how near each family is. */
  readonly model?: {
    readonly name: string;
    readonly k: number;
    readonly families?: FittedModel["families"];
  };
  readonly remarks: readonly Note[];
}

const RADIX = 100_000;
const WIDTH_COLUMNS = ["width_for_qx", "width_for_person_years"];
/** The columns of a life table, which never tell tables apart. */
export const LIFE_TABLE_COLUMNS = [
  ...["n", "qx", "nqx", "ax", "nax", "px", "npx"],
  ...["lx", "dx", "ndx", "person_years", "nlx", "tx", "ex"],
  ...WIDTH_COLUMNS,
];

/** The column that some rows' table is built from: counts before rates before probabilities. */
export function sourceColumn(
  table: Table,
  rows: readonly Row[],
  { per, infants }: LifeTablesOptions,
): string {
  const isFilled = (name: string): boolean =>
    rows.some((row) => table.optionalNumber(row, name) !== undefined);
  const counts = isFilled("population") ? ["deaths"] : [];
  const column =
    [...counts, "mx", "qx", "nqx"].find(isFilled) ?? table.require("deaths", "mx", "qx");
  if (column === "deaths") table.require("population");
  if (column === "deaths" && per)
    throw new BadInputError(
      "--per is for a column mx or qx, but these are deaths and population. Leave it out.",
    );
  if (column !== "deaths" && infants)
    throw new BadInputError(
      "--infants splits deaths and population, which these rows lack. Leave it out.",
    );
  return column;
}

function optionalColumn(
  table: Table,
  rows: readonly Row[],
  names: string[],
): (number | undefined)[] | undefined {
  const column = names.find((name) => table.has(name));
  return column === undefined ? undefined : rows.map((row) => table.optionalNumber(row, column));
}

/** The births and infant deaths whose other columns agree with the group's. */
function infantsOf(
  infants: Table,
  table: Table,
  group: Group,
): { births: number; deaths: number } | undefined {
  const deaths = infants.require("infant_deaths", "deaths");
  const shared = infants.columns.filter(
    (name) => name !== deaths && name !== "births" && table.has(name),
  );
  const cell = (from: Table, row: Row, name: string): string =>
    name === "sex" ? from.sex(row) : from.text(row, name).toLowerCase();
  const rows = infants.rows.filter((row) =>
    [...shared, "sex"].every(
      (name) => cell(infants, row, name) === cell(table, group.rows[0], name),
    ),
  );
  if (rows.length > 1) {
    throw infants.error(
      `This row and line ${rows[0].line} both fit ${group.label || table.file}. Keep one, or give both files the column that tells them apart.`,
      rows[1],
    );
  }
  return (
    rows[0] && {
      births: infants.number(rows[0], "births"),
      deaths: infants.number(rows[0], deaths),
    }
  );
}

export function sexOf(table: Table, row: Row, { sex = "both" }: LifeTablesOptions): LifeTableSex {
  return table.text(row, "sex") === "" ? sex : table.sex(row);
}

function tableOptions(
  table: Table,
  { ages, rows }: AgeSchedule,
  given: LifeTablesOptions,
): LifeTableOptions {
  const [qx, Lx] = WIDTH_COLUMNS.map((name) =>
    optionalColumn(table, rows, [name])?.map((width, i) => width ?? ages[i + 1] - ages[i]),
  );
  const usual = ages.slice(1).map((next, i) => next - ages[i]);
  return {
    sex: sexOf(table, rows[0], given),
    a0: given.a0,
    axRule: given.axRule ?? "greville",
    radix: given.radix ?? RADIX,
    givenAx: optionalColumn(table, rows, ["ax", "nax"]),
    widths: qx || Lx ? { qx: qx ?? usual, Lx: Lx ?? qx ?? usual } : undefined,
  };
}

export function groupLifeTable(
  table: Table,
  group: Group,

  given: LifeTablesOptions,
): GroupLifeTable {
  const infantTable = given.infants;
  const column = sourceColumn(table, group.rows, given);
  const schedule = ageSchedule(table, group.rows, column, { openEnded: true });
  const { ages, rows } = schedule;
  const values = schedule.values.map((value) => value / table.divisor(column, given.per));
  const options = tableOptions(table, schedule, given);
  const infants = infantTable && infantsOf(infantTable, table, group);
  let result: EstimatedLifeTable;
  if (column === "deaths") {
    const population = ageSchedule(table, group.rows, "population").values;
    result = estimateLifeTable({ ages, deaths: values, population, infants }, options);
  } else if (column === "mx") {
    result = estimateLifeTable({ ages, mx: values }, options);
  } else {
    const expectancy = table.optionalNumber(rows[rows.length - 1], "ex") ?? options.givenAx?.at(-1);
    const openRate = expectancy ? 1 / expectancy : undefined;
    result = estimateLifeTable({ ages, qx: values, openRate }, options);
  }
  const remarks = remarksOf(result);
  if (ages[0] > 0) remarks.push(tableNote("life-table-starts-late", { age: ages[0] }));
  if (options.givenAx) remarks.push(tableNote("own-ax"));
  if (options.widths) remarks.push(tableNote("own-widths"));
  if (infantTable && !infants)
    remarks.push(tableNote("infants-not-split", { file: infantTable.file }));
  if (!given.layout) return { ...group, table: result.table, remarks };
  const regrouped = regroupLifeTable(result.table, { ...options, layout: given.layout });
  if (regrouped.ages.some((age) => !result.table.ages.includes(age))) {
    remarks.push(tableNote("life-table-graduated"));
    if (ages[0] === 0 && !result.table.ages.includes(1))
      remarks.push(tableNote("infant-mortality-modelled"));
  }
  return { ...group, table: regrouped, remarks };
}
