import shipped from "./revisions.generated.json" with { type: "json" };
import type { ScaleModel } from "./traits.ts";

/** The error in the logarithm of each five-year group's share of the total. */
export interface AgeErrorModel {
  /** At birth and from `OLD_AGE` on. Between them, the logarithm of the scale follows a line. */
  readonly young: ScaleModel;
  readonly old: ScaleModel;
  /** For each group up to 100+, multiples of the scale: of the error that the sexes share, and of half their difference. */
  readonly shared: readonly number[];
  readonly between: readonly number[];
  /** The correlation of each group's shared error with the next one's. */
  readonly sharedCorrelation: readonly number[];
  /** The same for the difference between the sexes, at all ages. */
  readonly betweenCorrelation: number;
  /** The scale for a year with a census, over that for a current estimate. */
  readonly atCensus: number;
}

/** How far the UN's estimates were later revised. */
export interface Revisions {
  /** Of the logarithm of the total. */
  readonly total: {
    /** Faults of the count itself, and the few unrecorded moves that matter only to a small place. */
    readonly causes: readonly ScaleModel[];
    /** The scale for a year with a census, over that for a current estimate. */
    readonly atCensus: number;
    /** The share by which the error grows in the next five years: what caused it goes on. */
    readonly drift: number;
  };
  readonly ages: AgeErrorModel;
  /** Of the logarithm of total fertility. */
  readonly tfr: ScaleModel;
  /** Of female life expectancy, and of its gap over the male, in years. */
  readonly e0: ScaleModel;
  readonly gap: ScaleModel;
}

export const REVISIONS: Revisions = shipped;

export const OLD_AGE = 60;
/** The degrees of freedom of each Student's t. Those of the ages must be the total's and one more. */
export const DEGREES = { total: 2, ages: 3, tfr: 2, e0: 4, gap: 4 } as const;
/** With a census every ten years, whose results take three, this is the mean age of the latest. */
export const USUAL_CENSUS_AGE = 8;

/** The multiple of a current estimate's scale for a census this old. Variance grows evenly with the years. */
export function ageingOf({ atCensus }: { readonly atCensus: number }, years: number): number {
  return Math.sqrt(atCensus ** 2 + ((1 - atCensus ** 2) * years) / USUAL_CENSUS_AGE);
}
