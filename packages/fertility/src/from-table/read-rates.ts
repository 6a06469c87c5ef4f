import type { Note } from "@popcast/mcmc-core";
import {
  type AgeSchedule,
  ageSchedule,
  type Group,
  hasAges,
  type Row,
  type Table,
} from "@popcast/tables";
import type { ByAge } from "../measures/by-age.ts";
import type { FertilityMeasureOptions } from "../measures/measures.ts";
import { fertilityRates } from "../measures/rates.ts";
import { tableNote } from "./notes.ts";

/** The width given to an open group of mothers, such as "under 20" or 45+. */
const OPEN_WIDTH = 5;
/** No population has had lower total fertility. */
const LOWEST_TFR = 0.3;
const CHILDBEARING = { first: 15, end: 50 };

/** One population's rates per woman, with the people that they apply to if those are known. */
export interface Rates extends People {
  readonly rates: ByAge & { readonly widths: readonly number[] };
}

type People = Pick<FertilityMeasureOptions, "female" | "male">;

/** Births or rates by age of mother. Girls and old women may have 0 or an empty cell. */
function readMothers(table: Table, { rows }: Group, column: string): AgeSchedule {
  const given = (row: Row): boolean => Boolean(table.optionalNumber(row, column));
  const male = rows.find((row) => table.sex(row) === "male" && given(row));
  if (male) {
    throw table.error(
      "Fertility is by age of mother, for children of both sexes. Remove the rows for males; births by sex of child go in --births.",
      male,
    );
  }
  const ageOf = (row: Row): number | undefined =>
    hasAges(table, [row]) ? table.age(row)?.first : undefined;
  const fertile = rows.filter(given).flatMap((row) => ageOf(row) ?? []);
  const youngest = Math.min(CHILDBEARING.first, ...fertile);
  const oldest = Math.max(CHILDBEARING.end - 1, ...fertile);
  const mothers = womensRows(table, rows).filter((row) => {
    const age = ageOf(row);
    return age === undefined || (age >= youngest && age <= oldest);
  });
  return closed(table, fromYoungest(table, ageSchedule(table, mothers, column)));
}

/** Mothers "under 20" are those of the five years before the next group, as in a data folder. */
function fromYoungest(table: Table, schedule: AgeSchedule): AgeSchedule {
  const { ages, widths } = schedule;
  const [end] = widths;
  if (ages[0] > 0 || end < CHILDBEARING.first || end > CHILDBEARING.first + OPEN_WIDTH)
    return schedule;
  const age = end - OPEN_WIDTH;
  table.note(tableNote("mothers-youngest-group", { age, end }));
  return { ...schedule, ages: ages.with(0, age), widths: widths.with(0, OPEN_WIDTH) };
}

function womensRows(table: Table, rows: readonly Row[]): readonly Row[] {
  const female = rows.filter((row) => table.sex(row) === "female");
  return female.length > 0 ? female : rows;
}

function closed(table: Table, schedule: AgeSchedule): AgeSchedule {
  const { ages, widths } = schedule;
  const last = ages[ages.length - 1];
  if (Number.isFinite(widths.at(-1)) || last > CHILDBEARING.end) return schedule;
  table.note(tableNote("mothers-open-group", { age: last, width: OPEN_WIDTH }));
  return { ...schedule, widths: widths.with(-1, OPEN_WIDTH) };
}

/** The women, and any men, that the fertility file itself counts. */
function ownPeople(table: Table, { rows }: Group): People {
  const column = ["women", "population"].find((name) => table.has(name));
  if (!column) return {};
  if (column === "population" && rows.every((row) => table.sex(row) !== "female")) {
    table.note(tableNote("population-as-women"));
  }
  const men = rows.filter((row) => table.sex(row) === "male");
  return {
    female: closed(table, ageSchedule(table, womensRows(table, rows), column)),
    male: column === "population" && men.length > 0 ? ageSchedule(table, men, column) : undefined,
  };
}

/** The column that holds fertility: rates if there are any, or else births. */
export function fertilityColumn(table: Table): string {
  table.require("age");
  if (table.has("percent_asfr") && !table.has("asfr") && !table.has("births")) {
    throw table.error(
      "Percentages by age do not give the level of fertility. Give the column asfr, or births with women.",
    );
  }
  return table.require("asfr", "births");
}

/** Reads a group's rates, or works them out from births and its own women or else `known` ones. */
export function readRates(table: Table, group: Group, known: People, per?: number): Rates {
  const column = fertilityColumn(table);
  const schedule = readMothers(table, group, column);
  const own = ownPeople(table, group);
  const { female, male } = known.female ? known : own;
  const women = own.female ?? female;
  if (column === "asfr") {
    const values = schedule.values.map((rate) => rate / table.divisor("asfr", per));
    if (per === undefined && values.some((rate) => rate > 1)) {
      const i = values.findIndex((rate) => rate > 1);
      throw table.error(
        `${values[i]} births a year to each woman is impossible. If the rates are per 1,000 women, give --per 1000.`,
        schedule.rows[i],
        column,
      );
    }
    return { rates: { ...schedule, values }, female, male };
  }
  if (per !== undefined) throw table.error("--per applies to rates, not to births. Leave it out.");
  if (!women) {
    throw table.error(
      "Births give rates only with the number of women. Add the column women, or give --population with matching rows.",
      group.rows[0],
    );
  }
  return { rates: { ...schedule, values: fertilityRates(schedule, women).values }, female, male };
}

/** What is doubtful about a schedule. */
export function rateWarnings({ rates: { ages, widths }, female }: Rates, tfr: number): Note[] {
  const warnings: Note[] = [];
  const end = ages[ages.length - 1] + widths[ages.length - 1];
  if (ages[0] > CHILDBEARING.first || end < CHILDBEARING.end) {
    warnings.push(tableNote("mothers-ages-missing", { first: ages[0], last: end - 1 }));
  }
  if (tfr < LOWEST_TFR) {
    warnings.push(tableNote("tfr-implausible", { lowest: LOWEST_TFR }));
  }
  const empty = ages.filter(
    (age) =>
      age >= CHILDBEARING.first &&
      age < CHILDBEARING.end &&
      female?.values[female.ages.indexOf(age)] === 0,
  );
  if (empty.length > 0) {
    warnings.push(tableNote("no-women", { ages: empty }));
  }
  return warnings;
}
