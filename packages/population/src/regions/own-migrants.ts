import { valuesAt } from "@popcast/mcmc-core";
import type { Sex } from "../inputs.ts";
import { sumRows } from "../stepping/rows.ts";
import type { PopulationState } from "../stepping/state.ts";
import type { RegionInputs } from "./region.ts";

/** Writes the net migrants of the cohort that reaches an age group. Cohorts come from the oldest to the newborn. */
export type OwnMigrants = (period: number, sex: Sex, group: number, into: Float64Array) => void;

/** A region's migrants by age, as those of its cohorts. `early` is the share who move at a period's start. */
export function ownMigrantsOf(
  migration: NonNullable<RegionInputs["migration"]>,
  state: PopulationState,
  early: number,
): OwnMigrants {
  const { count } = state.shape;
  const ages = state.population.female.length / count;
  // A cohort has the younger migrants who move early, and those of its own age who move late.
  const ofCohort = (byAge: ArrayLike<number>, from: number, group: number): number => {
    const younger =
      (group > 0 ? byAge[from + group - 1] : 0) + (group === ages - 1 ? byAge[from + group] : 0);
    return early * younger + (1 - early) * byAge[from + group];
  };
  if (!("rates" in migration)) {
    return (period: number, sex: Sex, group: number, into: Float64Array): void => {
      into.fill(ofCohort(migration[sex], period * ages, group));
    };
  }
  const [totals, men] = [new Float64Array(count), new Float64Array(count)];
  let counted = -1;
  return (period: number, sex: Sex, group: number, into: Float64Array): void => {
    // The first cohort of a period comes before any has moved on, so these are the persons at its start.
    if (counted !== period) {
      const rates = valuesAt(migration.rates, period);
      sumRows(state.population.female, totals);
      sumRows(state.population.male, men);
      for (let j = 0; j < count; j++) totals[j] = (totals[j] + men[j]) * rates[j];
      counted = period;
    }
    const share = ofCohort(migration.schedule[sex], 0, group);
    for (let j = 0; j < count; j++) into[j] = totals[j] * share;
  };
}
