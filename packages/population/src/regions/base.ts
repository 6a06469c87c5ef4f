import { BadInputError, checkList, sum } from "@popcast/mcmc-core";
import { checkBySex } from "../checks.ts";
import { SEXES } from "../inputs.ts";
import { rowOf } from "../stepping/rows.ts";
import { applyBaseError, type PopulationState } from "../stepping/state.ts";
import type { RegionStepInputs } from "./region.ts";

const BASE_TOLERANCE = 1e-9;

export function checkRegions(regions: readonly RegionStepInputs[]): void {
  checkList("regions", regions, "regions");
  for (const region of regions) checkBySex("A region's base", region?.base);
  const shares = regions.map(({ migrationShare = "population" }) => migrationShare);
  if (
    shares.some((share) => share !== "population" && !(share >= 0)) ||
    (shares.includes("population") && shares.some((share) => Number(share) > 0))
  ) {
    throw new BadInputError(
      "Give every region a migration share of 0 or more, or let the shares follow the population.",
    );
  }
  if (
    regions.some(({ relativeFertility }) => relativeFertility?.values.some((level) => !(level > 0)))
  ) {
    throw new BadInputError("A region's fertility must be a positive multiple of its parent's.");
  }
}

/**
 * Makes the regions' bases add up to the parent's in every trajectory. Where all are exact, they must
 * do so already; otherwise each region keeps its share of each age, moved by its own error.
 */
export function settleBases(
  parent: PopulationState,
  states: readonly PopulationState[],
  regions: readonly RegionStepInputs[],
): void {
  const { count, step } = parent.shape;
  const hasErrors = regions.some(({ baseError }) => baseError);
  const total = new Float64Array(count);
  for (const [r, { baseError }] of regions.entries())
    if (baseError) applyBaseError(states[r].population, baseError());
  for (const sex of SEXES) {
    for (let age = 0; age < parent.population[sex].length / count; age++) {
      const expected = rowOf(parent.population[sex], age, count);
      const counts = regions.map(({ base }) => base[sex][age]);
      const isExact = !parent.hasBaseError;
      if (
        !counts.every((persons) => persons >= 0) ||
        (isExact && Math.abs(sum(counts) - expected[0]) > BASE_TOLERANCE * (1 + expected[0]))
      ) {
        throw new BadInputError(
          `The regions have ${sum(counts)} ${sex}s aged ${age * step} and their parent ${expected[0]}. Make the counts agree first, with rakeRegions.`,
        );
      }
      if (isExact && !hasErrors) continue;
      const rows = states.map(({ population }) => rowOf(population[sex], age, count));
      total.fill(0);
      for (const row of rows) for (let j = 0; j < count; j++) total[j] += row[j];
      for (const row of rows)
        for (let j = 0; j < count; j++)
          row[j] = expected[j] * (total[j] > 0 ? row[j] / total[j] : 1 / rows.length);
    }
  }
}
