import type { Note } from "@popcast/mcmc-core";
import type { Projection } from "@popcast/population";
import type { LocationInputs } from "@popcast/tables";
import { assumedOnlyBefore } from "../base/carry-forward.ts";
import { totalOf } from "../base/census.ts";
import { countedBase } from "../base/counted.ts";
import { onStep } from "../inputs/location.ts";
import { rateNote } from "../notes/rates.ts";
import type { FixedOptions } from "../options/fixed.ts";
import type { ForecastOptions } from "../options/forecast.ts";
import { assemble, type Forecast } from "../results/forecast.ts";
import { givenObservations } from "../results/observations.ts";
import { sourcesOf } from "./drivers.ts";
import { type Prepared, prepare } from "./prepare.ts";
import { type Projected, project } from "./project.ts";
import { type ReportedRates, reportedOf } from "./reported.ts";
import { trackTop } from "./top.ts";
import type { Tracking } from "./tracker.ts";

export function reportedRates({
  rates: { fertility, mortality, sexRatio },
}: Projected): ReportedRates {
  return { tfr: fertility.tfr, e0: mortality.e0, srb: sexRatio.srb, sexRatio };
}

/** All that holds of a top-level location's forecast. */
export function notesOfTop(
  { remarks, carried }: Prepared,
  projected: Projected,
  { rates, deterministic }: ForecastOptions,
): Note[] {
  const onePath =
    rates === "fixed" ? [rateNote("fixed-rates")] : deterministic ? [rateNote("median-rates")] : [];
  const isModelled = projected.remarks.some(({ kind }) => kind === "future-migration-unused");
  const isUnused = ({ kind, figures }: Note): boolean =>
    isModelled && kind === "un-projection-used" && figures.table === "migration";
  const own = [...onePath, ...remarks.filter((one) => !isUnused(one)), ...projected.remarks];
  return [...own, ...(carried ? assumedOnlyBefore(carried, own) : [])];
}

/** A top-level location's forecast, with its whole projection if the tracking asks for it. */
export function forecastOfTop(
  prepared: Prepared,
  projected: Projected,
  tracking: Tracking,
  remarks: Note[],
): { forecast: Forecast; projection?: Projection } {
  const { inputs, carried } = prepared;
  const { fertility, mortality } = projected.rates;
  const tracked = trackTop(prepared, projected, tracking, remarks);
  const parts = {
    inputs,
    counted: totalOf(inputs.population),
    base: countedBase(prepared.base, inputs.step, tracking.options, prepared.repair),
    ...reportedOf(tracked, reportedRates(projected)),
    observations: [
      ...givenObservations(fertility.observed),
      ...(mortality.observed ? givenObservations(mortality.observed) : []),
    ],
    reconstruction: carried?.reconstruction,
    uncertaintyShares: sourcesOf(prepared, projected, tracked.collected, tracking.options),
  };
  return { forecast: assemble(parts, remarks), projection: tracked.projection };
}

/** Forecasts a location's fertility, life expectancy and population from `forecastInputs`. */
export function forecastPopulation(
  inputs: LocationInputs,
  options: ForecastOptions = {},
): Forecast {
  const prepared = prepare(inputs, options);
  const projected = project(prepared, options);
  return forecastOfTop(prepared, projected, { options }, notesOfTop(prepared, projected, options))
    .forecast;
}

/**
 * Projects one path by cohort components, with no fitted model: every rate is as the data give it,
 * and stays at its last value. Five-year inputs are graduated if `step` is 1.
 */
export function forecastFixed(inputs: LocationInputs, options: FixedOptions = {}): Forecast {
  return forecastPopulation(onStep(inputs, options.step), { ...options, rates: "fixed" });
}
