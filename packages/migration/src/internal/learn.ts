import { checkList, checkNumber, checkNumbers, mean, quantiles } from "@popcast/mcmc-core";
import { addUp, type ByGroup, byGroup, meanRate, mobilityOf, SEXES, totalOf } from "./ages.ts";
import { correctionOf } from "./by-age.ts";
import {
  BEST_YEARS,
  fromCensuses,
  fromRegisters,
  fromTotals,
  type Past,
  type RegionRecord,
} from "./evidence.ts";
import { keepingRates, pullOf } from "./structure.ts";

/** The years in which a trend, or an error in it, falls to 1/e of itself. */
export const TREND_YEARS = 25;
/** What passes in a ten-year mean rate: this sd in any place, and this variance for each person. */
const PASSING_SD = 0.003;
const PASSING_VARIANCE = 0.1;
/** The share of a trend that is put down to coverage, where the census is wholly in doubt. */
const DOUBTED = 0.75;
/** The shipped spread of rates counts for as much as this many regions' own. */
const PRIOR_REGIONS = 3;
/** From this group on, a cohort's loss is more by death than by moving. */
const FIRST_OLD_GROUP = 13;

/** What is expected of a region's net moves, as yearly rates beyond its share of its parent's migrants. */
export interface RegionalMoves {
  /** The best that its level was learnt from. */
  readonly evidence: "series" | "censuses" | "totals" | "ages";
  /** The years of the past that this covers; 0 for the ages of one census. */
  readonly years: number;
  /** In the base year. */
  readonly persons: ByGroup;
  /** How the rates of `steady` and `trend` fall on the groups. */
  readonly mobility: readonly number[];
  /** Who comes and who goes, which lasts. It adds nobody in the base year. */
  readonly pattern: ByGroup;
  /** The rate that goes with its ages, which fades over generations. */
  readonly steady: number;
  /** The rest of today's rate, which fades over decades. */
  readonly trend: number;
  /** The standard deviation of the rate about those two. */
  readonly sd: number;
  /** The same in the base year, which is less where its past has shown the rate. Default: `sd`. */
  readonly firstSd?: number;
}

/** The sd of a place's yearly net rate about what its ages suggest, where nothing else is known. */
function usualSd(size: number): number {
  return 0.0025 + 0.008 / (1 + size / 100_000);
}

/** How widely these regions' surprises are spread, as a multiple of what is usual at their sizes. */
function spreadOf(surprises: readonly (number | undefined)[], sizes: readonly number[]): number {
  const known = surprises.flatMap((value, r) =>
    value === undefined ? [] : [{ value, sd: usualSd(sizes[r]) }],
  );
  if (known.length < 3) return 1;
  const [median] = quantiles(
    Float64Array.from(known, ({ value }) => value),
    [0.5],
  );
  // The mean deviation, so that one new town does not set the spread of all.
  const own =
    Math.sqrt(Math.PI / 2) * mean(known.map(({ value, sd }) => Math.abs(value - median) / sd));
  return Math.sqrt((known.length * own ** 2 + PRIOR_REGIONS) / (known.length + PRIOR_REGIONS));
}

/**
 * Too many children for the adults look like adults who left. But high fertility, understated ages and
 * padded households look the same, so a doubtful census is believed less on losses than on gains.
 */
function believedOfAges(rate: number, trust: number): number {
  return rate < 0 ? trust * rate : rate;
}

function checkRecords(records: readonly RegionRecord[], doubt: number): void {
  checkList("records", records, "regions");
  checkNumber("doubt", doubt, { least: 0, most: 1 });
  for (const [r, record] of records.entries()) {
    for (const sex of SEXES)
      checkNumbers(`records[${r}].persons.${sex}`, record?.persons?.[sex], { least: 0 });
    checkNumber(`The persons of records[${r}]`, totalOf(record.persons), { above: 0 });
  }
}

/**
 * Learns the net moves among the regions of one parent. Each region's ages give what is expected, its
 * past gives a surprise, and the surprises of all decide how much of each is believed. `doubt`, from
 * 0 to 1, says how poor the census is.
 */
export function learnRegionalMoves(
  given: readonly RegionRecord[],
  { doubt = 0 }: { readonly doubt?: number } = {},
): RegionalMoves[] {
  checkRecords(given, doubt);
  const records = given.map((record) => ({ ...record, persons: addUp([record.persons]) }));
  const all = addUp(records.map(({ persons }) => persons));
  const mobility = mobilityOf(all);
  const trust = 1 - DOUBTED * doubt;
  const [censuses, registers, totals] = [
    fromCensuses(records),
    fromRegisters(records),
    fromTotals(records),
  ];

  const regions = records.map(({ persons, series, hasOwnMortality }, r) => {
    const moving = (rates: ByGroup): ByGroup =>
      byGroup((sex, g) => (hasOwnMortality && g >= FIRST_OLD_GROUP ? 0 : rates[sex][g]));
    const levelled = (rates: ByGroup, level: number): ByGroup =>
      byGroup((sex, g) => rates[sex][g] + level * mobility[g]);
    const withoutLevel = (rates: ByGroup): ByGroup =>
      levelled(rates, -meanRate(rates, persons) / ownMobility);
    const ownMobility = meanRate({ female: mobility, male: mobility }, persons);

    const byAges = moving(keepingRates(persons, all));
    const [steady, pull] = [meanRate(byAges, persons), pullOf(persons, all)].map((rate) =>
      believedOfAges(rate, trust),
    );
    const keeping = levelled(withoutLevel(byAges), steady / ownMobility);
    const readings = censuses[r]?.value ?? registers[r];
    const correction = readings
      ? moving(correctionOf(levelled(keeping, pull / ownMobility), readings, mobility))
      : byGroup(() => 0);
    const [census, total] = [censuses[r], totals[r]];
    const past: (Past<number> & Pick<RegionalMoves, "evidence">) | undefined =
      (series && { evidence: "series", years: series.years, value: series.rate - steady - pull }) ??
      (census && {
        evidence: "censuses",
        years: census.years,
        value: meanRate(correction, persons),
      }) ??
      (total && { evidence: "totals", years: total.years, value: total.value - steady - pull });
    const pattern = withoutLevel(byGroup((sex, g) => keeping[sex][g] + trust * correction[sex][g]));
    return {
      persons,
      mobility: mobility.map((value) => value / ownMobility),
      pattern,
      steady,
      pull,
      past,
    };
  });

  const sizes = records.map(({ persons }) => totalOf(persons));
  const spread = spreadOf(
    regions.map(({ past }) => past?.value),
    sizes,
  );
  return regions.map(({ past, pull, ...region }, r) => {
    const usual = usualSd(sizes[r]);
    if (!past)
      return {
        ...region,
        evidence: "ages",
        years: 0,
        trend: pull,
        sd: usual * Math.max(1, spread),
      };
    const { evidence, years, value } = past;
    const lasting = (spread * usual) ** 2;
    const passing = ((PASSING_SD ** 2 + PASSING_VARIANCE / sizes[r]) * BEST_YEARS) / years;
    const believed = ((evidence === "series" ? 1 : trust) * lasting) / (lasting + passing);
    const sd = spread * usual;
    // The past shows the rate at its own middle, and the rate has drifted since.
    const kept = Math.exp(-years / 2 / TREND_YEARS);
    const firstSd = sd * Math.sqrt(1 - believed * Math.max(0, 2 * kept - 1));
    return { ...region, evidence, years, trend: pull + believed * value, sd, firstSd };
  });
}
