import { mean, quantiles, randomStream, valuesAt } from "@popcast/mcmc-core";
import { expect, test } from "vitest";
import { OUTLOOK } from "../src/calibrated/constants.ts";
import { yearlyCrises } from "../src/calibrated/crises.ts";
import { historyOf } from "../src/calibrated/history.ts";
import { outlookOf } from "../src/calibrated/outlook.ts";
import { calibratedMigration } from "../src/index.ts";
import { observedThresholds, shippedThresholds } from "../src/rates/thresholds.ts";

/** From yearly rates per 1,000 in five-year periods. */
const periods = (perThousand, persons = 2e7) => ({
  location: "A",
  start: 2020 - 5 * perThousand.length,
  step: 5,
  rates: perThousand.map((rate) => Math.expm1(rate / 200)),
  persons,
});
const CALM = [-1, -2, -1, 0, -2, -1, -2, -1];

function outlook(series) {
  const { rates, remarks } = calibratedMigration(series, { periods: 6, trajectories: 2000 });
  const at = (period) =>
    [...quantiles(valuesAt(rates, period), [0.1, 0.5, 0.9])].map((rate) => 200 * Math.log1p(rate));
  return { first: at(0), last: at(5), kinds: remarks.map(({ kind }) => kind) };
}

test.each([
  ["a war", [-50]],
  ["a war of ten years", [-50, -25]],
  ["a wave of returns", [-50, 20]],
  ["an influx of refugees", [45]],
])("%s passes, and widens the next years", (_, shock) => {
  const [calm, shocked] = [outlook(periods(CALM)), outlook(periods([...CALM, ...shock]))];
  expect(Math.abs(shocked.first[1] - calm.first[1])).toBeLessThan(2.5);
  expect(Math.abs(shocked.last[1] - calm.last[1])).toBeLessThan(1);
  expect(shocked.first[2] - shocked.first[0]).toBeGreaterThan(3 * (calm.first[2] - calm.first[0]));
  expect([calm.kinds, shocked.kinds]).toEqual([[], ["migration-shock-passes"]]);
});

test("a steady flow goes on, at first undiminished", () => {
  const { first, last, kinds } = outlook(periods([5, 6, 5, 6, 5, 6, 5, 6]));
  expect(first[1]).toBeGreaterThan(4.5);
  expect(last[1]).toBeGreaterThan(2.5);
  expect(kinds).toEqual([]);
});

test("an importer of labour's boom ends, where settlers go on coming", () => {
  const boom = periods([20, 22, 18, 20, 22, 18]);
  const [settlers, workers] = [false, true].map((importsLabour) =>
    outlookOf(historyOf({ ...boom, importsLabour }, boom.persons), OUTLOOK),
  );
  expect(workers.centre(1)).toBeGreaterThan(0.012);
  expect(workers.centre(75)).toBeLessThan(0.001);
  expect(settlers.centre(75)).toBeGreaterThan(0.002);
});

test("crises come as often and as large as their constants say, either way, and fade", () => {
  const constants = { crisisChance: 0.1, crisisSize: 3, crisisLife: 2 };
  const random = randomStream(1);
  let isPeace = false;
  const next = yearlyCrises(() => (isPeace ? 0 : random.uniform()), 40_000, constants);
  const first = [...next()];
  const begun = first.filter((flow) => flow !== 0);
  expect(begun.length / first.length).toBeCloseTo(0.1, 2);
  expect(mean(begun.map(Math.abs)) / 3).toBeCloseTo(1, 1);
  expect(mean(begun.map(Math.sign))).toBeCloseTo(0, 1);
  isPeace = true;
  next();
  expect(mean(next().map(Math.abs)) / mean(first.map(Math.abs))).toBeCloseTo(1 / Math.E, 10);
});

test("with no past, rates centre on none and small places spread wider", () => {
  const [small, large] = [2e5, 2e8].map((persons) => outlook(periods([], persons)));
  for (const { first, kinds } of [small, large]) {
    expect(Math.abs(first[1]) / (first[2] - first[0])).toBeLessThan(0.05);
    expect(kinds).toEqual(["migration-unknown"]);
  }
  expect(small.first[2] / large.first[2]).toBeGreaterThan(3);
});

test("five-year figures give the same trajectories in both steps, however far they run", () => {
  const five = periods([3, -2, 8, 4]);
  const observations = [3, -2, 8, 4].map((rate, t) => ({
    year: five.start + 5 * t,
    span: 5,
    value: Math.expm1(rate / 1000),
  }));
  const single = { ...five, step: 1, rates: new Array(20).fill(0), observations };
  const byPeriod = calibratedMigration(five, { periods: 9, trajectories: 5 }).rates;
  const byYear = calibratedMigration(single, { periods: 10, trajectories: 5 }).rates;
  for (let j = 0; j < 5; j++) {
    const factor = [5, 6, 7, 8, 9].reduce(
      (product, t) => product * (1 + valuesAt(byYear, t)[j]),
      1,
    );
    expect(valuesAt(byPeriod, 1)[j]).toBeCloseTo(factor - 1, 12);
  }
});

test("the wildest trajectories reach the cumulative thresholds and stay within them", () => {
  const series = { ...periods([-100, 60, -100, 60], 2e4), importsLabour: true };
  const { rates } = calibratedMigration(series, { periods: 16, trajectories: 300 });
  const paths = Array.from({ length: 300 }, (_, j) =>
    Array.from({ length: 16 }, (_, t) => valuesAt(rates, t)[j]),
  );
  const [own, limits] = [observedThresholds(paths, 6), shippedThresholds(5, true)];
  expect(Math.max(...own.upper.map((most, n) => most / limits.upper[n]))).toBeCloseTo(1, 2);
  expect(Math.min(...own.lower.map((least, n) => least / limits.lower[n]))).toBeCloseTo(1, 2);
});

test("a series without its population is refused", () => {
  expect(() =>
    calibratedMigration({ ...periods([1]), persons: undefined }, { periods: 1 }),
  ).toThrow("has no persons");
});
