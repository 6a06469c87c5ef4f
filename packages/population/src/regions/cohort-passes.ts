/** The passes that a cohort makes through each region. Every array has a value for each trajectory. */
import { type Simd, simdOf, type Zeros } from "../simd/workspace.ts";
import { rowOf } from "../stepping/rows.ts";

/** One region's part in one cohort. */
export interface RegionCohort {
  /** Its persons at the period's start. Over the regions, they add up to the parent's. */
  start: Float64Array;
  /** Holds its own net migrants after `weigh`, all who are present after `move`, and the survivors after `die`. */
  end: Float64Array;
  /** Its net moves for each of its persons. */
  readonly moveRates: Float64Array;
  /** Its weight for the parent's other migrants is fixed + follows × start. */
  readonly fixed: number;
  readonly follows: number;
  /** Its own risk of dying is (1 − survival) × relativeRisk. */
  survival: Float64Array;
  readonly relativeRisk: Float64Array;
  /** Added to. */
  readonly netMigration: Float64Array;
  readonly deaths: Float64Array;
  readonly shortfall: Float64Array;
  /** Life expectancy, built up from the oldest age down: each cohort makes it years × survival × (1 + lived). */
  readonly lived: Float64Array;
  /** Written: the cohort's flows and its survival ratio, reconciled with the parent's. */
  ownMigration: Float64Array;
  ownDeaths: Float64Array;
  ownSurvival: Float64Array;
}

/** In the order in which the kernel expects them. */
const SUMS = [
  // From `weigh`: the parent's migrants who are no region's own, the regions' weights, and their persons.
  "others",
  "weight",
  "persons",
  // For `move`: those migrants for each unit of weight, or failing that for each person, or else for each region.
  "perWeight",
  "perPerson",
  "perRegion",
  // From `move`: emigrants who were not there to leave, the persons at risk, and their deaths at their own risks.
  "missing",
  "exposed",
  "expected",
  // For `die`: the parent's deaths for each expected one. A reconciled risk is own × perRisk + sameRisk.
  "perExpected",
  "perRisk",
  "sameRisk",
  // From `die`: deaths for which their region had too few people.
  "unplaced",
  // From `count`: the persons in all regions. For `dieAlike`: the share of them who die.
  "remaining",
] as const;

/** What the regions of one cohort have in common. */
export type FamilySums = Readonly<Record<(typeof SUMS)[number], Float64Array>>;
export const SUM_ROWS: number = SUMS.length;

/** `early` is the share of migrants who move at the period's start, and so are at risk. */
export interface CohortPasses {
  readonly sums: FamilySums;
  /** `own` are the region's migrants that are given as persons. */
  weigh(region: RegionCohort, own: Float64Array): void;
  move(region: RegionCohort, early: number): void;
  die(region: RegionCohort, early: number, years: number): void;
  count(region: RegionCohort): void;
  dieAlike(region: RegionCohort): void;
}

function plainPasses(sums: FamilySums): CohortPasses {
  const { others, weight, persons, perWeight, perPerson, perRegion, missing } = sums;
  const { exposed, expected, perExpected, perRisk, sameRisk, unplaced, remaining } = sums;
  return {
    sums,
    weigh({ start, end, moveRates, follows }: RegionCohort, own: Float64Array): void {
      for (let j = 0; j < start.length; j++) {
        end[j] = own[j] + start[j] * moveRates[j];
        others[j] -= end[j];
        weight[j] += follows * start[j];
        persons[j] += start[j];
      }
    },
    move(region: RegionCohort, early: number): void {
      const { start, end, fixed, follows, survival, relativeRisk, shortfall } = region;
      for (let j = 0; j < start.length; j++) {
        const shared =
          (fixed + follows * start[j]) * perWeight[j] + start[j] * perPerson[j] + perRegion[j];
        const wanted = start[j] + end[j] + shared;
        end[j] = Math.max(wanted, 0);
        shortfall[j] += end[j] - wanted;
        missing[j] += end[j] - wanted;
        const atRisk = start[j] + early * (end[j] - start[j]);
        exposed[j] += atRisk;
        expected[j] += atRisk * ((1 - survival[j]) * relativeRisk[j]);
      }
    },
    die(region: RegionCohort, early: number, years: number): void {
      const { start, end, survival, relativeRisk, netMigration, deaths, lived } = region;
      const { ownMigration, ownDeaths, ownSurvival } = region;
      for (let j = 0; j < start.length; j++) {
        const moved = end[j] - start[j];
        const risk = (1 - survival[j]) * relativeRisk[j];
        const due = (start[j] + early * moved) * risk * perExpected[j];
        const dead = Math.min(due, end[j]);
        unplaced[j] += due - dead;
        end[j] -= dead;
        netMigration[j] += moved;
        deaths[j] += dead;
        const ratio = Math.max(0, 1 - (risk * perRisk[j] + sameRisk[j]));
        lived[j] = years * ratio * (1 + lived[j]);
        ownMigration[j] = moved;
        ownDeaths[j] = dead;
        ownSurvival[j] = ratio;
      }
    },
    count({ end }: RegionCohort): void {
      for (let j = 0; j < end.length; j++) remaining[j] += end[j];
    },
    dieAlike({ end, deaths, ownDeaths }: RegionCohort): void {
      for (let j = 0; j < end.length; j++) {
        const dead = end[j] * remaining[j];
        ownDeaths[j] += dead;
        deaths[j] += dead;
        end[j] -= dead;
      }
    },
  };
}

function simdPasses(sums: FamilySums, { kernel }: Simd): CohortPasses {
  kernel.useSums(sums[SUMS[0]].byteOffset, sums[SUMS[0]].byteLength);
  return {
    sums,
    weigh({ start, end, moveRates, follows }: RegionCohort, own: Float64Array): void {
      kernel.weigh(start.byteOffset, end.byteOffset, own.byteOffset, moveRates.byteOffset, follows);
    },
    move(region: RegionCohort, early: number): void {
      kernel.move(
        region.start.byteOffset,
        region.end.byteOffset,
        region.survival.byteOffset,
        region.relativeRisk.byteOffset,
        region.shortfall.byteOffset,
        region.fixed,
        region.follows,
        early,
      );
    },
    die(region: RegionCohort, early: number, years: number): void {
      kernel.die(
        region.start.byteOffset,
        region.end.byteOffset,
        region.survival.byteOffset,
        region.relativeRisk.byteOffset,
        region.netMigration.byteOffset,
        region.deaths.byteOffset,
        region.lived.byteOffset,
        region.ownMigration.byteOffset,
        region.ownDeaths.byteOffset,
        region.ownSurvival.byteOffset,
        early,
        years,
      );
    },
    count: ({ end }: RegionCohort): void => kernel.count(end.byteOffset),
    dieAlike({ end, deaths, ownDeaths }: RegionCohort): void {
      kernel.dieAlike(end.byteOffset, deaths.byteOffset, ownDeaths.byteOffset);
    },
  };
}

/** The passes for regions whose arrays all come from `zeros`. */
export function cohortPasses(zeros: Zeros, count: number): CohortPasses {
  const rows = zeros(SUMS.length * count);
  const sums = Object.fromEntries(
    SUMS.map((name, place) => [name, rowOf(rows, place, count)]),
  ) as FamilySums;
  const simd = simdOf(rows);
  return simd ? simdPasses(sums, simd) : plainPasses(sums);
}
