import { createTrajectories, type Trajectories, valuesAt } from "@popcast/mcmc-core";
import { type BySex, bySex, type FertilityShares, type MigrationRates, SEXES } from "../inputs.ts";
import type { FlowsByAge, Projection } from "../project.ts";

/** A projection with its flows by age and the rates behind it: all that it takes to divide it. */
export interface DetailedProjection {
  readonly projection: Projection;
  readonly tfr: Trajectories;
  readonly fertilityShares: FertilityShares;
  /** Survival ratios, laid out as `projectPopulation` takes them. */
  readonly survival: BySex<ArrayLike<number>>;
}

/** What sets one region apart from its parent. Whatever is left out is as in the parent. */
export interface RegionInputs {
  /** Persons by the parent's age groups. Over the regions, they add up to the parent's. */
  readonly base: BySex<ArrayLike<number>>;
  /** Fertility as a multiple of the parent's. Only the ratios between regions matter. */
  readonly relativeFertility?: Trajectories;
  /** A further multiple for each of the parent's age groups of mothers. */
  readonly relativeFertilityByAge?: readonly number[];
  /** Its own survival ratios. Only the ratios between regions' risks of dying matter. */
  readonly survival?: BySex<ArrayLike<number>>;
  /** Its boys per girl, by period or by period and trajectory. Only the differences between regions matter. */
  readonly sexRatioAtBirth?: ArrayLike<number>;
  /** Its own net migrants, as `[period * ages + age]`, or as rates of its population at the start. */
  readonly migration?: BySex<ArrayLike<number>> | MigrationRates;
  /**
   * Its part of the parent's migrants that are no region's own. A number is a fixed proportion; the
   * default, `"population"`, follows its persons of each age and sex. Regions use one or the other,
   * but 0 mixes with both.
   */
  readonly migrationShare?: number | "population";
  /** Whether to keep its flows by age, so that it can be divided in turn. Default false. */
  readonly flowsByAge?: boolean;
}

/** A region's projection while it is being filled in. */
export interface RegionLedger extends Omit<Projection, "cappedEmigration"> {
  readonly shortfall: Trajectories;
}

/** Where a trajectory's values for a period begin, in an array with one path or one for each. */
export function startOf(
  values: ArrayLike<number>,
  { times, count }: Trajectories,
  ages: number,
  period: number,
  trajectory: number,
): number {
  return values.length === times * ages ? period * ages : (period * count + trajectory) * ages;
}

export function emptyLedger(parent: Projection, { base, flowsByAge }: RegionInputs): RegionLedger {
  const flow = (): Trajectories => createTrajectories(parent.births.female);
  const byAge = (): Trajectories[] => parent.population.female.map(flow);
  const population = bySex((sex) => parent.population[sex].map(createTrajectories));
  for (const sex of SEXES) {
    for (const [age, group] of population[sex].entries()) valuesAt(group, 0).fill(base[sex][age]);
  }
  const detail = (): FlowsByAge => ({
    births: byAge(),
    deaths: bySex(byAge),
    netMigration: bySex(byAge),
  });
  return {
    ageSpan: parent.ageSpan,
    population,
    births: bySex(flow),
    deaths: bySex(flow),
    netMigration: bySex(flow),
    shortfall: flow(),
    flowsByAge: flowsByAge ? detail() : undefined,
  };
}
