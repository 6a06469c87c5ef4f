import { assessCensus, smoothAges } from "@popcast/data-quality";
import { type Note, remarksOf, sum } from "@popcast/mcmc-core";
import type { BySex } from "@popcast/population";
import type { AgeSexCounts, LocationInputs } from "@popcast/tables";
import { singleAgeCounts } from "../inputs/graduate.ts";
import { baseNote } from "../notes/base.ts";
import { type ForecastOptions, STEP } from "../options/forecast.ts";

const HEAPED_FROM = 110;
const WHIPPLE_AGES = [23, 63] as const;

export function totalOf({ female, male }: BySex<ArrayLike<number>>): number {
  return sum(female) + sum(male);
}

/** The base population smoothed within each sex's total, if the options ask. */
export function smoothed(
  { population, step }: LocationInputs,
  { smooth: method }: ForecastOptions,
  remarks: Note[],
): AgeSexCounts {
  if (!method) return population;
  const { ages } = population;
  const both = [population.female, population.male].map((counts) =>
    smoothAges({ ages, counts }, { method, keepTotal: true }),
  );
  remarks.push(baseNote("census-smoothed", { method }), ...both.flatMap(remarksOf));
  // Smoothing works on five-year groups, so single ages are split again.
  if (step === 1) remarks.push(baseNote("groups-split", { subject: "the base population" }));
  const [female, male] = both.map(({ counts }) =>
    step === 1 ? singleAgeCounts(counts) : [...counts],
  );
  return { ages: female.map((_, group) => group * step), female, male };
}

/** Single ages added up in five-year groups. */
function inGroups(population: AgeSexCounts): AgeSexCounts {
  const closed = Math.floor(Math.max(...population.ages) / STEP);
  const [female, male] = [population.female, population.male].map((counts) =>
    Array.from({ length: closed + 1 }, (_, group) =>
      sum(counts.slice(group * STEP, group < closed ? (group + 1) * STEP : undefined)),
    ),
  );
  return { ages: female.map((_, group) => group * STEP), female, male };
}

/** The ages as they were counted. Single ages that were split from groups say nothing of the census. */
function countedAges({ singleAges, population, step }: LocationInputs): AgeSexCounts {
  return singleAges ?? (step === 1 ? inGroups(population) : population);
}

/** Single ages regrouped and split again, which removes heaping within each five-year group. */
export function graduated(population: AgeSexCounts): AgeSexCounts {
  const groups = inGroups(population);
  const open = Math.max(...groups.ages);
  const [female, male] = (["female", "male"] as const).map((sex) => [
    ...singleAgeCounts(groups[sex]).slice(0, open),
    ...population[sex].slice(open),
  ]);
  return { ages: population.ages, female, male };
}

/** Whether Whipple's index shows heaping beyond the UN's "fairly accurate", and beyond chance in a small count. */
function isHeaped(whipple: number, { female, male }: AgeSexCounts): boolean {
  const adults = sum(female.slice(...WHIPPLE_AGES)) + sum(male.slice(...WHIPPLE_AGES));
  const standardError = 200 / Math.sqrt(adults);
  return whipple > Math.max(HEAPED_FROM, 100 + 3 * standardError);
}

/** The census, smoothed if the options ask and graduated if it is heaped, with a warning if it looks poor. */
export function checkedCensus(
  inputs: LocationInputs,
  options: ForecastOptions,
  remarks: Note[],
): { population: AgeSexCounts; isGraduated: boolean } {
  const { baseYear: year, step, singleAges } = inputs;
  const isSmoothed = options.smooth !== undefined;
  const { whipple = 100, problems, smoother, youngChildren } = assessCensus(countedAges(inputs));
  const isGraduated =
    step === 1 &&
    options.rates !== "fixed" &&
    !isSmoothed &&
    singleAges !== undefined &&
    isHeaped(whipple, singleAges);
  if (isGraduated) remarks.push(baseNote("heaping-graduated", { year, whipple }));
  if (problems.length > 0 && (!isSmoothed || youngChildren?.undercounted))
    remarks.push(
      baseNote("ages-poorly-reported", {
        year,
        problems,
        isSmoothed,
        isGraduated,
        isOnlyChildren: problems.length === 1 && youngChildren?.undercounted === true,
        smoother,
      }),
    );
  return {
    population: isGraduated ? graduated(inputs.population) : smoothed(inputs, options, remarks),
    isGraduated,
  };
}
