import type { Trajectories } from "@popcast/mcmc-core";
import type { ByPeriod, BySex, FertilityShares, MigrationRates, Sex } from "../inputs.ts";
import type { Projection } from "../projection.ts";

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

/** A region's net moves for each person of a cohort. A cohort is known by its age group at the period's end. */
export interface CohortMoves {
  /** Neighbouring groups of one band have the same rates, which are then asked for once. */
  bandOf(group: number): number;
  /** Writes the rate in each trajectory. */
  rates(period: number, sex: Sex, group: number, into: Float64Array): void;
}

/** What sets a region apart, when it is taken through one period at a time. */
export interface RegionStepInputs extends Omit<RegionInputs, "survival"> {
  readonly survival?: RegionInputs["survival"] | ByPeriod<BySex<Float64Array>>;
  /** Multiplies its risks of dying at every age. Only the ratios between regions matter. */
  readonly relativeRisk?: Trajectories;
  /** Its own net migrants, beside any `migration`. What the regions' moves do not cancel is shared out again. */
  readonly moves?: CohortMoves;
  /** Gives the factors of its base, at `[age * count + trajectory]`. Only the ratios between regions matter. */
  readonly baseError?: () => BySex<Float64Array>;
}
