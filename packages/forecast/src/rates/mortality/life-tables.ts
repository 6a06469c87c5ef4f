import { type Note, type Trajectories, valuesAt } from "@popcast/mcmc-core";
import { type E0Series, extendRates, lifeTable, type PeriodRates } from "@popcast/mortality";
import type { BySex } from "@popcast/population";
import { InputError, type LocationInputs } from "@popcast/tables";
import { withInfants } from "../../fits/world-patterns.ts";
import { periodYears } from "../../inputs/periods.ts";
import { rateNote } from "../../notes/rates.ts";
import type { ForecastOptions } from "../../options/forecast.ts";
import { agesOf } from "./death-model.ts";
import { tablesFromFigures } from "./figures.ts";

/** Years by which the e0 table and a life table of the same period may differ and still agree. */
const LARGEST_DISAGREEMENT = 2;

/** One period's death rates, with the life expectancies that they give. */
export interface ObservedLifeTable extends PeriodRates {
  readonly year: number;
  readonly e0: BySex<number>;
  /** Whether the e0 table says otherwise. Then these rates give only the age pattern. */
  readonly isOverruled: boolean;
  /** Whether a model gave these rates, from figures such as under-five mortality. */
  readonly isModelled?: boolean;
  /** The life expectancies of the dates that all the periods were interpolated between, if they were. */
  readonly observations?: E0Series["observations"];
}

/** Whether a location has any mortality data of its own. */
export function hasMortality({ e0, mortality, mortalityFigures }: LocationInputs): boolean {
  return Boolean(e0 ?? mortality ?? mortalityFigures);
}

/**
 * A location's observed death rates, oldest first. Where the e0 table contradicts them it wins,
 * however the rates go on, with a warning for the latest period and for those that are projected.
 */
export function observedLifeTables(
  inputs: LocationInputs,
  options: ForecastOptions,
  remarks: Note[],
): ObservedLifeTable[] {
  const modelled = tablesFromFigures(inputs, options, remarks);
  const { mortality = modelled?.periods ?? [], e0: series, baseYear, step } = inputs;
  const { a0, worldPatterns, rates: source } = options;
  const stated = (sex: "female" | "male", year: number): number | undefined =>
    series?.[sex]?.[(year - series.start) / step] ?? undefined;
  const periods = worldPatterns ? mortality.map(withInfants) : mortality;
  const latest = periods.findLast(({ year }) => year <= baseYear && stated("female", year));
  let hasWarned = false;
  const between: NonNullable<E0Series["observations"]>[number][] = [];
  const tables = periods.map(({ observed, year, ages, female, male }) => {
    const rates = { year, female: { ages, mx: female }, male: { ages, mx: male } };
    // Fixed rates use a life table as it stands; the models carry it on to the oldest ages.
    const used = source === "fixed" ? rates : extendRates(rates, agesOf(step, options));
    const expectancy = (sex: "female" | "male"): number => lifeTable(used[sex], { sex, a0 }).ex[0];
    const e0 = { female: expectancy("female"), male: expectancy("male") };
    const conflicts = (["female", "male"] as const).flatMap((sex) => {
      const [given, implied] = [stated(sex, year), e0[sex]];
      return given && Math.abs(given - implied) > LARGEST_DISAGREEMENT
        ? [{ sex, year, step, given, implied }]
        : [];
    });
    if (!hasWarned && conflicts.length > 0 && year >= (latest?.year ?? baseYear)) {
      remarks.push(...conflicts.map((conflict) => rateNote("e0-conflict", conflict)));
      hasWarned = true;
    }
    if (observed)
      for (const sex of ["female", "male"] as const)
        between.push({ ...observed, sex, value: e0[sex] });
    return { ...rates, e0, isOverruled: conflicts.length > 0 };
  });
  if (modelled)
    return tables.map((table) => ({
      ...table,
      isModelled: true,
      observations: modelled.observations,
    }));
  return between.length > 0 ? tables.map((table) => ({ ...table, observations: between })) : tables;
}

export function noMortality(location: string): InputError {
  return new InputError(
    `${location} has no mortality data. Add its death rates to the mortality table, or its life expectancy to the e0 table.`,
  );
}

/** The e0 table, continued by any life tables that are more recent. */
export function observedSeries(
  { location, step, e0 }: LocationInputs,
  tables: readonly ObservedLifeTable[],
  remarks: Note[],
): E0Series {
  const start = e0?.start ?? tables[0]?.year;
  if (start === undefined) throw noMortality(location);
  const female = [...(e0?.female ?? [])];
  const male = female.map((_, i) => e0?.male?.[i] ?? null);
  const later = tables.filter(({ year }) => year >= start + female.length * step);
  if (e0 && later.length === 0) return e0;
  remarks.push(rateNote("e0-from-death-rates", { year: e0 && later[0].year }));
  for (const table of later) {
    const index = (table.year - start) / step;
    female[index] = table.e0.female;
    male[index] = table.e0.male;
  }
  const padded = (values: readonly (number | null)[]): (number | null)[] =>
    Array.from(values, (value) => value ?? null);
  const series = {
    location,
    code: e0?.code,
    start,
    step,
    female: padded(female),
    male: padded(male),
  };
  const given = (e0 as E0Series | undefined)?.observations;
  if (!(given ?? later[0].observations)) return series;
  // The years between sparse figures stay unknown to the model.
  const [from, to] = [later[0].year, later[later.length - 1].year + step];
  const added = later[0].observations?.filter(({ year, span }) => year + span > from);
  const earlier = given ?? periodFigures(series, start, from);
  return { ...series, observations: [...earlier, ...(added ?? periodFigures(series, from, to))] };
}

/** A series' values from one year up to another, each as an observation of its own. */
function periodFigures(
  series: E0Series,
  from: number,
  to: number,
): NonNullable<E0Series["observations"]> {
  return (["female", "male"] as const).flatMap((sex) =>
    (series[sex] ?? []).flatMap((value, i) => {
      const year = series.start + i * series.step;
      return value !== null && year >= from && year < to
        ? { year, span: series.step, value, sex }
        : [];
    }),
  );
}

/** The life table that each period of a projection uses as it stands, if it has one. */
export function tablesInUse(
  tables: readonly ObservedLifeTable[],
  inputs: LocationInputs,
): (ObservedLifeTable | undefined)[] {
  return periodYears(inputs).map((year) =>
    tables.find((one) => one.year === year && !one.isOverruled),
  );
}

/** Observed death rates are projected as they are, so theirs is the life expectancy to report. */
export function withObservedTables(
  e0: BySex<Trajectories>,
  tables: readonly ObservedLifeTable[],
  inputs: LocationInputs,
): BySex<Trajectories> {
  const [female, male] = (["female", "male"] as const).map((sex) => {
    const paths = { ...e0[sex], values: e0[sex].values.slice() };
    for (const [period, table] of tablesInUse(tables, inputs).entries())
      if (table) valuesAt(paths, period).fill(table.e0[sex]);
    return paths;
  });
  return { female, male };
}
