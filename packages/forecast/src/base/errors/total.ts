import { BadInputError, randomStream } from "@popcast/mcmc-core";
import type { BasePopulation } from "@popcast/population";
import type { BaseSettings } from "../../options/base.ts";
import type { ForecastOptions } from "../../options/forecast.ts";
import type { Reconstruction } from "../../results/forecast.ts";
import { ageingOf, DEGREES, type Revisions, USUAL_CENSUS_AGE } from "./revisions.ts";
import { limited, spreadDraws, studentQuantile } from "./spread.ts";
import { jointScaleOf, type Traits } from "./traits.ts";

/** No total is off by more than a factor of two. */
const TOTAL_LIMIT = Math.LN2;

/** A base population, with all that sets the size of its errors. */
export interface Estimate {
  readonly location: string;
  readonly base: BasePopulation;
  /** The base year, as the data label it. */
  readonly year: number;
  readonly count: number;
  readonly traits: Traits;
  readonly revisions: Revisions;
  readonly reconstruction?: Reconstruction;
}

/** The error in the logarithm of a total. */
export interface TotalError {
  /** In each trajectory. */
  readonly errors: Float64Array;
  /** The values of Student's t behind them. Absent for a stated error, which is normal. */
  readonly draws?: Float64Array;
  /** It is within ± this, with a chance of 95 %. */
  readonly reach: number;
}

export function censusAge({ year, location }: Estimate, { censusYear }: BaseSettings): number {
  if (censusYear === undefined) return USUAL_CENSUS_AGE;
  if (censusYear <= year) return year - censusYear;
  throw new BadInputError(
    `base.censusYear is ${censusYear}, after the base year of ${location}, ${year}. Give the last census up to that year.`,
  );
}

/** The same for every call, since it has a stream of its own. */
export function totalErrorOf(
  estimate: Estimate,
  { base: settings = {}, seed = 1 }: ForecastOptions,
): TotalError {
  const { location, count, revisions, traits } = estimate;
  const { error } = settings;
  const degrees = error === undefined ? DEGREES.total : Infinity;
  const ageing = ageingOf(revisions.total, censusAge(estimate, settings));
  const scale = error ?? ageing * jointScaleOf(revisions.total.causes, traits);
  const draws = spreadDraws(randomStream(seed, "base error", location), count, degrees);
  return {
    errors: draws.map((draw) => limited(scale * draw, TOTAL_LIMIT)),
    draws: error === undefined ? draws : undefined,
    reach: limited(scale * studentQuantile(0.975, degrees), TOTAL_LIMIT),
  };
}
