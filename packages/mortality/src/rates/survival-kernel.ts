import { EXTENDED_AGES, GROUP_WIDTH, type Sex } from "./death-rates.ts";
import {
  childSeparation,
  feasibleSeparation,
  GREVILLE_FROM_AGE,
  grevilleSeparation,
  type InfantRule,
  infantSeparation,
} from "./separation.ts";

/** The bounds within which the kernel takes log rates: rates from 1e-13 to 7.4. */
export const LOWEST_LOG_RATE = -30;
export const HIGHEST_LOG_RATE = 2;

const OPEN = EXTENDED_AGES.length - 1;
const FIRST_GREVILLE = EXTENDED_AGES.indexOf(GREVILLE_FROM_AGE);

const KNOTS_PER_UNIT = 64;
const KNOTS = Float64Array.from(
  { length: (HIGHEST_LOG_RATE - LOWEST_LOG_RATE) * KNOTS_PER_UNIT + 1 },
  (_, knot) => Math.exp(LOWEST_LOG_RATE + knot / KNOTS_PER_UNIT),
);

/** exp within those bounds, to a relative 1e-12: the nearest knot times a short series. */
function rateOf(logRate: number): number {
  const knot = ((logRate - LOWEST_LOG_RATE) * KNOTS_PER_UNIT + 0.5) | 0;
  const x = logRate - (LOWEST_LOG_RATE + knot / KNOTS_PER_UNIT);
  return KNOTS[knot] * (1 + x * (1 + x * (1 / 2 + x * (1 / 6 + x * (1 / 24)))));
}

/**
 * The life table of log rates at ages 0, 1, 5… 130+, without its columns: fills `ratios` with the
 * survival ratios into 0-4, 5-9… 130+ and returns life expectancy at birth.
 */
export function survivalKernel(
  logRates: Float64Array,
  sex: Sex,
  a0: InfantRule,
  ratios: Float64Array,
): number {
  const infant = rateOf(logRates[0]);
  const child = rateOf(logRates[1]);
  // Years lived in a group for each who enters it are n / (1 + (n − a) m), and q is m times that.
  const infantYears =
    1 / (1 + (1 - feasibleSeparation(infantSeparation(infant, sex, a0), infant, 1)) * infant);
  const childYears =
    4 / (1 + (4 - feasibleSeparation(childSeparation(infant, sex), child, 4)) * child);
  const reachOne = 1 - infant * infantYears;
  let expectancy = infantYears + reachOne * childYears;
  let survivors = reachOne * (1 - child * childYears);
  // Survivors to this group for each person-year of the last: l[x] / L[x−5].
  let entering = survivors / expectancy;
  ratios[0] = expectancy / GROUP_WIDTH;
  for (let group = 2; group < OPEN; group++) {
    const rate = rateOf(logRates[group]);
    let a = GROUP_WIDTH / 2;
    if (group >= FIRST_GREVILLE) {
      const centre = group < OPEN - 1 ? group : group - 1;
      a = grevilleSeparation(rate, logRates[centre + 1] - logRates[centre - 1]);
    }
    const divisor = 1 + (GROUP_WIDTH - feasibleSeparation(a, rate, GROUP_WIDTH)) * rate;
    const years = GROUP_WIDTH / divisor;
    const surviving = Math.max(0, 1 - rate * years);
    ratios[group - 1] = Math.min(1, entering * years);
    entering = surviving * divisor * (1 / GROUP_WIDTH);
    expectancy += survivors * years;
    survivors *= surviving;
  }
  const openRate = rateOf(logRates[OPEN]);
  ratios[OPEN - 1] = entering / (entering + openRate);
  return expectancy + survivors / openRate;
}
