import type { Outcome } from "./outcome.ts";
import { shareOf } from "./scores.ts";

const LEVELS = [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 0.99];
const BINS = 10;

/** What a central interval claims to cover, and what it covered. */
export interface Coverage {
  readonly level: number;
  readonly coverage: number;
}

/** The coverage of central intervals from 10% to 99%. In a calibrated forecast it equals the level. */
export function coverageCurve(outcomes: readonly Outcome[]): Coverage[] {
  return LEVELS.map((level) => ({
    level,
    coverage: shareOf(outcomes, ({ percentile }) => Math.abs(percentile - 0.5) <= level / 2),
  }));
}

/**
 * The share of observations in each tenth of their forecasts, lowest first: the histogram of the
 * probability integral transform. It is flat if they are calibrated, and a U if too confident.
 */
export function percentileShares(outcomes: readonly Outcome[]): number[] {
  const binOf = ({ percentile }: Outcome): number =>
    Math.min(BINS - 1, Math.floor(percentile * BINS));
  return Array.from({ length: BINS }, (_, bin) => shareOf(outcomes, (one) => binOf(one) === bin));
}
