import { BadInputError, checkFields, type Trajectories, valuesAt } from "@popcast/mcmc-core";
import { type BySex, bySex } from "./death-rates.ts";
import type { LeeCarter } from "./lee-carter.ts";
import { RotatedRates, type RotationOptions } from "./rotated-rates.ts";
import {
  interpolateSurvival,
  type SurvivalAt,
  solvedNodes,
  writeTrajectory,
} from "./survival-grid.ts";

/** As the gap between the sexes closes, the floor under male rates bends them too sharply to interpolate. */
const NARROW_GAP = 1;

/** Writes one period's survival ratios into each sex's array, at `[age * count + trajectory]`. */
export type PeriodSurvival = (period: number, into: BySex<Float64Array>) => void;

/** Gives the survival of any trajectories of life expectancy. What it has solved serves them all. */
export type SurvivalSource = (lifeExpectancy: BySex<Trajectories>) => PeriodSurvival;

/** How to turn life expectancies into survival, period by period. */
export interface SurvivalSourceOptions extends RotationOptions {
  /** Whether to solve every trajectory, in place of interpolating. Default: at a step of 5, and for one path. */
  readonly exact?: boolean;
}

export function checkLifeExpectancies(e0: BySex<Trajectories>, step: number): void {
  checkFields("lifeExpectancy", e0, ["female", "male"]);
  checkFields("lifeExpectancy.female", e0.female, ["values", "times", "count"]);
  for (const key of ["start", "step", "times", "count"] as const) {
    if (e0.male[key] !== e0.female[key]) {
      throw new BadInputError(
        `Female and male life expectancies must have the same ${key}, not ${e0.female[key]} and ${e0.male[key]}.`,
      );
    }
  }
  if (e0.female.step !== step) {
    const need =
      step === 1
        ? "Single ages need life expectancies every year"
        : "Five-year age groups need life expectancies every five years";
    throw new BadInputError(`${need}, not every ${e0.female.step}.`);
  }
}

/** Five-year steps keep the figures of exact tables, which an interpolation would move in the fifth digit. */
export function isSolvedExactly({ step, count }: Trajectories, exact?: boolean): boolean {
  return exact ?? (step !== 1 || count === 1);
}

/** Survival by the rotated Lee-Carter model. It depends on a trajectory only through its life expectancies. */
export function leeCarterSurvival(
  model: LeeCarter,
  options: SurvivalSourceOptions = {},
): SurvivalSource {
  const rotated = new RotatedRates(model, options);
  const ratios = bySex((sex) => rotated.solvers[sex].ratios);
  const solvedIn =
    (year?: number): SurvivalAt =>
    (female, male): BySex<Float64Array> => {
      rotated.solve(female, male, year);
      return ratios;
    };
  const nodes = solvedNodes(ratios.female.length, solvedIn());
  return (e0) => {
    checkLifeExpectancies(e0, rotated.step);
    const { start, step, count } = e0.female;
    const exact = isSolvedExactly(e0.female, options.exact);
    return (period, into) => {
      const targets = bySex((sex) => valuesAt(e0[sex], period));
      const solve = solvedIn(start + period * step);
      if (!exact)
        return interpolateSurvival(targets, into, { nodes, exact: solve, narrowGap: NARROW_GAP });
      for (let i = 0; i < count; i++)
        writeTrajectory(solve(targets.female[i], targets.male[i]), into, i, count);
    };
  };
}
