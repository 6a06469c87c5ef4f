/** The two passes that an age group of mothers makes through each region. Every array has a value for each trajectory. */
import { addresses, simdOf, type Zeros } from "../simd/workspace.ts";

/** One region's mothers of one age group. */
export interface RegionMothers {
  /** Given as its women at the period's start; `countWomen` makes it their mean over the period. */
  readonly women: Float64Array;
  /** Its fertility is level × byAge times the parent's, before the regions are reconciled. */
  readonly level: Float64Array;
  byAge: number;
  /** Added to: its births of both sexes, and its parts of the shares of fertility. */
  readonly births: Float64Array;
  readonly shares: Float64Array;
  /** Written: the same for this age group. */
  ownBirths: Float64Array;
  ownShares: Float64Array;
}

/** What the regions' mothers of one age group have in common. */
export interface MotherSums {
  /** From `countWomen`: their number, and the same weighted by fertility. */
  readonly women: Float64Array;
  readonly weight: Float64Array;
  /** For `giveBirth`: the parent's births for each unit of weight, and its share for each unit of fertility. */
  readonly birthsPerWeight: Float64Array;
  readonly sharePerLevel: Float64Array;
}

export interface BirthPasses {
  readonly sums: MotherSums;
  /** `later` are the region's women of this age at the period's end. */
  countWomen(region: RegionMothers, later: Float64Array): void;
  giveBirth(region: RegionMothers): void;
}

export const MOTHER_SUM_ROWS = 4;

/** The passes for regions whose arrays all come from `zeros`. */
export function birthPasses(zeros: Zeros, count: number): BirthPasses {
  const [all, weight, birthsPerWeight, sharePerLevel] = Array.from(
    { length: MOTHER_SUM_ROWS },
    () => zeros(count),
  );
  const kernel = simdOf(all)?.kernel;
  return {
    sums: { women: all, weight, birthsPerWeight, sharePerLevel },
    countWomen({ women, level, byAge }: RegionMothers, later: Float64Array): void {
      if (kernel) {
        kernel.countWomen(...addresses([women, later, level, all, weight]), byAge, all.byteLength);
        return;
      }
      for (let j = 0; j < count; j++) {
        women[j] = (women[j] + later[j]) * 0.5;
        all[j] += women[j];
        weight[j] += women[j] * (level[j] * byAge);
      }
    },
    giveBirth({ women, level, byAge, births, shares, ownBirths, ownShares }: RegionMothers): void {
      if (kernel) {
        const given = [women, level, birthsPerWeight, sharePerLevel];
        const found = [births, shares, ownBirths, ownShares];
        kernel.giveBirth(...addresses([...given, ...found]), byAge, all.byteLength);
        return;
      }
      for (let j = 0; j < count; j++) {
        const fertility = level[j] * byAge;
        const born = women[j] * fertility * birthsPerWeight[j];
        const share = fertility * sharePerLevel[j];
        births[j] += born;
        shares[j] += share;
        ownBirths[j] = born;
        ownShares[j] = share;
      }
    },
  };
}
