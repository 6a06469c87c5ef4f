import { addresses, simdOf } from "../simd/workspace.ts";

/**
 * One sex going through one period, in all trajectories at once. A cohort is known by the age group
 * that it is in at the period's end, so the period's births are cohort 0. All its arrays come from one workspace.
 */
export interface Cohorts {
  /** Given: persons, survival ratios and the migrants asked for, by age. */
  readonly start: Float64Array;
  readonly survival: Float64Array;
  readonly migrants: Float64Array;
  /** Found: persons by age at the period's end, and each cohort's flows. */
  readonly end: Float64Array;
  readonly deaths: Float64Array;
  readonly netMigration: Float64Array;
  /** Added to, for each trajectory: emigrants who were not there to leave. */
  readonly shortfall: Float64Array;
}

/** Adds `share` of the migrants, then survives each group into the next. */
export function survive(cohorts: Cohorts, share: number): void {
  const { start, survival, migrants, end, deaths, netMigration, shortfall } = cohorts;
  const simd = simdOf(start);
  if (simd) {
    const arrays = [start, survival, migrants, end, deaths, netMigration, shortfall];
    simd.kernel.survive(...addresses(arrays), share, shortfall.byteLength, end.byteLength);
    return;
  }
  const count = shortfall.length;
  const open = start.length - count;
  for (let row = 0; row <= open; row += count) {
    // The open group joins those who have just entered it.
    const isOpen = row === open;
    const next = isOpen ? row : row + count;
    for (let j = 0; j < count; j++) {
      const present = start[row + j];
      let moved = share * migrants[row + j];
      if (moved < -present) {
        shortfall[j] -= moved + present;
        moved = -present;
      }
      const at = next + j;
      const survivors = (present + moved) * survival[at];
      const dead = (present + moved) * (1 - survival[at]);
      end[at] = isOpen ? end[at] + survivors : survivors;
      deaths[at] = isOpen ? deaths[at] + dead : dead;
      netMigration[at] = isOpen ? netMigration[at] + moved : moved;
    }
  }
}

/** Survives the period's births into the first group. */
export function enter(
  { survival, end, deaths, netMigration }: Cohorts,
  births: Float64Array,
): void {
  for (let j = 0; j < births.length; j++) {
    end[j] = births[j] * survival[j];
    deaths[j] = births[j] * (1 - survival[j]);
    netMigration[j] = 0;
  }
}

/** Adds `share` of the migrants at the period's end. */
export function arrive({ migrants, end, netMigration, shortfall }: Cohorts, share: number): void {
  const simd = simdOf(end);
  if (simd) {
    const arrays = [migrants, end, netMigration, shortfall];
    simd.kernel.arrive(...addresses(arrays), share, shortfall.byteLength, end.byteLength);
    return;
  }
  const count = shortfall.length;
  for (let row = 0; row < end.length; row += count) {
    for (let j = 0, at = row; j < count; j++, at++) {
      let moved = share * migrants[at];
      if (moved < -end[at]) {
        shortfall[j] -= moved + end[at];
        moved = -end[at];
      }
      end[at] += moved;
      netMigration[at] += moved;
    }
  }
}

/** Makes this share of every age group emigrate at the period's end, in each trajectory. */
export function emigrate({ end, netMigration }: Cohorts, shares: Float64Array): void {
  for (let row = 0; row < end.length; row += shares.length) {
    for (let j = 0; j < shares.length; j++) {
      const leaving = shares[j] * end[row + j];
      end[row + j] -= leaving;
      netMigration[row + j] -= leaving;
    }
  }
}
