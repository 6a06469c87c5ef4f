import { BadInputError, checkNumbers, type TrajectoryShape } from "@popcast/mcmc-core";
import { type BySex, bySex, SEXES } from "../inputs.ts";
import { plainZeros, type Zeros } from "../simd/workspace.ts";

/**
 * The last period by age, at `[age * count + trajectory]`: all that it takes to divide it among regions.
 * Deaths and migrants are those of the cohort that is in the group at the period's end.
 */
export interface PeriodDetail {
  readonly deaths: BySex<Float64Array>;
  readonly netMigration: BySex<Float64Array>;
  readonly survival: BySex<Float64Array>;
  /** Births and shares of fertility, for the age groups of mothers only. */
  readonly births: Float64Array;
  readonly shares: Float64Array;
}

/** A population in every trajectory, with the flows of the period that brought it here. Its arrays are reused. */
export interface PopulationState {
  /** The projection's periods. */
  readonly shape: TrajectoryShape;
  /** The age groups that give birth. */
  readonly mothers: { readonly firstAge: number; readonly ages: number };
  /** Whether its base differs between trajectories. */
  readonly hasBaseError?: boolean;
  /** How many periods have passed. */
  period: number;
  /** Persons, at `[age * count + trajectory]`. */
  population: BySex<Float64Array>;
  readonly births: BySex<Float64Array>;
  readonly deaths: BySex<Float64Array>;
  readonly netMigration: BySex<Float64Array>;
  /** Emigrants who were asked for but were not there to leave. */
  readonly shortfall: Float64Array;
  readonly tfr: Float64Array;
  /** A region's life expectancy, if its mortality is not its parent's. */
  readonly e0?: BySex<Float64Array>;
  readonly detail?: PeriodDetail;
}

/** Takes a population through its periods, one at each call of `advance`. */
export interface Stepper {
  readonly state: PopulationState;
  advance(): void;
  /** Lets the next projection use its memory. Its state must not be read after this. */
  release?(): void;
}

export function arraysBySex(length: number, zeros: Zeros = plainZeros): BySex<Float64Array> {
  return bySex(() => zeros(length));
}

/** The state at the start. `base` is by age, and the same in every trajectory. */
export function baseState(
  base: BySex<ArrayLike<number>>,
  { shape, mothers }: Pick<PopulationState, "shape" | "mothers">,
  zeros: Zeros = plainZeros,
): PopulationState {
  const { count } = shape;
  const population = bySex((sex) => {
    const persons = zeros(base[sex].length * count);
    for (let age = 0; age < base[sex].length; age++)
      persons.fill(base[sex][age], age * count, (age + 1) * count);
    return persons;
  });
  const [births, deaths, netMigration] = [0, 1, 2].map(() => arraysBySex(count, zeros));
  const [shortfall, tfr] = [zeros(count), zeros(count)];
  return { shape, mothers, period: 0, population, births, deaths, netMigration, shortfall, tfr };
}

export function emptyDetail(
  { shape, mothers, population }: PopulationState,
  zeros: Zeros = plainZeros,
): PeriodDetail {
  const byAge = (): BySex<Float64Array> => arraysBySex(population.female.length, zeros);
  const byMother = (): Float64Array => zeros(mothers.ages * shape.count);
  return {
    deaths: byAge(),
    netMigration: byAge(),
    survival: byAge(),
    births: byMother(),
    shares: byMother(),
  };
}

/** Multiplies persons by a factor for each age and trajectory. */
export function applyBaseError(population: BySex<Float64Array>, errors: BySex<Float64Array>): void {
  for (const sex of SEXES) {
    const [persons, factors] = [population[sex], errors[sex]];
    checkNumbers(`baseError.${sex}`, factors, { least: 0 });
    if (factors.length !== persons.length)
      throw new BadInputError(
        `baseError.${sex} has ${factors.length} values. Give ${persons.length}: one for each age and trajectory.`,
      );
    for (let at = 0; at < persons.length; at++) persons[at] *= factors[at];
  }
}
