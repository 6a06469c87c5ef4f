import { createTrajectories, type Note, type Trajectories, valuesAt } from "@popcast/mcmc-core";
import {
  type BasePopulation,
  type BySex,
  type ProjectionOptions,
  type Stepper,
  stepPopulation,
} from "@popcast/population";
import type { CalendarInputs } from "../inputs/dating.ts";
import { migrationNote } from "../notes/migration.ts";
import { changesOf, type ForecastOptions } from "../options/forecast.ts";
import { fertilityShares } from "../rates/fertility/fertility.ts";
import { type Migration, migrantsToProject, withMigrants } from "../rates/migration/migration.ts";
import { survivalOf } from "../rates/mortality/survival.ts";
import type { Rates } from "../rates/rates.ts";
import { changedMigration } from "../scenarios/migration.ts";
import { changedFertility, changedMortality, changedSexRatio } from "../scenarios/rates.ts";
import { createMemo, type Memo } from "./memo.ts";
import { follow } from "./tracker.ts";

/** Where a projection starts. */
export interface Start {
  /** With the population that the base stage settled. */
  readonly inputs: CalendarInputs;
  readonly base: BasePopulation;
  /** The factors by which the true base differs from it, if it is not exact. */
  readonly baseError?: BySex<Float64Array>;
  readonly rates: Rates;
}

/** A location's rates after any scenario, ready to be projected as often as its regions need. */
export interface Projected {
  readonly rates: Rates;
  /** What holds of these rates. */
  readonly remarks: readonly Note[];
  /** Starts the projection from the base year. Each time gives the same trajectories. */
  start(): Stepper;
}

/** A projection's net migrants of both sexes. `alsoRecord` is called after each period. */
export function netMigrantsOf(stepper: Stepper, alsoRecord?: () => void): Trajectories {
  const { state } = stepper;
  const migrants = createTrajectories(state.shape);
  const record = (): void => {
    const { female, male } = state.netMigration;
    valuesAt(migrants, state.period - 1).set(female.map((women, j) => women + male[j]));
    alsoRecord?.();
  };
  follow(stepper, state.shape.times, [{ record }]);
  stepper.release?.();
  return migrants;
}

/** When migrants move. The UN's annual projections add them at the end of the year. */
export function timingOf(
  { step }: CalendarInputs,
  { migrationTiming, rates }: ForecastOptions,
): Pick<ProjectionOptions, "migrationTiming" | "lateMothers"> {
  if (step !== 1 || rates === "fixed") return { migrationTiming };
  return { migrationTiming: migrationTiming ?? "end", lateMothers: migrationTiming === "split" };
}

/** The caller's net migrants, in place of the location's own. */
function replacedMigration(
  { base, rates }: Start,
  { netMigrants, migrationFit }: ForecastOptions,
): Migration {
  if (!netMigrants) return rates.migration;
  return {
    ...withMigrants(rates.migration, netMigrants, base),
    // Balanced migrants come from the same model, so its assumptions still hold.
    remarks: migrationFit
      ? rates.migration.remarks
      : [migrationNote("migrants-split", { given: "total" })],
  };
}

/** Applies the options' changes to the rates, and turns those into rates by age for cohort components. */
export function project(
  start: Start,
  options: ForecastOptions,
  memo: Memo = createMemo(),
): Projected {
  const { inputs, base } = start;
  const scenarios = changesOf(options);
  const fertility = changedFertility(scenarios, start.rates.fertility, inputs);
  const mortality = changedMortality(scenarios, start.rates.mortality, inputs);
  const sexRatio = changedSexRatio(scenarios, start.rates.sexRatio, inputs);
  const closed = {
    base,
    baseError: start.baseError,
    survival: memo(mortality, () => survivalOf(mortality, options)),
    tfr: fertility.tfr,
    fertilityShares: memo(fertility.agePattern, () => fertilityShares(fertility.agePattern)),
    sexRatioAtBirth: sexRatio.srb.values,
  };
  const { exposure, survivalAboveOne } = options;
  const stepper = (migration: Migration): Stepper =>
    stepPopulation(
      { ...closed, migration: migrantsToProject(migration) },
      {
        ...timingOf(inputs, options),
        exposure,
        survivalAboveOne,
        // A total that was balanced or assumed must hold, even where an age group runs out.
        keepMigrantTotal: migration.migrants !== start.rates.migration.migrants,
      },
    );
  const unchanged = replacedMigration(start, options);
  const forecast = (): Trajectories => netMigrantsOf(stepper(unchanged));
  const migration = changedMigration(scenarios, unchanged, { inputs, base, forecast });
  const rates = { fertility, mortality, sexRatio, migration };
  const remarks = Object.values(rates).flatMap((rate) => rate.remarks);
  return { rates, remarks, start: (): Stepper => stepper(migration) };
}
