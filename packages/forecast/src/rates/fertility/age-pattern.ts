import { singleAgeHorizon, type TfrSeries, typicalAgePattern } from "@popcast/fertility";
import type { Note, Trajectories } from "@popcast/mcmc-core";
import type { FertilityInputs, LocationInputs } from "@popcast/tables";
import { sharesNear } from "../../fits/world-patterns.ts";
import { singleAgeShares } from "../../inputs/graduate.ts";
import { endYear, nearestEntries } from "../../inputs/periods.ts";
import { splitShares } from "../../inputs/single-ages.ts";
import { baseNote } from "../../notes/base.ts";
import { rateNote } from "../../notes/rates.ts";
import type { ForecastOptions } from "../../options/forecast.ts";
import type { AgePattern } from "./fertility.ts";

const TYPICAL_FIRST_AGE = 15;

/** For data with no fertility by age: the pattern typical of each of these levels of fertility. */
export function typicalPatterns(
  levels: readonly { readonly year: number; readonly value: number }[],
  step: number,
  { worldPatterns }: ForecastOptions,
  remarks: Note[],
): FertilityInputs {
  remarks.push(rateNote("typical-age-pattern"));
  const periods = levels.map(({ year, value }) => {
    const shares = worldPatterns ? sharesNear(value, worldPatterns) : typicalAgePattern(value);
    return { year, shares: step === 1 ? singleAgeShares(shares) : shares };
  });
  return { firstAge: TYPICAL_FIRST_AGE, periods };
}

/** The data's shares of fertility in groups one step wide. Five-year groups keep their totals. */
export function givenPatterns(
  { fertility, step }: LocationInputs,
  remarks: Note[],
): FertilityInputs | undefined {
  if (!fertility || (fertility.ageSpan ?? step) === step) return fertility;
  remarks.push(baseNote("groups-split", { subject: "fertility" }));
  return splitShares(fertility);
}

/** The first year of a projection for which the data give no shares. */
function firstUnknown({ fertility, baseYear, step }: LocationInputs, tfr: TfrSeries): number {
  const last = fertility?.periods.at(-1)?.year ?? tfr.start + (tfr.values.length - 1) * step;
  return Math.max(baseYear, last + step);
}

/**
 * The periods for which the ages of mothers need total fertility. Shares by single age look to its
 * level at a fixed far year, so that they do not depend on where the forecast ends.
 */
export function periodsForAges(inputs: LocationInputs, observed: TfrSeries): number {
  const { baseYear, step, periods } = inputs;
  const start = firstUnknown(inputs, observed);
  if (step !== 1 || start >= endYear(inputs)) return periods;
  return Math.max(periods, singleAgeHorizon(start) + 1 - baseYear);
}

/**
 * The age pattern of fertility: the data's own for as long as they give one, then the model's.
 * `tfr` runs over `periodsForAges`.
 */
export function modelledAgePattern(
  inputs: LocationInputs,
  { start: first, values }: TfrSeries,
  { tfr, recoveryStart }: { tfr: Trajectories; recoveryStart: Float64Array },
  options: ForecastOptions,
  remarks: Note[],
): AgePattern {
  const { baseYear, step, periods } = inputs;
  const latest = { year: first + (values.length - 1) * step, value: values[values.length - 1] };
  const { firstAge, periods: observed } =
    givenPatterns(inputs, remarks) ?? typicalPatterns([latest], step, options, remarks);
  const start = Math.max(baseYear, observed[observed.length - 1].year + step);
  const known = nearestEntries(observed, inputs)
    .slice(0, (start - baseYear) / step)
    .map(({ shares }) => shares);
  if (inputs.fertility && observed[0].year > baseYear)
    remarks.push(rateNote("rate-starts-late", { rate: "agePattern", year: observed[0].year }));
  if (known.length === periods) return { firstAge, known };
  const { agePattern: method = "converge" } = options;
  remarks.push(rateNote("age-pattern-forecast", { year: start, converges: method === "converge" }));
  const both = { observed, firstAge, start, method };
  if (step !== 1)
    return {
      firstAge,
      known,
      later: { ...both, step, periods: periods - known.length, recoveryStart },
    };
  // Years between the last rate and the base year have been simulated, and count as that rate here.
  const earlierTfr = Array.from(
    { length: Math.max(0, baseYear - first) },
    (_, t) => values[t] ?? latest.value,
  );
  return { firstAge, known, laterByYear: { ...both, tfr, earlierTfr } };
}
