import { BadInputError, createTrajectories, type Trajectories, valuesAt } from "@popcast/mcmc-core";
import type { LocationInputs } from "@popcast/tables";
import type { ForecastOptions } from "../options/forecast.ts";
import { prepare } from "./prepare.ts";
import { netMigrantsOf, project, type Start } from "./project.ts";

/** A country's migration before the world is balanced, by period and trajectory. */
export interface UnbalancedMigration {
  readonly migrants: Trajectories;
  /** Its persons at the end of each period. */
  readonly population: Float64Array;
}

/** A country's own migration. Changes to migration apply after the balance, so they are left out. */
export function ownMigration(start: Start, options: ForecastOptions): UnbalancedMigration {
  const [baseline, scenario] = [options.baseline, options.scenario].map((changes) => ({
    ...changes,
    migration: undefined,
  }));
  const stepper = project(start, { ...options, baseline, scenario }).start();
  const { state } = stepper;
  const population = createTrajectories(state.shape);
  const migrants = netMigrantsOf(stepper, () => {
    const total = valuesAt(population, state.period - 1);
    for (const persons of [state.population.female, state.population.male])
      for (let row = 0; row < persons.length; row += total.length)
        for (let j = 0; j < total.length; j++) total[j] += persons[row + j];
  });
  return { migrants, population: population.values };
}

/** Projects a country on its own rates, and keeps only what `balanceWorld` needs. */
export function unbalancedMigration(
  inputs: LocationInputs,
  options: ForecastOptions,
): UnbalancedMigration {
  return ownMigration(prepare(inputs, options), options);
}

/**
 * Each country's net migrants once the world's excess in every period and trajectory is taken from
 * the countries in proportion to their populations. Project each again with these as `netMigrants`.
 */
export function balanceWorld(countries: readonly UnbalancedMigration[]): Trajectories[] {
  const [{ migrants: shape }] = countries;
  if (
    countries.some(
      ({ migrants }) =>
        migrants.start !== shape.start || migrants.values.length !== shape.values.length,
    )
  ) {
    throw new BadInputError(
      "World migration can be balanced only if every country has the same base year. Choose one.",
    );
  }
  const [excess, persons] = [createTrajectories(shape).values, createTrajectories(shape).values];
  for (const { migrants, population } of countries) {
    for (let i = 0; i < excess.length; i++) {
      excess[i] += migrants.values[i];
      persons[i] += population[i];
    }
  }
  return countries.map(({ migrants, population }) => ({
    ...migrants,
    values: migrants.values.map((value, i) => value - (excess[i] * population[i]) / persons[i]),
  }));
}
