import { sum } from "./sum.ts";

/** Proportions rounded for print can miss 1 by this much. */
const ROUNDING = 0.011;

/**
 * Shares national net migrants among regions in fixed proportions, as Adil (2017) does. The totals
 * may be of periods, ages or trajectories: each region gets a list in the same order, and the
 * regions add up to the nation. The proportions must sum to 1, but for rounding.
 */
export function shareMigrants<Region extends string>(
  totals: ArrayLike<number>,
  proportions: Readonly<Record<Region, number>>,
): Record<Region, Float64Array> {
  const entries = Object.entries<number>(proportions);
  for (const [region, proportion] of entries) {
    if (proportion >= 0) continue;
    throw new RangeError(`${region}'s proportion of migrants is ${proportion}. Give 0 or more.`);
  }
  const whole = sum(entries.map(([, proportion]) => proportion));
  if (!(Math.abs(whole - 1) <= ROUNDING)) {
    throw new RangeError(
      `The regions' proportions of migrants sum to ${Number(whole.toPrecision(4))}, not 1. Give every region's, as a fraction.`,
    );
  }
  const national = Float64Array.from(totals);
  const bad = national.findIndex((total) => !Number.isFinite(total));
  if (bad >= 0) {
    throw new RangeError(`Total ${bad + 1} of net migrants is ${totals[bad]}. Give a number.`);
  }
  return Object.fromEntries(
    entries.map(([region, part]) => [region, national.map((total) => (total * part) / whole)]),
  ) as Record<Region, Float64Array>;
}
