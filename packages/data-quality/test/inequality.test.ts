import { randomStream } from "@popcast/mcmc-core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { gini, giniInterval, lorenzCurve } from "../src/index.ts";
import { sum } from "./examples.ts";

const lists = fc.array(fc.nat(1000), { minLength: 2, maxLength: 30 }).filter((v) => sum(v) > 0);

test("Gini is the mean difference of all pairs over twice the mean, and lies in [0, 1]", () => {
  fc.assert(
    fc.property(lists, (values) => {
      const pairs = sum(values.flatMap((a) => values.map((b) => Math.abs(a - b))));
      expect(gini(values)).toBeCloseTo(pairs / (2 * (values.length - 1) * sum(values)), 12);
    }),
    { seed: 1 },
  );
  expect([gini([3, 3, 3]), gini([0, 0, 7])]).toEqual([0, 1]);
});

test("the uncorrected Gini is twice the area between the Lorenz curve and the diagonal", () => {
  fc.assert(
    fc.property(lists, (values) => {
      const curve = lorenzCurve(values);
      const below = sum(curve.slice(1).map(({ share }, i) => (share + curve[i].share) / 2));
      expect(gini(values, { corrected: false })).toBeCloseTo(1 - (2 * below) / values.length, 12);
      expect(curve.at(-1)).toEqual({ units: 1, share: 1 });
    }),
    { seed: 1 },
  );
});

test("the bootstrap interval agrees with 50,000 resamples in R", () => {
  const values = Array.from({ length: 40 }, (_, i) => (i + 1) ** 2);
  const { lower, upper } = giniInterval(values, { random: randomStream(1), resamples: 20_000 });
  expect([lower, upper]).toEqual([expect.closeTo(0.4057205, 2), expect.closeTo(0.5892485, 2)]);
});

test("resamples that hold only zeros do not spoil the interval", () => {
  expect(giniInterval([0, 0, 5], { random: randomStream(1) })).toEqual({ lower: 0, upper: 1 });
});

test("negative values, a single value and all zeros are refused", () => {
  expect(() => gini([1, -1])).toThrow("not -1");
  expect(() => gini([1, Number.NaN])).toThrow("not NaN");
  expect(() => gini([1])).toThrow("two values");
  expect(() => lorenzCurve([0, 0])).toThrow("every value is 0");
});
