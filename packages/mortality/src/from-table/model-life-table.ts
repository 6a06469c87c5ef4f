import { BadInputError } from "@popcast/mcmc-core";
import { type Group, type Row, readMortalityFigures, type Table } from "@popcast/tables";
import { fitModelLifeTable, NEAREST, type PartialRates } from "../patterns/fit-model.ts";
import { type ModelRates, ratesFromFigures } from "../patterns/from-figures.ts";
import type { LifeTableSex } from "../rates/death-rates.ts";
import { lifeTable } from "../rates/life-table.ts";
import { regroupLifeTable } from "../rates/regroup.ts";
import {
  type GroupLifeTable,
  type LifeTablesOptions,
  sexOf,
  sourceColumn,
} from "./group-life-table.ts";
import { tableNote } from "./notes.ts";

/** The rates of the rows that have a figure. An age without a width runs to the next row's. */
function partialRates(table: Table, group: Group, options: LifeTablesOptions): PartialRates {
  const column = sourceColumn(table, group.rows, options);
  const aged = group.rows
    .flatMap((row) => {
      const age = table.ageOrUnstated(row);
      return age && age !== "unstated" ? { row, ...age } : [];
    })
    .sort((a, b) => a.first - b.first);
  const groups = aged.flatMap(({ row, first, width: given }, i) => {
    const [before, next] = [aged[i - 1], aged[i + 1]];
    const last = aged[0].first === 0 && first >= 60 ? Infinity : before ? first - before.first : 1;
    const width = given ?? (next ? next.first - first : last);
    if (next && (width === 0 || first + width > next.first))
      throw table.error(
        `This age group overlaps that of line ${row.line}. Give each age once.`,
        next.row,
      );
    const value = nonNegative(table, row, column);
    const exposure = column === "deaths" ? nonNegative(table, row, "population") : 1;
    if (value === undefined || !exposure) return [];
    const scaled = value / exposure / table.divisor(column, options.per);
    if (!column.endsWith("qx")) return { first, width, exposure, mx: scaled };
    if (scaled > 1)
      throw table.error(
        `${value} is not a probability. If it is per 1,000, give --per 1000.`,
        row,
        column,
      );
    return scaled === 1 || width === Infinity
      ? []
      : { first, width, exposure, mx: -Math.log1p(-scaled) / width };
  });
  return {
    ages: groups.map(({ first }) => first),
    widths: groups.map(({ width }) => width),
    mx: groups.map(({ mx }) => mx),
    exposures: column === "deaths" ? groups.map(({ exposure }) => exposure) : undefined,
  };
}

function nonNegative(table: Table, row: Row, column: string): number | undefined {
  const value = table.optionalNumber(row, column);
  if (value !== undefined && value < 0)
    throw table.error(`${value} is negative. Give 0 or more.`, row, column);
  return value;
}

function fromFigures(
  table: Table,
  { rows }: Group,
  sex: LifeTableSex,
  { model, tables, a0, per }: LifeTablesOptions,
): ModelRates {
  if (rows.length > 1) {
    throw table.error(
      `This row is for the same people as line ${rows[0].line}. Keep one, or add a column that tells them apart.`,
      rows[1],
    );
  }
  if (model === NEAREST) {
    throw new BadInputError(
      "Finding the nearest family takes death rates by age. Name a family, or leave out --model.",
    );
  }
  return ratesFromFigures(readMortalityFigures(table, rows[0], per), { sex, model, tables, a0 });
}

/** A group's life table by a model: from its one row of figures, or fitted to its rows by age. */
export function modelLifeTable(
  table: Table,
  group: Group,
  options: LifeTablesOptions,
  isByAge: boolean,
): GroupLifeTable {
  const { model, tables, a0, radix, layout, axRule = "greville", infants } = options;
  if (axRule !== "greville" || infants)
    throw new BadInputError(
      `A model life table cannot use ${infants ? "--infants" : "--ax"}. Leave it out.`,
    );
  const sex = sexOf(table, group.rows[0], options);
  const fitted = isByAge
    ? fitModelLifeTable(partialRates(table, group, options), { sex, model, tables, a0 })
    : undefined;
  const rates = fitted ?? fromFigures(table, group, sex, options);
  const abridged = lifeTable(rates, { sex, a0, radix });
  return {
    ...group,
    table: layout ? regroupLifeTable(abridged, { sex, a0, layout }) : abridged,
    model: { name: rates.model, k: rates.k, families: fitted?.families },
    remarks: [
      ...rates.remarks,
      ...(layout === "single" ? [tableNote("life-table-graduated")] : []),
    ],
  };
}
