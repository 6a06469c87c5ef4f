import { normal, normalCdf, normalQuantile, randomStream } from "@popcast/mcmc-core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { coverageCurve, percentileShares, scoreOutcome, summariseScores } from "../src/index.ts";

const number = fc.double({ min: -1e3, max: 1e3, noNaN: true });
const STANDARD = Array.from({ length: 4000 }, (_, i) => normalQuantile((i + 0.5) / 4000));
const HUNDRED = Array.from({ length: 101 }, (_, i) => i);

test("the CRPS is the mean distance to the draws less half that between them", () => {
  fc.assert(
    fc.property(number, fc.array(number, { minLength: 1, maxLength: 30 }), (observed, draws) => {
      const distance = (to) => draws.reduce((sum, x) => sum + Math.abs(x - to), 0) / draws.length;
      const between = draws.reduce((sum, x) => sum + distance(x), 0) / draws.length;
      expect(scoreOutcome(observed, draws).crps).toBeCloseTo(distance(observed) - between / 2, 8);
    }),
    { seed: 1 },
  );
});

test("the CRPS of a normal forecast is that of Gneiting and Raftery's formula", () => {
  for (const z of [0, 0.7, -2.5]) {
    const density = Math.exp(-(z ** 2) / 2) / Math.sqrt(2 * Math.PI);
    const exact = z * (2 * normalCdf(z) - 1) + 2 * density - 1 / Math.sqrt(Math.PI);
    expect(scoreOutcome(z, STANDARD).crps).toBeCloseTo(exact, 4);
  }
});

test("a forecast without uncertainty scores its absolute error, and covers only itself", () => {
  expect(scoreOutcome(5, [3, 3])).toMatchObject({ error: 2, crps: 2, percentile: 1 });
  const hit = scoreOutcome(3, [3, 3]);
  expect(hit).toMatchObject({ crps: 0, percentile: 0.5 });
  expect(summariseScores([hit])).toMatchObject({ coverage80: 1, coverage95: 1, aboveMedian: 0 });
});

test("relative scores do not depend on the size of a population, and survive an empty one", () => {
  const draws = [900, 1000, 1300];
  const small = scoreOutcome(1100, draws, { relative: true });
  const large = scoreOutcome(
    1100e6,
    draws.map((x) => x * 1e6),
    { relative: true },
  );
  expect(small).toMatchObject({ median: 1000, error: expect.closeTo(Math.log(1.1), 12) });
  expect(large.crps).toBeCloseTo(small.crps, 12);
  expect(scoreOutcome(100, [0], { relative: true }).crps).toBeCloseTo(Math.log(100), 12);
});

test("scores count each outcome on its side of each limit", () => {
  const outcomes = [1, 5, 50, 60, 99, 100].map((observed) => scoreOutcome(observed, HUNDRED));
  expect(summariseScores(outcomes)).toMatchObject({
    n: 6,
    mae: expect.closeTo((49 + 45 + 0 + 10 + 49 + 50) / 6, 10),
    rmse: expect.closeTo(Math.sqrt((2401 + 2025 + 100 + 2401 + 2500) / 6), 10),
    aboveMedian: 3 / 6,
    coverage80: 2 / 6,
    coverage95: 3 / 6,
    below95: 1 / 6,
    above95: 2 / 6,
  });
});

test("calibration tells a right forecast from one that is too confident or too low", () => {
  const random = randomStream(1, "calibration");
  const draws = STANDARD.filter((_, i) => i % 10 === 5);
  const outcomes = (centre, sd) =>
    Array.from({ length: 2000 }, () => scoreOutcome(normal(random, centre, sd), draws));
  for (const sd of [1, 2]) {
    for (const { level, coverage } of coverageCurve(outcomes(0, sd))) {
      const expected = 2 * normalCdf(normalQuantile((1 + level) / 2) / sd) - 1;
      expect(Math.abs(coverage - expected)).toBeLessThan(0.035);
    }
  }
  const shares = percentileShares(outcomes(1, 1));
  expect(shares.reduce((a, b) => a + b)).toBeCloseTo(1, 12);
  expect(Math.abs(shares[9] - (1 - normalCdf(normalQuantile(0.9) - 1)))).toBeLessThan(0.035);
});

test("what cannot be scored is refused", () => {
  expect(() => scoreOutcome(1, [])).toThrow(/at least one draw/);
  expect(() => scoreOutcome(Number.NaN, [1])).toThrow(/NaN/);
  expect(() => scoreOutcome(1, [Number.NaN])).toThrow(RangeError);
  expect(() => scoreOutcome(0, [1], { relative: true })).toThrow(/count of at least 1/);
  for (const summary of [summariseScores, coverageCurve, percentileShares])
    expect(() => summary([])).toThrow(/no outcomes/);
});
