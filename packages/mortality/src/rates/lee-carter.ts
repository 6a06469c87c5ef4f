import { bySex, EXTENDED_AGES, type PeriodRates } from "./death-rates.ts";
import { lifeTable } from "./life-table.ts";
import { logRates } from "./log-rates.ts";
import { type ExtendOptions, extendRates } from "./old-ages.ts";
import { estimatePace, meanByAge, ultimatePace } from "./pace.ts";
import { DEFAULT_INFANT_RULE, type InfantRule } from "./separation.ts";
import shipped from "./world.generated.json" with { type: "json" };
import type { AgePatternOfDeaths } from "./world-deaths.ts";

const DEFAULT_MINIMUM_CHANGE = 5;

/** How to fit the Lee-Carter model. */
export interface LeeCarterOptions extends ExtendOptions {
  /** Whether `ax` is the latest period's log rates or their mean over periods. Default `"latest"`. */
  readonly ax?: "latest" | "mean";
  /**
   * The years by which each sex's life expectancy must vary over the periods for `bx` to be
   * estimated from them. With less, the world average serves. Default 5.
   */
  readonly minimumChange?: number;
  /** The world average. Default: that of World Population Prospects 2019. */
  readonly world?: AgePatternOfDeaths;
}

/** A coherent Lee-Carter model: ln m = ax + bx k, with one `bx` for both sexes. Plain data. */
export interface LeeCarter {
  /** Each group's first age: 0, 1, 5… 130. */
  readonly ages: readonly number[];
  /** Each sex's log death rates at k = 0. */
  readonly ax: { readonly female: readonly number[]; readonly male: readonly number[] };
  /** Each age's share of a change in log mortality. */
  readonly bx: readonly number[];
  /** What `bx` becomes at the highest life expectancies. */
  readonly ultimateBx: readonly number[];
  /** The infant rule of the life tables that link rates to life expectancy. */
  readonly a0: InfantRule;
  /** What had to be assumed, in sentences for the user. */
  readonly notes: string[];
}

/**
 * Fits the coherent Lee-Carter model (Ševčíková et al. 2016) to periods of death rates, oldest
 * first, each in any age layout. With one period, or too little change, `bx` is the world average;
 * with no periods, so is `ax`. `notes` says which.
 */
export function fitLeeCarter(
  periods: readonly PeriodRates[],
  options: LeeCarterOptions = {},
): LeeCarter {
  const { a0 = DEFAULT_INFANT_RULE, minimumChange = DEFAULT_MINIMUM_CHANGE } = options;
  const { world = shipped } = options;
  const extended = periods.map((period) => extendRates(period, options));
  const notes = [...new Set(extended.flatMap((period) => period.notes))];
  const model = (ax: LeeCarter["ax"], bx: readonly number[]): LeeCarter => ({
    ages: [...EXTENDED_AGES],
    ax,
    bx: [...bx],
    ultimateBx: ultimatePace(bx),
    a0,
    notes,
  });
  if (periods.length === 0) {
    notes.push(
      "With no life table, death rates by age follow the world-average pattern, adjusted to the life expectancy.",
    );
    return model(
      bySex((sex) => [...world.ax[sex]]),
      world.bx,
    );
  }
  if (
    extended.some(({ female, male }) => [female, male].some(({ mx }) => Array.from(mx).includes(0)))
  ) {
    notes.push(
      "Death rates of zero are replaced in the forecast by interpolating between neighbouring ages.",
    );
  }
  const logs = bySex((sex) => extended.map((period) => logRates(period[sex].mx)));
  const ax = bySex((sex) => meanByAge(options.ax === "mean" ? logs[sex] : logs[sex].slice(-1)));
  const change = bySex((sex) => {
    const e0 = extended.map((period) => lifeTable(period[sex], { sex, a0 }).ex[0]);
    return Math.max(...e0) - Math.min(...e0);
  });
  if (Math.min(change.female, change.male) > minimumChange) {
    const bx = meanByAge([estimatePace(logs.female, ax.female), estimatePace(logs.male, ax.male)]);
    if (bx.every(Number.isFinite)) return model(ax, bx);
  }
  const reason =
    periods.length === 1
      ? "One life table cannot show"
      : "The life tables differ too little to show";
  notes.push(`${reason} at which ages mortality falls fastest, so the world average is used.`);
  return model(ax, world.bx);
}
