import fc from "fast-check";
import { expect, test } from "vitest";
import {
  fixedTrajectories,
  quantiles,
  randomStream,
  studentT,
  summarise,
  summariseTrajectories,
} from "../src/index.ts";
import { plainBuckets, simdBuckets } from "../src/summary/buckets.ts";
import { order } from "../src/summary/order.ts";
import { selectRanks } from "../src/summary/select.ts";

const awkward = fc.array(
  fc.oneof(fc.integer({ min: 0, max: 3 }), fc.double({ min: -1e300, max: 1e300, noNaN: true })),
  { minLength: 1, maxLength: 300, size: "max" },
);

test("quantiles are R's type 7", () => {
  expect(quantiles([10, 1, 4, 2], [0, 0.25, 0.5, 0.75, 1])).toEqual([1, 1.75, 3, 5.5, 10]);
});

test("quantiles agree with a full sort, whatever the ties and outliers", () => {
  fc.assert(
    fc.property(awkward, fc.double({ min: 0, max: 1, noNaN: true }), (values, p) => {
      const sorted = values.toSorted((a, b) => a - b);
      const at = p * (values.length - 1);
      const [below, above] = [sorted[Math.floor(at)], sorted[Math.ceil(at)]];
      return quantiles(values, [p])[0] === below + (at % 1) * (above - below);
    }),
    { seed: 1, numRuns: 500 },
  );
});

test("order is a permutation that sorts", () => {
  fc.assert(
    fc.property(awkward, (values) => {
      const index = order(values);
      return (
        new Set(index).size === values.length &&
        index.every((at, i) => i === 0 || values[index[i - 1]] <= values[at])
      );
    }),
    { seed: 1, numRuns: 500 },
  );
});

test("quantiles refuse NaN and no values", () => {
  expect(() => quantiles([1, Number.NaN], [0.5])).toThrow(/NaN/);
  expect(() => quantiles([], [0.5])).toThrow(/no values/);
});

test("a fixed path summarises to itself, year by year", () => {
  const rows = summariseTrajectories(fixedTrajectories([3, 2], { start: 2023, step: 5, count: 4 }));
  expect(rows.map(({ year, lower95, mean, upper95 }) => [year, lower95, mean, upper95])).toEqual([
    [2023, 3, 3, 3],
    [2028, 2, 2, 2],
  ]);
});

test.each([1, 2, 41, 1000, 1001])(
  "a summary of %i heavy-tailed values is that of a full sort",
  (size) => {
    const random = randomStream(size, "summary");
    const values = Float64Array.from({ length: size }, () => Math.round(5 * studentT(random, 1)));
    const sorted = values.toSorted();
    const [lower95, lower80, median, upper80, upper95] = [0.025, 0.1, 0.5, 0.9, 0.975].map((p) => {
      const at = p * (size - 1);
      return sorted[Math.floor(at)] + (at % 1) * (sorted[Math.ceil(at)] - sorted[Math.floor(at)]);
    });
    const mean = values.reduce((total, value) => total + value) / size;
    const expected = { mean, lower95, lower80, median, upper80, upper95 };
    for (const [name, value] of Object.entries(summarise(values)))
      expect(value + 0).toBe(expected[name] + 0);
  },
);

test("the plain passes and WebAssembly's find every rank of a sort, from the least doubles to the greatest", () => {
  const doubles = fc.array(fc.double({ noNaN: true, noDefaultInfinity: true }), { minLength: 1 });
  const both = [plainBuckets(300), simdBuckets(300)];
  expect(both[1]).toBeDefined();
  fc.assert(
    fc.property(fc.oneof(awkward, doubles), (list) => {
      const values = Float64Array.from(list);
      const ranks = Int32Array.from(list.keys());
      for (const passes of both) {
        const into = new Float64Array(list.length);
        selectRanks(values, ranks, into, passes);
        expect(into.map((value) => value + 0)).toEqual(values.toSorted().map((value) => value + 0));
      }
    }),
    { seed: 1, numRuns: 300 },
  );
});
