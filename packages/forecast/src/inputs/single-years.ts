import type { TfrSeries } from "@popcast/fertility";
import { remarksOf } from "@popcast/mcmc-core";
import type { E0Series, LocationInputs, MigrationPeriod } from "@popcast/tables";
import { baseNote } from "../notes/base.ts";
import { STEP } from "../options/forecast.ts";
import { periodsOnCalendar } from "./dating.ts";
import { noted } from "./noted.ts";
import { inSingleAges } from "./single-ages.ts";

function repeated<Value>(values: readonly Value[]): Value[] {
  return values.flatMap((value) => new Array<Value>(STEP).fill(value));
}

/** Each period's entry for each of its years. */
function yearly<Entry extends { year: number }>(entries: readonly Entry[]): Entry[] {
  return repeated(entries).map((entry, i) => ({ ...entry, year: entry.year + (i % STEP) }));
}

/** The model is told that the repeated values are means of periods. */
function yearlyE0(e0: E0Series): E0Series {
  const periods = (["female", "male"] as const).flatMap((sex) =>
    (e0[sex] ?? []).flatMap((value, i) =>
      value === null ? [] : [{ year: e0.start + i * STEP, span: STEP, value, sex }],
    ),
  );
  const [female, male] = [repeated(e0.female), e0.male && repeated(e0.male)];
  return { ...e0, step: 1, female, male, observations: e0.observations ?? periods };
}

/** Each period's total fertility in each of its years, of which the model knows only the mean. */
function yearlyTfr<Series extends TfrSeries>(tfr: Series): Series {
  const { start, values } = tfr;
  const observations =
    tfr.observations ?? values.map((value, t) => ({ year: start + t * STEP, span: STEP, value }));
  return { ...tfr, step: 1, values: repeated(values), observations };
}

/** One year's migrants. */
function oneYear(period: MigrationPeriod): MigrationPeriod {
  const byAge = (ages: readonly number[]): number[] => ages.map((migrants) => migrants / STEP);
  switch (period.kind) {
    case "total":
      return { ...period, total: period.total / STEP };
    case "sex":
      return { ...period, female: period.female / STEP, male: period.male / STEP };
    case "age":
      return { ...period, female: byAge(period.female), male: byAge(period.male) };
    default:
      return period;
  }
}

/** Five-year inputs in single years of age and time. A period's rates hold in each of its years. */
export function inSingleYears(grouped: LocationInputs): LocationInputs {
  const { earlierCensus, ...dated } = periodsOnCalendar(grouped);
  const held = noted([...remarksOf(dated), baseNote("rates-held-within-periods")]);
  const inputs = inSingleAges({ ...dated, ...held });
  const { tfr, e0, mortality, mortalityFigures: figures, fertility, srb, migration } = inputs;
  return {
    ...inputs,
    step: 1,
    periods: inputs.periods * STEP,
    earlierCensus: earlierCensus && inSingleYears(earlierCensus),
    tfr: tfr && yearlyTfr(tfr),
    e0: e0 && yearlyE0(e0),
    mortality: mortality && yearly(mortality),
    ...(figures && { mortalityFigures: { ...figures, periods: yearly(figures.periods) } }),
    fertility: fertility && { firstAge: fertility.firstAge, periods: yearly(fertility.periods) },
    srb: srb && yearly(srb),
    migration: migration && yearly(migration.map((period) => ({ ...oneYear(period), span: STEP }))),
  };
}
