import { type Trajectories, valuesAt } from "@popcast/mcmc-core";
import type { IndicatorOptions } from "../age-groups.ts";
import { type Cell, once } from "../arithmetic.ts";
import { type Counts, type Indicator, indicatorsOf } from "../indicators.ts";
import { type BySex, bySex, type Sex } from "../inputs.ts";
import type { ProjectionOptions } from "../projection.ts";
import { rowOf, sumRows } from "./rows.ts";
import type { PopulationState } from "./state.ts";

/** What `populationIndicators` gives, for one date and the period that led to it. */
export interface StateIndicators {
  /** Each has one value for each trajectory, and the base year as its `start`. */
  readonly indicators: readonly Indicator[];
  /** Overwrites them with a state's. `before` is its total at the date before, which the rates of flows need. */
  read(state: PopulationState, before?: Float64Array): void;
}

/** Indicators that can be read from any state with the ages and trajectories of this one, in the same memory. */
export function stateIndicators(
  first: PopulationState,
  options: IndicatorOptions & Pick<ProjectionOptions, "exposure"> = {},
): StateIndicators {
  const shape = { ...first.shape, times: 1 };
  const { count } = shape;
  const groups = first.population.female.length / count;
  const earlier = new Float64Array(count);
  const refills: (() => void)[] = [];
  let state = first;
  const cell: Cell = (ofCell, fill): Trajectories => {
    const result = once(ofCell, fill);
    refills.push(() => fill(result.values));
    return result;
  };
  const flow = (name: "births" | "deaths" | "netMigration"): BySex<Trajectories> =>
    bySex((sex) => cell(shape, (into) => into.set(state[name][sex])));
  const counts: Counts = {
    ageSpan: shape.step,
    groups,
    cell,
    births: flow("births"),
    deaths: flow("deaths"),
    netMigration: flow("netMigration"),
    within: (sex: Sex, from: number, to: number = groups): Trajectories =>
      cell(shape, (into) =>
        sumRows(state.population[sex].subarray(from * count, to * count), into),
      ),
    byGroup: (): BySex<Float64Array[]> =>
      bySex((sex) => {
        const rows: Float64Array[] = [];
        for (let age = 0; age < groups; age++) rows.push(rowOf(state.population[sex], age, count));
        return rows;
      }),
    aroundFlows: (total: Trajectories): Trajectories =>
      cell({ ...shape, times: 2 }, (into) => {
        into.set(earlier);
        into.set(valuesAt(total, 0), count);
      }),
  };
  return {
    indicators: indicatorsOf(counts, options),
    read(next: PopulationState, before?: Float64Array): void {
      state = next;
      if (before) earlier.set(before);
      for (const refill of refills) refill();
    },
  };
}
