import fc from "fast-check";
import { expect, test } from "vitest";
import { forecastAgePatterns, typicalAgePattern } from "../src/index.ts";

const NORM = [2.15, 12.27, 29.61, 34.03, 17.91, 3.79, 0.23].map((percent) => percent / 99.99);
const YOUNG = [0.1, 0.3, 0.3, 0.15, 0.1, 0.04, 0.01];
const YOUNGER = [0.14, 0.32, 0.26, 0.13, 0.1, 0.04, 0.01];
const close = (shares) => shares.map((share) => expect.closeTo(share, 9));

/** Shares by period, trajectory and age. */
function patterns({ recoveries = [2040], ...given }) {
  const options = {
    observed: [{ year: 2015, shares: YOUNG }],
    firstAge: 15,
    start: 2020,
    step: 5,
    periods: 16,
    recoveryStart: Float64Array.from(recoveries),
    ...given,
  };
  const flat = forecastAgePatterns(options);
  const ages = options.observed[0].shares.length;
  return Array.from({ length: options.periods }, (_, period) =>
    recoveries.map((_, j) => {
      const at = (period * recoveries.length + j) * ages;
      return [...flat.subarray(at, at + ages)];
    }),
  );
}

test("shares reach the norm 25 years after recovery, and no sooner than 20 from the base", () => {
  const shares = patterns({ recoveries: [2040, 1980, Infinity] });
  expect(shares[8][0]).not.toEqual(close(NORM));
  expect(shares[9][0]).toEqual(close(NORM));
  expect(shares[3][1]).not.toEqual(close(NORM));
  expect(shares[4][1]).toEqual(close(NORM));
  expect(shares[15][2][0]).toBeLessThan(YOUNG[0]);
  expect(shares[15][2][0]).toBeGreaterThan(2 * NORM[0]);
});

test("on the way, logits blend the trend of the last 15 years with a straight path to the norm", () => {
  const observed = [
    { year: 1990, shares: NORM },
    { year: 2000, shares: YOUNGER },
    { year: 2010, shares: NORM },
    { year: 2015, shares: YOUNG },
  ];
  const logit = (p) => Math.log(p / (1 - p));
  const weight = 12.5 / 45;
  const raw = YOUNG.map((p, age) => {
    const trend = 2 * logit(p) - logit(YOUNGER[age]);
    const straight = (1 - weight) * logit(p) + weight * logit(NORM[age] * 0.9999);
    return 1 / (1 + Math.exp(-weight * straight - (1 - weight) * trend));
  });
  const sum = raw.reduce((a, b) => a + b);
  expect(patterns({ observed })[2][0]).toEqual(close(raw.map((p) => p / sum)));
});

test("constant shares repeat the latest pattern", () => {
  const observed = [
    { year: 2010, shares: YOUNGER },
    { year: 2015, shares: YOUNG },
  ];
  expect(patterns({ observed, method: "constant" })[15][0]).toEqual(close(YOUNG));
});

test("groups outside 15-49 fade away, and stay empty if they were", () => {
  const observed = [{ year: 2015, shares: [0.01, 0.09, ...YOUNG.slice(1), 0] }];
  const last = patterns({ observed, firstAge: 10 })[15][0];
  expect(last.slice(0, 8)).toEqual([0, ...NORM].map((share) => expect.closeTo(share, 5)));
  expect(last[8]).toBe(0);
});

test("any patterns, zeros included, give shares that sum to 1", () => {
  const shares = fc
    .array(fc.nat(9), { minLength: 7, maxLength: 7 })
    .filter((counts) => counts.some(Boolean))
    .map((counts) => counts.map((count) => count / counts.reduce((a, b) => a + b)));
  fc.assert(
    fc.property(fc.array(shares, { minLength: 1, maxLength: 4 }), (history) => {
      const observed = history.map((shares, i) => ({ year: 2000 + 5 * i, shares }));
      for (const pattern of patterns({ observed, recoveries: [2000, 2060, Infinity] }).flat()) {
        expect(Math.min(...pattern)).toBeGreaterThanOrEqual(0);
        expect(pattern.reduce((a, b) => a + b)).toBeCloseTo(1, 12);
      }
    }),
    { seed: 1 },
  );
});

test("no periods give no shares", () => {
  expect(patterns({ periods: 0 })).toEqual([]);
});

test.each([
  [{ observed: [] }, /at least one/],
  [{ observed: [{ year: 2015, shares: [50, 50] }] }, /2015 sums to 100/],
  [{ observed: [{ year: 2015, shares: [1.1, -0.1] }] }, /-0.1 at age 20/],
  [{ observed: [2015, 2010].map((year) => ({ year, shares: YOUNG })) }, /2010 is out of order/],
  [{ firstAge: 12 }, /10 or 15/],
  [{ method: "linear" }, /converge or constant/],
  [{ periods: 1.5 }, /1.5 periods/],
  [{ recoveries: [Number.NaN] }, /start of recovery/],
])("the options %j are refused with their cause", (options, message) => {
  expect(() => patterns(options)).toThrow(message);
});

test("the typical pattern sums to 1, and is more spread out where fertility is higher", () => {
  for (const tfr of [0.7, 1.53, 2, 3.6, 9]) {
    expect(typicalAgePattern(tfr).reduce((a, b) => a + b)).toBeCloseTo(1, 12);
  }
  expect(Math.max(...typicalAgePattern(6))).toBeLessThan(Math.max(...typicalAgePattern(1.5)));
  expect(typicalAgePattern(1.835)[0]).toBeCloseTo((0.053 + 0.089) / 2, 3);
  expect(() => typicalAgePattern(Number.NaN)).toThrow(RangeError);
});
