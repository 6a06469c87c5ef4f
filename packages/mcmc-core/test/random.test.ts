import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  exponential,
  gamma,
  logNormalMass,
  mean,
  normal,
  normalCdf,
  normalQuantile,
  randomStream,
  restoreStream,
  studentT,
  truncatedGamma,
  truncatedNormal,
  truncatedStudentT,
  variance,
} from "../src/index.ts";

function draws(draw, count = 20_000) {
  const random = randomStream(7, expect.getState().currentTestName);
  return Float64Array.from({ length: count }, () => draw(random));
}

/** Kolmogorov-Smirnov at the 0.1 % level. */
function expectDistribution(values, cdf) {
  const n = values.length;
  const gap = values
    .toSorted()
    .reduce((worst, x, i) => Math.max(worst, Math.abs(cdf(x) - (i + 0.5) / n)), 0);
  expect(gap * Math.sqrt(n)).toBeLessThan(1.95);
}

describe("streams", () => {
  const take = (random) => [random.uniform(), normal(random), gamma(random, 2)];

  test("a seed and key repeat their stream, and any other differs", () => {
    expect(take(randomStream(1, "a", 2))).toEqual(take(randomStream(1, "a", 2)));
    const others = [
      [1, "a", 2],
      [2, "a", 2],
      [1, "a", 3],
      [1, "a2"],
      [1, "a,2"],
    ];
    expect(new Set(others.map((key) => randomStream(...key).uniform())).size).toBe(others.length);
  });

  test("a stream saved as JSON continues where it stood", () => {
    const random = randomStream(3);
    take(random);
    const restored = restoreStream(JSON.parse(JSON.stringify(random.save())));
    expect(take(restored)).toEqual(take(random));
  });

  test("the first draws of neighbouring keys are uniform and unrelated", () => {
    const first = Float64Array.from({ length: 10_000 }, (_, i) =>
      randomStream(1, "chain", i).uniform(),
    );
    expectDistribution(first, (x) => x);
    const correlation = 12 * mean(first.subarray(1).map((u, i) => (u - 0.5) * (first[i] - 0.5)));
    expect(Math.abs(correlation)).toBeLessThan(0.035);
  });
});

describe("draws", () => {
  const t2 = (x) => 0.5 + x / (2 * Math.sqrt(2 + x * x));
  test.each([
    ["normal", (r) => normal(r, 3, 2), (x) => normalCdf((x - 3) / 2)],
    ["exponential", (r) => exponential(r, 3), (x) => -Math.expm1(-3 * x)],
    ["gamma of shape 2", (r) => gamma(r, 2, 5), (x) => 1 - Math.exp(-5 * x) * (1 + 5 * x)],
    ["gamma of shape 1/2", (r) => gamma(r, 0.5, 0.5), (x) => 2 * normalCdf(Math.sqrt(x)) - 1],
    ["Student's t", (r) => studentT(r, 2, 1, 3), (x) => t2((x - 1) / 3)],
  ])("%s draws follow their distribution function", (_, draw, cdf) => {
    expectDistribution(draws(draw), cdf);
  });

  test("normal draws have the right variance and the right share in each tail", () => {
    const values = draws(normal, 2_000_000);
    expect(variance(values)).toBeCloseTo(1, 2);
    for (const cut of [2, 3, 3.5, 4]) {
      const expected = values.length * normalCdf(-cut);
      for (const sign of [1, -1]) {
        const found = values.filter((x) => sign * x > cut).length;
        expect(Math.abs(found - expected)).toBeLessThan(4 * Math.sqrt(expected));
      }
    }
  });

  test.each([
    [-1, 2],
    [-0.3, 0.4],
    [0.2, Infinity],
    [0.6, 1.7],
    [-Infinity, -6],
    [40, Infinity],
    [40, 40.01],
    [-1000.002, -1000],
  ])("a normal truncated to [%d, %d] standard deviations is exact", (a, b) => {
    const [lower, upper] = [5 + 2 * a, 5 + 2 * b];
    const whole = logNormalMass(5, 2, lower, upper);
    expectDistribution(
      draws((r) => truncatedNormal(r, 5, 2, lower, upper)),
      (x) => Math.exp(logNormalMass(5, 2, lower, x) - whole),
    );
  });

  test.each([
    [-1, 3],
    [-Infinity, Infinity],
    [1000, Infinity],
    [-50.5, -50],
  ])("Student's t truncated to [%d, %d] is exact", (a, b) => {
    const cdf = (x) => (Number.isFinite(x) ? t2(x) : Number(x > 0));
    expectDistribution(
      draws((r) => truncatedStudentT(r, 2, 1, 3, 1 + 3 * a, 1 + 3 * b)),
      (x) => (cdf((x - 1) / 3) - cdf(a)) / (cdf(b) - cdf(a)),
    );
  });

  test.each([
    [3, 2, 200, Infinity, 200.5025],
    [50, 1, 0, 0.5, 0.49010281],
    [0.3, 1, 0, 2, 0.24305],
    [-0.5, 1, 0.1, Infinity, 0.34113497],
    [1000, 10, 0, Infinity, 100],
  ])(
    "Gamma(%d, %d) on [%d, %d] has the mean that R integrates",
    (shape, rate, lower, upper, expected) => {
      const values = draws((r) => truncatedGamma(r, shape, rate, lower, upper));
      expect(Math.abs(mean(values) - expected)).toBeLessThan(
        4 * Math.sqrt(variance(values) / values.length),
      );
    },
  );

  test("a truncated draw always lies within its bounds", () => {
    const random = randomStream(1);
    const positive = fc.double({ min: 1e-6, max: 1e6, noNaN: true });
    fc.assert(
      fc.property(positive, positive, positive, positive, (centre, scale, lower, width) => {
        const upper = lower + width;
        return [
          truncatedNormal(random, centre, scale, lower, upper),
          truncatedGamma(random, centre, scale, lower, upper),
          truncatedStudentT(random, 3, centre, scale, lower, upper),
        ].every((x) => x >= lower && x <= upper);
      }),
      { seed: 1, numRuns: 2000 },
    );
  });

  test("impossible arguments throw instead of looping", () => {
    const random = randomStream(1);
    expect(() => truncatedNormal(random, 0, 1, 2, 1)).toThrow(RangeError);
    expect(() => truncatedNormal(random, Number.NaN, 1, 0, 1)).toThrow(RangeError);
    expect(() => truncatedGamma(random, 0, 1, 0, 1)).toThrow(RangeError);
    expect(() => gamma(random, Number.NaN)).toThrow(RangeError);
  });
});

test("normal masses and quantiles match R, also where the mass underflows", () => {
  expect(logNormalMass(0, 1, 40, Infinity)).toBeCloseTo(-804.608442013754, 10);
  expect(logNormalMass(0, 1, -9, -8)).toBeCloseTo(-35.0136185934372, 10);
  expect(logNormalMass(1, 2, -1, 5)).toBeCloseTo(-0.200166294324463, 12);
  expect(normalQuantile(1e-12)).toBeCloseTo(-7.03448382530113, 10);
});
