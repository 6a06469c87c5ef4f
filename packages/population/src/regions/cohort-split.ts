import type { Zeros } from "../simd/workspace.ts";
import { type CohortPasses, cohortPasses, type RegionCohort } from "./cohort-passes.ts";

/** A sum this small is nothing. Dividing by less could overflow. */
export const NOTHING = 1e-150;

/** The parent's side of a cohort, in each trajectory. */
export interface ParentCohort {
  readonly deaths: Float64Array;
  readonly survival: Float64Array;
  /** The share of migrants who move at the period's start. */
  readonly early: number;
  /** The multiple of `lived`. */
  readonly years: number;
}

function hasAny(values: Float64Array): boolean {
  for (let j = 0; j < values.length; j++) if (values[j] !== 0) return true;
  return false;
}

/**
 * Divides one cohort's migrants and deaths in one period among regions, so that they add up to the
 * parent's, each region's accounts balance, and no region falls below zero. Call `begin`, then `weigh`
 * for each region, then `finish`.
 */
export class CohortSplit {
  private readonly passes: CohortPasses;

  constructor(zeros: Zeros, count: number) {
    this.passes = cohortPasses(zeros, count);
  }

  begin(parentMigrants: Float64Array): void {
    const { others, weight, persons, missing, exposed, expected } = this.passes.sums;
    others.set(parentMigrants);
    for (const sum of [weight, persons, missing, exposed, expected]) sum.fill(0);
  }

  weigh(region: RegionCohort, ownMigrants: Float64Array): void {
    this.passes.weigh(region, ownMigrants);
  }

  private shareMigrants(regions: readonly RegionCohort[]): void {
    const { others, weight, persons, perWeight, perPerson, perRegion } = this.passes.sums;
    const fixed = regions.reduce((total, region) => total + region.fixed, 0);
    for (let j = 0; j < others.length; j++) {
      const byWeight = fixed + weight[j] > NOTHING;
      const byPersons = !byWeight && persons[j] > NOTHING;
      perWeight[j] = byWeight ? others[j] / (fixed + weight[j]) : 0;
      perPerson[j] = byPersons ? others[j] / persons[j] : 0;
      perRegion[j] = byWeight || byPersons ? 0 : others[j] / regions.length;
    }
  }

  /** The share of those in `end` that makes up `wanted`, in each trajectory. */
  private sharesOf(wanted: Float64Array, regions: readonly RegionCohort[]): Float64Array {
    const shares = this.passes.sums.remaining.fill(0);
    for (const region of regions) this.passes.count(region);
    for (let j = 0; j < shares.length; j++)
      shares[j] = shares[j] > 0 ? Math.min(1, wanted[j] / shares[j]) : 0;
    return shares;
  }

  /** Those who could not leave one region leave the others, or never arrive there. */
  private placeEmigrants(regions: readonly RegionCohort[], early: number): void {
    const { missing, exposed, expected } = this.passes.sums;
    const leaving = this.sharesOf(missing, regions);
    exposed.fill(0);
    expected.fill(0);
    for (const { start, end, survival, relativeRisk } of regions)
      for (let j = 0; j < end.length; j++) {
        end[j] *= 1 - leaving[j];
        const atRisk = start[j] + early * (end[j] - start[j]);
        exposed[j] += atRisk;
        expected[j] += atRisk * ((1 - survival[j]) * relativeRisk[j]);
      }
  }

  /** A region's risk becomes the parent's, times its own over the regions' mean. */
  private shareDeaths({ deaths, survival }: ParentCohort): void {
    const { exposed, expected, perExpected, perRisk, sameRisk, unplaced } = this.passes.sums;
    for (let j = 0; j < deaths.length; j++) {
      const isAtRisk = expected[j] > NOTHING;
      perExpected[j] = isAtRisk ? deaths[j] / expected[j] : 0;
      unplaced[j] = isAtRisk ? 0 : deaths[j];
      perRisk[j] = isAtRisk ? ((1 - survival[j]) * exposed[j]) / expected[j] : 0;
      sameRisk[j] = isAtRisk ? 0 : 1 - survival[j];
    }
  }

  /** Deaths that their own regions had too few people for fall on all the survivors alike. */
  private placeDeaths(regions: readonly RegionCohort[]): void {
    this.sharesOf(this.passes.sums.unplaced, regions);
    for (const region of regions) this.passes.dieAlike(region);
  }

  finish(regions: readonly RegionCohort[], parent: ParentCohort): void {
    const { passes } = this;
    const { early, years } = parent;
    this.shareMigrants(regions);
    for (const region of regions) passes.move(region, early);
    if (hasAny(passes.sums.missing)) this.placeEmigrants(regions, early);
    this.shareDeaths(parent);
    for (const region of regions) passes.die(region, early, years);
    if (hasAny(passes.sums.unplaced)) this.placeDeaths(regions);
  }
}
