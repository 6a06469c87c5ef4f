import { fixedTrajectories } from "@popcast/mcmc-core";
import type { ProjectionInputs } from "../src/index.ts";

export const SEXES = ["female", "male"] as const;
export const sum = (values: ArrayLike<number>) => Array.from(values).reduce((a, b) => a + b, 0);
export const repeat = (values: number[], times: number) => Array(times).fill(values).flat();
export const path = (values: number[], count = 1) =>
  fixedTrajectories(values, { start: 2020, step: 20, count });

/** Four twenty-year groups, small enough to project by hand. */
export function small(periods = 1, count = 1): ProjectionInputs {
  const survival = repeat([0.9, 0.8, 0.5, 0.25], periods);
  return {
    base: { year: 2020, ageSpan: 20, female: [100, 60, 30, 10], male: [100, 60, 30, 10] },
    survival: { female: survival, male: survival },
    tfr: path(Array(periods).fill(3), count),
    fertilityShares: { firstAge: 20, ages: 1, values: Array(periods).fill(1) },
    sexRatioAtBirth: 1.1,
  };
}
