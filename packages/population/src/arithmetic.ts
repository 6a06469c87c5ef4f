import { createTrajectories, type Trajectories, type TrajectoryShape } from "@popcast/mcmc-core";
import type { BySex } from "./inputs.ts";
import type { Exposure } from "./projection.ts";

/** Counts this small are what rounding leaves of a group that has died out or left. */
const NOBODY = 1e-9;

/** Makes a result by filling it. Like a spreadsheet's cell, it may be filled again when its inputs have changed. */
export type Cell = (shape: TrajectoryShape, fill: (into: Float64Array) => void) => Trajectories;

export const once: Cell = (shape, fill): Trajectories => {
  const result = createTrajectories(shape);
  fill(result.values);
  return result;
};

function add(total: Float64Array, first: Float64Array, second: Float64Array): void {
  for (let i = 0; i < total.length; i++) total[i] = first[i] + second[i];
}

/** The sum within each trajectory of one or more parts. One part is returned as it is. */
export function sum(parts: readonly Trajectories[], cell: Cell = once): Trajectories {
  if (parts.length === 1) return parts[0];
  return cell(parts[0], (total) => {
    add(total, parts[0].values, parts[1].values);
    for (let part = 2; part < parts.length; part++) add(total, total, parts[part].values);
  });
}

/** `per` × numerator / denominator. A denominator of nobody counts as one person. */
export function ratio(
  numerator: Trajectories,
  denominator: Trajectories,
  per: number,
  cell: Cell = once,
): Trajectories {
  const [above, below] = [numerator.values, denominator.values];
  return cell(numerator, (into) => {
    for (let i = 0; i < into.length; i++)
      into[i] = (per * above[i]) / (below[i] > NOBODY ? below[i] : 1);
  });
}

/** The years lived in each period: its length times the mean of its first and last population. */
export function personYears(
  population: Trajectories,
  exposure: Exposure = "arithmetic",
  cell: Cell = once,
): Trajectories {
  const { values, count, step, times } = population;
  const geometric = exposure === "geometric";
  return cell({ ...population, times: times - 1 }, (into) => {
    for (let i = 0; i < into.length; i++) {
      into[i] = geometric
        ? step * Math.sqrt(values[i] * values[i + count])
        : (step * (values[i] + values[i + count])) / 2;
    }
  });
}

/** Percent a year: ln(end / start) / step, or the change over person-years if either is nobody. */
export function growthRate(population: Trajectories, cell: Cell = once): Trajectories {
  const { values, count, step, times } = population;
  return cell({ ...population, times: times - 1 }, (into) => {
    for (let i = 0; i < into.length; i++) {
      const start = values[i];
      const end = values[i + count];
      const lived = (step * (start + end)) / 2;
      if (start > NOBODY && end > NOBODY) into[i] = (100 * Math.log(end / start)) / step;
      else into[i] = lived > NOBODY ? (100 * (end - start)) / lived : 0;
    }
  });
}

/** Writes the age that halves the population, linear within its group; 0 if there is nobody. */
export function medianAge(
  { female, male }: BySex<readonly Float64Array[]>,
  total: Float64Array,
  ageSpan: number,
  into: Float64Array,
): void {
  const open = female.length - 1;
  for (let i = 0; i < into.length; i++) {
    let remaining = total[i] / 2;
    let age = 0;
    let persons = female[0][i] + male[0][i];
    while (persons < remaining && age < open) {
      remaining -= persons;
      age++;
      persons = female[age][i] + male[age][i];
    }
    into[i] = total[i] / 2 > NOBODY ? ageSpan * (age + remaining / persons) : 0;
  }
}
