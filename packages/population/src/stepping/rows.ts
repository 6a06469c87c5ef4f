/** Arrays by age hold one row for each age, with the trajectories side by side: `[age * count + trajectory]`. */
import type { TrajectoryShape } from "@popcast/mcmc-core";
import { type ByPeriod, type BySex, bySex, type MigrantSpread, SEXES } from "../inputs.ts";
import { simdOf } from "../simd/workspace.ts";

/** One age's values in every trajectory, as a view. */
export function rowOf(byAge: Float64Array, age: number, count: number): Float64Array {
  return byAge.subarray(age * count, (age + 1) * count);
}

/** The sum over ages in each trajectory. */
export function sumRows(byAge: Float64Array, into: Float64Array): Float64Array {
  const count = into.length;
  const simd = simdOf(byAge);
  if (simd) {
    const { kernel, spare } = simd;
    kernel.sumRows(byAge.byteOffset, spare.byteOffset, spare.byteLength, byAge.byteLength);
    into.set(spare);
    return into;
  }
  into.fill(0);
  for (let at = 0; at < byAge.length; at += count)
    for (let j = 0; j < count; j++) into[j] += byAge[at + j];
  return into;
}

/** Gives by period an array laid out `[(period * count + trajectory) * ages + age]`, or `[period * ages + age]`. */
export function byPeriod(
  values: ArrayLike<number>,
  { times, count }: TrajectoryShape,
  ages: number,
): ByPeriod<Float64Array> {
  const isShared = values.length === times * ages;
  return (period: number, into: Float64Array): void => {
    for (let age = 0; age < ages; age++) {
      if (isShared) into.fill(values[period * ages + age], age * count, (age + 1) * count);
      else
        for (let j = 0; j < count; j++)
          into[age * count + j] = values[(period * count + j) * ages + age];
    }
  };
}

export function bothByPeriod(
  values: BySex<ArrayLike<number>>,
  shape: TrajectoryShape,
  ages: number,
): ByPeriod<BySex<Float64Array>> {
  const { female, male } = bySex((sex) => byPeriod(values[sex], shape, ages));
  return (period: number, into: BySex<Float64Array>): void => {
    female(period, into.female);
    male(period, into.male);
  };
}

/** Copies one period's rows into an array laid out `[(period * count + trajectory) * ages + age]`. */
export function storeRows(
  rows: Float64Array,
  count: number,
  period: number,
  into: Float64Array,
): void {
  const ages = rows.length / count;
  for (let age = 0; age < ages; age++)
    for (let j = 0; j < count; j++) into[(period * count + j) * ages + age] = rows[age * count + j];
}

/** Spreads migrants by fixed shares of each sex and age. */
export function bySchedule(shares: BySex<ArrayLike<number>>): MigrantSpread {
  return (totals: Float64Array, _atRisk: BySex<Float64Array>, into: BySex<Float64Array>): void => {
    const count = totals.length;
    for (const sex of SEXES) {
      const migrants = into[sex];
      for (let age = 0; age < shares[sex].length; age++) {
        const share = shares[sex][age];
        for (let j = 0; j < count; j++) migrants[age * count + j] = totals[j] * share;
      }
    }
  };
}
