import type { BasePopulation } from "@popcast/population";
import type { ForecastOptions } from "../options/forecast.ts";
import type { CountedBase } from "../results/counted.ts";
import { covered } from "./errors/base-error.ts";

/** The count, raised by any coverage that the options state, or by the `repair` of its youngest groups. */
export function countedBase(
  counts: Pick<BasePopulation, "female" | "male">,
  ageSpan: number,
  { base: settings = {} }: Pick<ForecastOptions, "base">,
  repair: readonly number[] = [],
): CountedBase {
  const { female, male } = covered({ ...counts, ageSpan }, settings);
  return { ageSpan, persons: female.map((women, age) => (women + male[age]) * (repair[age] ?? 1)) };
}
