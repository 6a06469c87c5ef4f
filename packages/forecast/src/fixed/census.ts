import type { LocationInputs } from "@popcast/tables";
import type { Reconstruction } from "../carry-forward.ts";
import { stockInYear } from "../periods.ts";
import { persons, type Remarks } from "../remarks.ts";
import { closedAt } from "./open-age.ts";
import type { FixedOptions } from "./options.ts";
import { projectFixed } from "./project.ts";

/** The inputs with the ages of an earlier census, projected to the base year and scaled to its total. */
export function withCarriedCensus(
  inputs: LocationInputs,
  census: LocationInputs,
  options: FixedOptions,
  remarks: Remarks,
): { inputs: LocationInputs; reconstruction: Reconstruction } {
  const { baseYear, step, population } = inputs;
  const own: Remarks = { assumptions: [...census.notes], warnings: [...census.warnings] };
  const firstPeriod = (ratios: ArrayLike<number>): number[] =>
    Array.from(ratios).slice(0, population.ages.length);
  const survivalRatios = options.survivalRatios && {
    female: firstPeriod(options.survivalRatios.female),
    male: firstPeriod(options.survivalRatios.male),
  };
  const { projection } = projectFixed(census, { ...options, survivalRatios }, own);
  const [female, male] = [projection.population.female, projection.population.male].map((groups) =>
    groups.map((group) => stockInYear(group, baseYear)[0]),
  );
  const [carriedTotal, countedTotal] = [{ female, male }, population].map((counts) =>
    [...counts.female, ...counts.male].reduce((sum, count) => sum + count),
  );
  const scaled = (counts: number[]): number[] =>
    counts.map((count) => (count * countedTotal) / carriedTotal);
  remarks.warnings.push(
    `The ${baseYear} age structure is reconstructed, not counted: the ${census.baseYear} census was carried forward on the given rates to ${persons(carriedTotal)}, and scaled to the count of ${persons(countedTotal)}.`,
    ...own.warnings,
  );
  remarks.assumptions.push(
    ...own.assumptions
      .filter((text) => !inputs.notes.includes(text))
      .map((text) => `In carrying the census forward: ${text}`),
  );
  const closed = closedAt(inputs, (female.length - 1) * step);
  return {
    inputs: {
      ...closed,
      population: { ages: closed.population.ages, female: scaled(female), male: scaled(male) },
    },
    reconstruction: { censusYear: census.baseYear, carriedTotal, countedTotal },
  };
}
