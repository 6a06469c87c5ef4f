import {
  type AgeCounts,
  type AgeRange,
  ageRatios,
  assessCensus,
  type CensusAssessment,
  groupAges,
  type Ratios,
  sexRatios,
} from "@popcast/data-quality";
import type { Sex, Table } from "@popcast/tables";
import { inGroup } from "../grouped/groups.ts";
import { ageCounts, bothSexes, type Population } from "../grouped/populations.ts";

/** The ages asked for, for each index. */
export interface RangeFlags {
  readonly whippleAges?: AgeRange;
  readonly myersAges?: AgeRange;
  readonly bachiAges?: AgeRange;
  readonly accuracyAges?: AgeRange;
}

/** What `quality` found about one population. */
export interface Assessed extends Population {
  /** Of both sexes together, or of the one series that the file gives. */
  readonly overall: CensusAssessment;
  readonly assessments: ReadonlyMap<Sex, CensusAssessment>;
  readonly singleAges: boolean;
  /** Absent where the ages do not fit five-year groups. */
  readonly fiveYear?: {
    readonly ages: readonly number[];
    readonly open: boolean;
    readonly sexRatios?: Ratios["ratios"];
    readonly ageRatios: ReadonlyMap<Sex, Ratios["ratios"]>;
  };
}

/** The label of each measure, by its name in CSV. */
export const LABELS = {
  whipple: "Whipple's index",
  whipple_old_ages: "  from age 58",
  myers: "Myers' index (0-90)",
  bachi: "Bachi's index (0-90)",
  accuracy_index: "Age-sex accuracy index",
  sex_ratio_score: "  sex ratio score",
  female_age_ratio_score: "  female age ratio score",
  male_age_ratio_score: "  male age ratio score",
  sawtooth: "Sawtooth (%)",
  infant_shortfall: "Shortfall of infants (%)",
  under_five_shortfall: "Shortfall of under-fives (%)",
};

/** The measures that were computed, by name. */
export function measuresOf(found: CensusAssessment): Map<string, number> {
  const { accuracy, youngChildren } = found;
  const shortfall = (group: string): number | undefined =>
    youngChildren?.group === group ? 100 * youngChildren.shortfall : undefined;
  const all: Record<keyof typeof LABELS, number | undefined> = {
    whipple: found.whipple,
    whipple_old_ages: found.oldAges?.index,
    myers: found.myers?.index,
    bachi: found.bachi?.index,
    accuracy_index: accuracy?.index,
    sex_ratio_score: accuracy?.sexRatioScore,
    female_age_ratio_score: accuracy?.femaleAgeRatioScore,
    male_age_ratio_score: accuracy?.maleAgeRatioScore,
    sawtooth: found.sawtooth?.index,
    infant_shortfall: shortfall("infants"),
    under_five_shortfall: shortfall("under-fives"),
  };
  return new Map(
    Object.entries(all).filter((entry): entry is [string, number] => entry[1] !== undefined),
  );
}

function assess(table: Table, population: Population, flags: RangeFlags): Assessed {
  const ranges = {
    whipple: flags.whippleAges,
    myers: flags.myersAges,
    bachi: flags.bachiAges,
    accuracy: flags.accuracyAges,
  };
  const series = [...population.bySex].map(([sex, ages]): [Sex, AgeCounts] => [
    sex,
    ageCounts(ages),
  ]);
  const both = bothSexes(table, population);
  const assessments = new Map(series.map(([sex, data]) => [sex, assessCensus(data, ranges)]));
  if (both) assessments.set("both", assessCensus(both, ranges));
  const overall = assessments.get("both") ?? [...assessments.values()][0];
  for (const name of ["whipple", "myers", "bachi", "accuracy"] as const) {
    const reason = ranges[name] && overall.skipped[name];
    if (reason) throw new RangeError(`${reason} Change or leave out --${name}-ages.`);
  }
  const singleAges = [...population.bySex.values()].some(({ ages, widths }) =>
    widths.some((width, i) => width === 1 && ages[i] >= 10),
  );
  const found = { ...population, overall, assessments, singleAges };
  if (both) series.splice(2);
  // Single ages that start within a five-year group still show their heaping.
  if (singleAges && series[0][1].ages[0] % 5 !== 0) return found;
  const fiveYear = {
    ...groupAges(series[0][1]),
    sexRatios: both && sexRatios(both).ratios,
    ageRatios: new Map(series.map(([sex, data]) => [sex, ageRatios(data).ratios])),
  };
  return { ...found, fiveYear };
}

export function assessPopulation(
  table: Table,
  population: Population,
  flags: RangeFlags,
): Assessed {
  return inGroup(table, population, () => assess(table, population, flags));
}
