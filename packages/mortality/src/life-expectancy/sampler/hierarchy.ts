import { BadInputError, type Random, truncatedNormal } from "@popcast/mcmc-core";
import type { Errors } from "../calibrated/errors.ts";
import { type ErrorTable, tabulateErrors } from "../calibrated/table.ts";
import type { CurvePrior, E0Constants } from "../constants.ts";
import { CURVE_PARAMETERS, CURVE_SIZE } from "../gain-curve.ts";
import { type GainTable, tabulateGains } from "../gains.ts";
import { type HivTable, tabulateHiv } from "../hiv/effect.ts";
import type { E0Series } from "../series.ts";
import { FALL_WIDTH, PLATEAU, RISE_START, RISE_WIDTH } from "./layout.ts";

/** The data and the priors, laid out for sampling. */
export interface Hierarchy {
  readonly gains: GainTable;
  /** Present if errors persist and have heavy tails. `gains` are then its adjusted ones. */
  readonly errors?: ErrorTable;
  /** Present if the model has HIV. `gains` are then its adjusted ones. */
  readonly hiv?: HivTable;
  readonly locations: number;
  /** Whether gains are yearly and errors normal. Such long series have moves of their own. */
  readonly isAnnual: boolean;
  /** In the order of the curve's parameters, like `lower` and `upper`. */
  readonly priors: readonly CurvePrior[];
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly leastSum: number;
  readonly mostSum: number;
  readonly precisionShape: number;
  readonly maxOmega: number;
}

/** The world-level parameters. */
export interface World {
  readonly means: Float64Array;
  readonly sds: Float64Array;
  omega: number;
  errors?: Errors;
  /** β: the gain for each percentage point more of untreated HIV. */
  beta?: number;
}

const MOST_TRIES = 100_000;

export function createHierarchy(gains: GainTable, constants: E0Constants): Hierarchy {
  const priors = CURVE_PARAMETERS.map((name) => constants.priors[name]);
  return {
    gains,
    locations: gains.first.length - 1,
    isAnnual: constants.step === 1 && !gains.student,
    priors,
    lower: Float64Array.from(priors, ({ lower }) => lower),
    upper: Float64Array.from(priors, ({ upper }) => upper),
    leastSum: constants.deltaSum[0],
    mostSum: constants.deltaSum[1],
    precisionShape: constants.precisionShape,
    maxOmega: constants.maxOmega,
  };
}

/** The hierarchy of these series, with the errors that the constants ask for. */
export function hierarchyOf(series: readonly E0Series[], constants: E0Constants): Hierarchy {
  const errors = tabulateErrors(series, constants);
  if (errors) return { ...createHierarchy(errors.adjusted, constants), errors };
  const gains = tabulateGains(series, constants);
  const hiv = tabulateHiv(series, constants, gains);
  return { ...createHierarchy(hiv?.adjusted ?? gains, constants), hiv };
}

/** Δ1 + Δ2 + Δ3 + Δ4. */
export function spanSum(curve: Float64Array): number {
  return curve[RISE_START] + curve[RISE_WIDTH] + curve[PLATEAU] + curve[FALL_WIDTH];
}

/** Whether a curve, or the world's means, lie within every bound. */
export function isAllowed(hierarchy: Hierarchy, curve: Float64Array): boolean {
  const { lower, upper, leastSum, mostSum } = hierarchy;
  for (let i = 0; i < CURVE_SIZE; i++) {
    if (!(curve[i] > lower[i] && curve[i] < upper[i])) return false;
  }
  const sum = spanSum(curve);
  return sum > leastSum && sum < mostSum;
}

/** A draw of six independent normals, given that they lie within every bound. */
export function drawCurve(
  random: Random,
  hierarchy: Hierarchy,
  { means, sds }: { means: ArrayLike<number>; sds: ArrayLike<number> },
): Float64Array {
  const { lower, upper, leastSum, mostSum } = hierarchy;
  const curve = new Float64Array(CURVE_SIZE);
  for (let tries = 0; tries < MOST_TRIES; tries++) {
    for (let i = 0; i < CURVE_SIZE; i++) {
      curve[i] = truncatedNormal(random, means[i], sds[i], lower[i], upper[i]);
    }
    if (isAllowed(hierarchy, curve)) return curve;
  }
  throw new BadInputError(
    `The priors of life expectancy leave the four Delta almost no chance to sum to between ${leastSum} and ${mostSum}. Change the option priors or deltaSum.`,
  );
}
