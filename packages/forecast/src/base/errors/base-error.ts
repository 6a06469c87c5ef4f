import { gamma, type Note, normal, type Random, randomStream } from "@popcast/mcmc-core";
import type { BasePopulation, BySex } from "@popcast/population";
import { errorNote } from "../../notes/errors.ts";
import { type BaseSettings, coverageBySex } from "../../options/base.ts";
import { type ForecastOptions, hasError, hasIntervals, STEP } from "../../options/forecast.ts";
import { totalOf } from "../census.ts";
import {
  type AgeScales,
  drawGroupErrors,
  errorAtAge,
  learntAgeScales,
  statedAgeScales,
} from "./ages.ts";
import { ageingOf, DEGREES } from "./revisions.ts";
import { censusAge, type Estimate, totalErrorOf } from "./total.ts";
import { scaleOf } from "./traits.ts";

const SEXES = ["female", "male"] as const;

type Counts = Pick<BasePopulation, "female" | "male" | "ageSpan">;

/** The base with those whom the census missed. */
export function covered(base: Counts, settings: BaseSettings): BySex<number[]> {
  return byCoverage(base, settings, (persons, share) => persons / share);
}

function byCoverage(
  base: Counts,
  settings: BaseSettings,
  of: (persons: number, coverage: number) => number,
): BySex<number[]> {
  const coverage = coverageBySex(settings);
  const [female, male] = SEXES.map((sex) =>
    Array.from(base[sex], (persons, age) => {
      const group = Math.floor((age * base.ageSpan) / STEP);
      return of(persons, coverage[sex][Math.min(group, coverage[sex].length - 1)]);
    }),
  );
  return { female, male };
}

function ageScalesOf(estimate: Estimate, settings: BaseSettings): AgeScales {
  const { revisions, traits, reconstruction, year } = estimate;
  if (settings.ageError !== undefined) return statedAgeScales(revisions.ages, settings.ageError);
  const years = reconstruction ? year - reconstruction.censusYear : censusAge(estimate, settings);
  const scales = learntAgeScales(revisions.ages, traits, ageingOf(revisions.ages, years));
  if (!reconstruction) return scales;
  // Scaling shared the missing people among all ages, but they may belong to a few groups, or to the
  // half who were born since the census. Those also bear the error of the fertility rates.
  const miss = Math.log(reconstruction.countedTotal / reconstruction.carriedTotal);
  const ofMiss = miss * Math.sqrt((DEGREES.ages - 2) / DEGREES.ages);
  return {
    ...scales,
    shared: scales.shared.map((scale) => Math.hypot(scale, ofMiss)),
    bornSince: { years, scale: Math.hypot(2 * ofMiss, scaleOf(revisions.tfr, traits)) },
  };
}

/** The chi-square of the total's t, given that t's value if it has one. */
function chiSquareBehind(random: Random, t: number | undefined): number {
  const degrees = DEGREES.total;
  return t === undefined
    ? gamma(random, degrees / 2, 1 / 2)
    : gamma(random, (degrees + 1) / 2, (1 + t ** 2 / degrees) / 2);
}

/** Multiplies the factors by errors by age, which leave the total alone, and then by the total's error. */
function addErrors(
  factors: BySex<Float64Array>,
  estimate: Estimate,
  options: ForecastOptions,
): Note {
  const { base: settings = {}, seed = 1 } = options;
  const { location, base, count, revisions, year, reconstruction } = estimate;
  const { error, ageError } = settings;
  const { errors, draws, reach } = totalErrorOf(estimate, options);
  const random = randomStream(seed, "age errors", location);
  const scales = ageScalesOf(estimate, settings);
  const persons = covered(base, settings);
  const shape = { female: [...persons.female], male: [...persons.male] };
  for (const [j, ofTotal] of errors.entries()) {
    // A t is a normal over the root of a chi-square. The ages share the total's chi-square, since
    // where a total was far off, so were its ages.
    const chiSquare = chiSquareBehind(random, draws?.[j]);
    const stretch = Math.sqrt(DEGREES.ages / (chiSquare + normal(random) ** 2));
    const groups = drawGroupErrors(
      random,
      revisions.ages,
      scales,
      ageError === undefined ? stretch : 1,
    );
    let [before, after] = [0, 0];
    for (const sex of SEXES)
      for (const [age, people] of persons[sex].entries()) {
        shape[sex][age] = Math.exp(errorAtAge(groups[sex], age * base.ageSpan, base.ageSpan));
        before += people;
        after += people * shape[sex][age];
      }
    const level = (Math.exp(ofTotal) * before) / after;
    for (const sex of SEXES)
      for (const [age, factor] of shape[sex].entries())
        factors[sex][age * count + j] *= level * factor;
  }
  return errorNote("base-uncertain", {
    year,
    lower: Math.exp(-reach),
    upper: Math.exp(reach),
    isTotalStated: error !== undefined,
    ageError,
    isReconstructed: reconstruction !== undefined,
  });
}

/** The factors by which the true base differs from the count, at `[age * count + trajectory]`. None if it is exact. */
export function baseErrorOf(
  estimate: Estimate,
  options: ForecastOptions,
  remarks: Note[],
): BySex<Float64Array> | undefined {
  const { base, count, year } = estimate;
  const { base: settings = {} } = options;
  const isUncertain = hasError(options, "base") && hasIntervals(options);
  const { coverage, error, ageError, censusYear } = settings;
  if (!isUncertain && (error ?? ageError ?? censusYear) !== undefined)
    remarks.push(errorNote("base-error-unused"));
  if (!isUncertain && coverage === undefined) return undefined;
  const raised = byCoverage(base, settings, (_, share) => 1 / share);
  const [female, male] = SEXES.map((sex) => {
    const factors = new Float64Array(base[sex].length * count);
    for (const [age, factor] of raised[sex].entries())
      factors.fill(factor, age * count, (age + 1) * count);
    return factors;
  });
  if (coverage !== undefined) {
    const [counted, corrected] = [base, covered(base, settings)].map(totalOf);
    remarks.push(errorNote("coverage-corrected", { year, counted, corrected }));
  }
  if (isUncertain) remarks.push(addErrors({ female, male }, estimate, options));
  return { female, male };
}
