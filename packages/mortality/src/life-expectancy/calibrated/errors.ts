import type { ErrorConstants } from "../constants.ts";

/** The parameters of the calibrated preset's errors beside ω, in the order in which fits hold them. */
export const ERROR_PARAMETERS = ["rho", "df", "volatility", "recovery"] as const;

/**
 * - `rho` (ρ): the share of one period's error that carries into the next.
 * - `df`: the degrees of freedom of the Student-t shocks.
 * - `volatility` (γ): how much a year of change in pace adds to the variance of the next shock.
 * - `recovery` (κ): the share of the years lost since the peak that the next period wins back.
 */
export type Errors = Record<(typeof ERROR_PARAMETERS)[number], number>;

/** What the past of a series says about the gain that leaves one of its periods. */
export interface History {
  /** Years by which life expectancy stands below its highest value so far. */
  readonly lost: number;
  /** The absolute difference between the last two gains. */
  readonly paceChange: number;
}

/** The errors whose parameters begin at `values[at]`. */
export function errorsAt(values: ArrayLike<number>, at = 0): Errors {
  return {
    rho: values[at],
    df: values[at + 1],
    volatility: values[at + 2],
    recovery: values[at + 3],
  };
}

/** The history at a period that has a value. It reads nothing later. */
export function historyAt(
  female: readonly (number | null)[],
  period: number,
  { unknownPaceChange }: ErrorConstants,
): History {
  const level = female[period] as number;
  const [last, before] = [female[period - 1] ?? null, female[period - 2] ?? null];
  let peak = level;
  for (let t = 0; t < period; t++) peak = Math.max(peak, female[t] ?? peak);
  const paceChange =
    last === null || before === null ? unknownPaceChange : Math.abs(level - 2 * last + before);
  return { lost: peak - level, paceChange };
}

/** A shock's squared scale in units of (ω h)². With no error before it, it stands for that too. */
export function shockVariance(errors: Errors, paceChange: number, follows: boolean): number {
  return (1 + errors.volatility * paceChange) / (follows ? 1 : 1 - errors.rho * errors.rho);
}
