import { mean, quantiles, type Random, summarise } from "@popcast/mcmc-core";

/** One value beside the distribution that predicted it. */
export interface Outcome {
  /** The value less the median. */
  readonly error: number;
  readonly crps: number;
  readonly below95: boolean;
  readonly below80: boolean;
  readonly above80: boolean;
  readonly above95: boolean;
}

/** The measures of tables D.1 and D.2 of the paper. Shares lie between 0 and 1. */
export interface Calibration {
  readonly medianError: number;
  readonly medianAbsoluteError: number;
  readonly below95: number;
  readonly above95: number;
  readonly below80: number;
  readonly above80: number;
}

/** Scores in which every observation counts alike. */
export interface Scores extends Calibration {
  readonly n: number;
  readonly mae: number;
  readonly rmse: number;
  /** The continuous ranked probability score (Gneiting and Raftery 2007). */
  readonly crps: number;
  readonly aboveMedian: number;
}

export function outcomeOf(value: number, predicted: Float64Array): Outcome {
  const { lower95, lower80, median, upper80, upper95 } = summarise(predicted);
  const count = predicted.length;
  const crps = predicted
    .toSorted()
    .reduce((sum, x, i) => sum + Math.abs(x - value) - (x * (2 * i + 1 - count)) / count, 0);
  return {
    error: value - median,
    crps: crps / count,
    below95: value < lower95,
    below80: value < lower80,
    above80: value > upper80,
    above95: value > upper95,
  };
}

export function calibrationOf(outcomes: readonly Outcome[]): Calibration {
  const share = (tail: keyof Outcome): number => mean(outcomes.map((one) => Number(one[tail])));
  const errors = outcomes.map(({ error }) => error);
  return {
    medianError: quantiles(errors, [0.5])[0],
    medianAbsoluteError: quantiles(errors.map(Math.abs), [0.5])[0],
    below95: share("below95"),
    above95: share("above95"),
    below80: share("below80"),
    above80: share("above80"),
  };
}

export function scoresOf(outcomes: readonly Outcome[]): Scores {
  const errors = outcomes.map(({ error }) => error);
  return {
    ...calibrationOf(outcomes),
    n: outcomes.length,
    mae: mean(errors.map(Math.abs)),
    rmse: Math.sqrt(mean(errors.map((error) => error ** 2))),
    crps: mean(outcomes.map(({ crps }) => crps)),
    aboveMedian: mean(errors.map((error) => Number(error > 0))),
  };
}

const SETS = 1000;

/** The mean of each measure over random sets of one outcome a location (appendix C.1). */
export function balancedCalibration(
  random: Random,
  byLocation: readonly (readonly Outcome[])[],
): Calibration {
  const sets = Array.from({ length: SETS }, () =>
    calibrationOf(byLocation.map((all) => all[Math.floor(random.uniform() * all.length)])),
  );
  const average = (measure: keyof Calibration): number => mean(sets.map((set) => set[measure]));
  return {
    medianError: average("medianError"),
    medianAbsoluteError: average("medianAbsoluteError"),
    below95: average("below95"),
    above95: average("above95"),
    below80: average("below80"),
    above80: average("above80"),
  };
}
