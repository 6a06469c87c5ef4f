import {
  checkCount,
  checkFields,
  createTrajectories,
  type ForecastOptions,
  type Note,
  normal,
  randomStream,
  valuesAt,
} from "@popcast/mcmc-core";
import { note } from "../notes.ts";
import { fewRatesNotes, type MigrationForecast, withRemarks } from "../rates/forecast.ts";
import { checkedHistory, type MigrationSeries } from "../rates/series.ts";
import { CumulativeLimits, hasLabourThresholds, shippedThresholds } from "../rates/thresholds.ts";
import { CRISES, ERRORS, OUTLOOK } from "./constants.ts";
import { yearlyCrises } from "./crises.ts";
import { yearlyErrors } from "./errors.ts";
import { type History, historyOf } from "./history.ts";
import { type Outlook, outlookOf } from "./outlook.ts";

const UNBOUNDED = [-1, Infinity] as const;
/** A shock is worth a note if it moved this share of the population a year. */
const NOTABLE_SHOCK = 0.005;

function remarksOn({ stretches }: History, { level, ordinary }: Outlook): Note[] {
  if (stretches.length === 0) return [note("migration-unknown")];
  const [{ from, to, rate }] = stretches;
  const isShock =
    ordinary < 0.5 && Math.min(Math.abs(rate), Math.abs(rate - level)) > NOTABLE_SHOCK;
  return [
    ...fewRatesNotes(stretches.length),
    ...(isShock ? [note("migration-shock-passes", { from, to, perThousand: 1000 * rate })] : []),
  ];
}

/**
 * Forecasts a location's net migration rates so that shocks pass and intervals hold. It needs no fit,
 * and the series may have no rates at all. Both steps simulate single years, within the cumulative thresholds.
 */
export function calibratedMigration(
  given: MigrationSeries & { readonly persons: number },
  options: ForecastOptions,
): MigrationForecast {
  const series = checkedHistory(given);
  checkFields("A migration series", series, ["persons"]);
  checkFields("options", options, ["periods"]);
  const { periods, trajectories: count = 1000, seed = 1 } = options;
  checkCount("periods", periods, 0);
  checkCount("trajectories", count);
  const { location, step } = series;
  const history = historyOf(series, given.persons);
  const outlook = outlookOf(history, OUTLOOK);
  const random = randomStream(seed, "calibrated migration", location);
  const nextErrors = yearlyErrors(() => normal(random, 0, 1), count, ERRORS);
  const nextCrises = yearlyCrises(() => random.uniform(), count, CRISES);
  const limits = new CumulativeLimits(shippedThresholds(1, hasLabourThresholds(series)), count);

  const start = series.start + series.rates.length * step;
  const rates = createTrajectories({ start, step, times: periods, count });
  for (let year = 1; year <= periods * step; year++) {
    const [centre, spread] = [outlook.centre(year), outlook.spread(year)];
    const [errors, crises] = [nextErrors(), nextCrises()];
    const period = valuesAt(rates, Math.floor((year - 1) / step));
    for (let j = 0; j < count; j++) {
      const [lowest, highest] = limits.range(j, UNBOUNDED);
      const drawn = Math.expm1(centre + spread * errors[j] + outlook.ofSize * crises[j]);
      const rate = Math.min(highest, Math.max(lowest, drawn));
      limits.record(j, rate);
      period[j] += rate * (1 + period[j]);
    }
  }
  return withRemarks(rates, remarksOn(history, outlook));
}
