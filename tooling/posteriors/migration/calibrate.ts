/** Learns the constants of the calibrated model, by the quantile scores of cumulative net migration. */

import { mean } from "@popcast/mcmc-core";
import type {
  CrisisConstants,
  ErrorConstants,
  OutlookConstants,
} from "../../../packages/migration/src/calibrated/constants.ts";
import { historyOf } from "../../../packages/migration/src/calibrated/history.ts";
import { outlookOf } from "../../../packages/migration/src/calibrated/outlook.ts";
import { type Case, casesAt } from "./cases.ts";
import { reachesOf } from "./reaches.ts";
import { type Country, ship } from "./read.ts";
import { type Range, search } from "./search.ts";

/** The model is chosen on these cut-offs. Those of 1980, 1990, 2000 and 2010 are kept to test it. */
const CUT_OFFS = [1975, 1985, 1995, 2005, 2015];
const HORIZONS = [5, 10, 20, 30, 45];
/** Each cut-off is also tried with only these years of the past, as users have. */
const SHORT_RECORDS = [0, 5, 10];
const COVERAGES = [0.8, 0.95];
const SWEEPS = 30;

/**
 * The limits keep what the scores cannot teach, since few cases bear on it: a war's outflow ends,
 * the Gulf's oil boom is not repeated for ever, and a level that has held for decades is still there in 2100.
 */
const OUTLOOK: Record<keyof OutlookConstants, Range> = {
  levelMemory: [40, 30, 100],
  levelDoubt: [0.7, 0.2, 3],
  shockSpreads: [2.5, 1, 3],
  calmDoubt: [3, 2, 10],
  highRate: [0.015, 0.005, 0.025],
  levelLife: [120, 100, 300],
  labourLife: [20, 10, 25],
  recentLife: [6, 1, 15],
  lastYearLife: [2, 0.5, 5],
  typicalSpread: [0.003, 0.0005, 0.02],
  sizePower: [0.2, 0.05, 0.4],
  labourSpread: [2, 1, 3],
  spreadMemory: [15, 5, 60],
  spreadDoubt: [0.8, 0.1, 5],
  leastSpread: [0.3, 0.05, 2],
  spreadLife: [60, 10, 300],
  shortRecord: [0.5, 0.02, 3],
};
const ERRORS: Record<keyof ErrorConstants, Range> = {
  swingSize: [0.6, 0.1, 3],
  swingLife: [20, 5, 50],
  shockSize: [0.6, 0.1, 3],
  shockLife: [2, 0.5, 5],
  unrest: [0.9, 0.2, 1.5],
  unrestLife: [5, 2, 20],
  spreadError: [0.5, 0.1, 1],
};
const CRISES: Record<keyof CrisisConstants, Range> = {
  crisisChance: [0.015, 0.002, 0.1],
  crisisSize: [4, 0.5, 20],
  crisisLife: [2, 0.5, 5],
};

type Constants = OutlookConstants & ErrorConstants & CrisisConstants;

/** The loss of the quantile at `level`, if the outcome exceeds it by `excess`. The tails have few cases, so they are weighted up. */
function quantileScore(excess: number, level: number): number {
  return (excess * (level - Number(excess < 0))) / Math.sqrt(level * (1 - level));
}

/** The part of the constants that has these names. */
function part<Name extends keyof Constants>(
  all: Constants,
  names: Record<Name, Range>,
): Record<Name, number> {
  return Object.fromEntries(Object.keys(names).map((name) => [name, all[name as Name]])) as Record<
    Name,
    number
  >;
}

/** Keeps the last few results: the search changes one part of the constants at a time. */
function remembered<Given, Result>(make: (given: Given) => Result): (given: Given) => Result {
  const results = new Map<string, Result>();
  return (given: Given): Result => {
    const key = JSON.stringify(given);
    if (results.size > 40) results.clear();
    if (!results.has(key)) results.set(key, make(given));
    return results.get(key) as Result;
  };
}

export function learnConstants(cases: readonly Case[]): {
  outlook: OutlookConstants;
  errors: ErrorConstants;
  crises: CrisisConstants;
} {
  const histories = cases.map(({ series }) => historyOf(series, series.persons));
  // Each score is divided by a rough scale that was known at the cut-off, or the Gulf states would decide all.
  const scales = histories.map(({ stretches, persons }) => {
    const usual = 0.003 * (persons / 1e7) ** -0.2;
    return mean([usual, usual, ...stretches.slice(0, 4).map(({ rate }) => Math.abs(rate))]);
  });
  const errorsOf = remembered(reachesOf([1, ...HORIZONS], COVERAGES));
  // The sum of errors with changing spreads is taken as the sum of errors times their mean spread.
  const missesOf = remembered((constants: OutlookConstants) =>
    cases.flatMap(({ outcomes }, c) => {
      const outlook = outlookOf(histories[c], constants);
      let [year, centre] = [0, 0];
      return outcomes.map(({ years, growth }) => {
        while (year < years) centre += outlook.centre(++year);
        const spread = outlook.spread((1 + years) / 2);
        const { ofSize } = outlook;
        return { years, miss: growth - centre, spread, ofSize, scale: scales[c] * years };
      });
    }),
  );
  const score = (constants: Constants): number => {
    const reachOf = errorsOf(part(constants, { ...ERRORS, ...CRISES }));
    let total = 0;
    for (const { years, miss, spread, ofSize, scale } of missesOf(part(constants, OUTLOOK))) {
      let own = quantileScore(miss, 0.5);
      for (let interval = 0; interval < COVERAGES.length; interval++) {
        const reach = reachOf(years, interval, spread, ofSize);
        const tail = (1 - COVERAGES[interval]) / 2;
        own += quantileScore(miss + reach, tail) + quantileScore(miss - reach, 1 - tail);
      }
      total += own / scale;
    }
    return total;
  };
  const best = search({ ...OUTLOOK, ...ERRORS, ...CRISES }, score, SWEEPS);
  console.log(`Mean score ${(score(best) / cases.length).toFixed(4)} in ${cases.length} cases`);
  return { outlook: part(best, OUTLOOK), errors: part(best, ERRORS), crises: part(best, CRISES) };
}

/**
 * The past is read from the 2024 revision in single years, and from that of 2019 in periods. The outcomes are
 * always those of 2024, so that the errors include revisions of the past.
 */
export function trainingCases(annual: readonly Country[], periods: readonly Country[]): Case[] {
  return CUT_OFFS.flatMap((cut, i) => [
    ...casesAt(cut, { known: annual, later: annual }, [1, ...HORIZONS]),
    ...casesAt(cut, { known: periods, later: annual }, HORIZONS),
    ...casesAt(
      cut,
      { known: periods, later: annual },
      HORIZONS,
      SHORT_RECORDS[i % SHORT_RECORDS.length],
    ),
  ]);
}

export function shipCalibration(annual: readonly Country[], periods: readonly Country[]): void {
  ship("calibrated/constants", learnConstants(trainingCases(annual, periods)));
}
