import { gamma, normal, randomStream, sum } from "@popcast/mcmc-core";
import type { BySex } from "@popcast/population";
import { totalOf } from "../base/census.ts";
import { doubtOf } from "../base/doubt.ts";
import { closedAt } from "../inputs/open-age.ts";
import { regionErrorNote } from "../notes/region-errors.ts";
import { type ForecastOptions, STEP } from "../options/forecast.ts";
import { firstE0, type Member, type Parent } from "./family.ts";

/** A census that is not in doubt has this share of the errors of one that is. */
const IN_GOOD_CENSUS = 0.1;
/** The standard errors in a doubtful census, of a large region and of the smallest: its total, and each age group's share. */
const TOTAL = { large: 0.025, small: 0.125 };
const AGES = { large: 0.02, small: 0.15 };
/** The size at which an error is midway between the two. */
const MIDDLE_SIZE = 300_000;
const NEIGHBOURS_CORRELATION = 0.8;
const DEGREES = 4;
/** No count is off by more than a factor of two. */
const LIMIT = Math.LN2;

/** How far the regions' census is in doubt, judged on their single ages together. */
export function familyDoubt(members: readonly Member[], parent: Parent): number {
  const censuses = members.flatMap(({ tree }) => tree.inputs.singleAges ?? []);
  if (censuses.length === 0) return doubtOf(firstE0(parent));
  const openAge = censuses.reduce((least, { ages }) => Math.min(least, ages.length - 1), Infinity);
  const closed = censuses.map((census) => closedAt(census, openAge));
  const [{ ages }] = closed;
  const [female, male] = (["female", "male"] as const).map((sex) =>
    ages.map((age) => sum(closed.map((census) => census[sex][age]))),
  );
  return doubtOf(firstE0(parent), { ages, female, male });
}

/** Draws the factors by which a region's true base may differ from its count, at `[age * count + trajectory]`. */
export function regionBaseError(
  { tree: { inputs }, base, remarks }: Member,
  doubt: number,
  count: number,
  { seed = 1 }: ForecastOptions,
): () => BySex<Float64Array> {
  const size = totalOf(base);
  const sdOf = ({ large, small }: typeof TOTAL, inDoubt: number): number =>
    (IN_GOOD_CENSUS + (1 - IN_GOOD_CENSUS) * inDoubt) *
    (large + (small - large) / (1 + size / MIDDLE_SIZE));
  // Borrowed ages are as uncertain as those of the poorest census.
  const [totalSd, agesSd] = [sdOf(TOTAL, doubt), sdOf(AGES, inputs.hasBorrowedAges ? 1 : doubt)];
  remarks.push(regionErrorNote("region-base-uncertain", { isPoor: doubt > 0.5 }));
  const [ages, perGroup] = [base.female.length, STEP / inputs.step];
  const shares = Array.from({ length: Math.ceil(ages / perGroup) }, (_, g) => {
    const within = (counts: Float64Array): number =>
      sum(counts.subarray(g * perGroup, (g + 1) * perGroup));
    return (within(base.female) + within(base.male)) / size;
  });
  return (): BySex<Float64Array> => {
    const random = randomStream(seed, "regional base", inputs.location);
    const factors = new Float64Array(ages * count);
    const errors = new Float64Array(shares.length);
    for (let j = 0; j < count; j++) {
      const scale = 1 / Math.sqrt(gamma(random, DEGREES / 2, (DEGREES - 2) / 2));
      let level = normal(random, 0, totalSd);
      for (let g = 0; g < errors.length; g++) {
        const kept = g === 0 ? 0 : NEIGHBOURS_CORRELATION;
        errors[g] =
          kept * (errors[g - 1] ?? 0) + normal(random, 0, agesSd * Math.sqrt(1 - kept ** 2));
        level -= errors[g] * shares[g];
      }
      for (let g = 0; g < errors.length; g++) {
        const factor = Math.exp(Math.max(-LIMIT, Math.min(LIMIT, scale * (level + errors[g]))));
        for (let age = g * perGroup; age < Math.min(ages, (g + 1) * perGroup); age++)
          factors[age * count + j] = factor;
      }
    }
    return { female: factors, male: factors };
  };
}
