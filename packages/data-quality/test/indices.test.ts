import fc from "fast-check";
import { expect, test } from "vitest";
import {
  accuracyIndex,
  ageRatios,
  assessCensus,
  bachi,
  groupAges,
  myers,
  sexRatios,
  whipple,
} from "../src/index.ts";
import { fiveYear, PAKISTAN_1972, roughGroups, singleAges, sum } from "./examples.ts";

const declining = (age) => 1e5 * Math.exp(-0.02 * age);

test("without heaping Whipple's index is 100, and Myers' and Bachi's are 0", () => {
  const flat = singleAges(100);
  expect(whipple(flat)).toBeCloseTo(100, 10);
  expect(myers(flat).index).toBeCloseTo(0, 10);
  expect(bachi(flat).index).toBeCloseTo(0, 10);
});

test("Myers' blending removes a linear decline exactly", () => {
  expect(myers(singleAges(100, (age) => 2000 - 15 * age)).index).toBeCloseTo(0, 10);
});

test("when everyone reports an age ending in 0, the indices reach their limits", () => {
  const heaped = singleAges(100, (age) => (age % 10 === 0 ? 1000 : 0));
  expect([whipple(heaped), whipple(heaped, { digits: [0] })]).toEqual([500, 1000]);
  expect([myers(heaped).index, bachi(heaped).index]).toEqual([90, 90]);
});

test("default ranges stop short of an open group, and say where", () => {
  const data = singleAges(75, (age) => (age === 75 ? 1e6 : 1000));
  expect(myers(data)).toMatchObject({ lastAge: 69, index: expect.closeTo(0, 10) });
  expect(bachi(data)).toMatchObject({ lastAge: 67, index: expect.closeTo(0, 10) });
});

test("an open group inside an index's range is refused", () => {
  expect(() => whipple(singleAges(60))).toThrow("needs ages 23-62, but the open group 60+");
  expect(() => myers(singleAges(79), { lastAge: 79 })).toThrow("open group 79+");
  expect(() => bachi(singleAges(75), { lastAge: 77 })).toThrow("open group 75+");
  expect(() => accuracyIndex(PAKISTAN_1972, { lastAge: 79 })).toThrow("open group 75+");
});

test("a range beyond the data, or of the wrong shape, is refused", () => {
  const closed = { ...singleAges(79), open: false };
  expect(myers(closed, { lastAge: 79 }).lastAge).toBe(79);
  expect(() => myers(closed, { lastAge: 89 })).toThrow("the data end at age 79");
  expect(() => whipple({ ages: [30, 31], counts: [1, 1] })).toThrow("start at age 30");
  expect(() => whipple(closed, { firstAge: 25, lastAge: 60 })).toThrow("multiple of 5 ages");
  expect(() => myers(closed, { firstAge: 15 })).toThrow("such as 10-69");
  expect(() => bachi(closed, { lastAge: 72 })).toThrow("such as 23-77");
  expect(() => whipple(fiveYear(PAKISTAN_1972.male))).toThrow("single years");
  expect(() => whipple(singleAges(80, () => 0))).toThrow("nobody");
});

test("the accuracy index of Pakistan in 1972 is Zakria's 73, from counts in thousands", () => {
  expect(accuracyIndex(PAKISTAN_1972, { firstAge: 10, lastAge: 69 }).index).toBeCloseTo(73, 0);
});

test("ratios are undefined where there is nobody to divide by, or an open neighbour", () => {
  const ages = [0, 5, 10, 15];
  expect(sexRatios({ ages, female: [2, 0, 1, 4], male: [3, 1, 0, 4] }).ratios).toEqual([
    150,
    undefined,
    0,
    100,
  ]);
  expect(ageRatios({ ages, counts: [1, 3, 3, 9] }).ratios).toEqual([
    undefined,
    150,
    undefined,
    undefined,
  ]);
});

test("grouping keeps the total, and an incomplete last group becomes open", () => {
  expect(groupAges({ ages: [0, 1, 5, 10, 12], counts: [1, 2, 4, 8, 16] })).toEqual({
    ages: [0, 5, 10],
    counts: [3, 4, 24],
    open: true,
  });
  expect(groupAges({ ...singleAges(9), open: false }).open).toBe(false);
  expect(groupAges({ ...singleAges(7), open: false }).open).toBe(true);
  expect(() => groupAges({ ages: [0, 10, 20], counts: [1, 1, 1] })).toThrow("Ages 0-9 do not fit");
});

test("a smooth population is not poor and needs no smoother", () => {
  const found = assessCensus(singleAges(100, declining));
  expect(found).toMatchObject({ poor: false, problems: [], smoother: undefined });
  expect(found.skipped).toEqual({ accuracy: expect.stringContaining("females and males") });
});

test("the worse the heaping, the stronger the recommended smoother", () => {
  const heaped = (every, factor) =>
    assessCensus(singleAges(100, (age) => declining(age) * (age % every === 0 ? factor : 1)));
  expect(heaped(5, 1.2)).toMatchObject({ poor: true, smoother: "carrier-farrag" });
  expect(heaped(5, 2).smoother).toBe("arriaga");
  expect(heaped(10, 1.8).smoother).toBe("arriaga");
  expect(heaped(10, 3).smoother).toBe("strong");
});

test("heaping on another digit, as when years of birth are rounded, is found by Myers' index", () => {
  const found = assessCensus(
    singleAges(100, (age) => declining(age) * (age % 5 === 3 && age > 10 ? 2 : 1)),
  );
  expect(found.problems).toEqual([expect.stringContaining("final digit 3")]);
});

test("heaping among the old alone is found, unless they are too few to tell", () => {
  const heaped = (people) =>
    assessCensus(singleAges(75, (age) => people * (age >= 60 && age % 5 === 0 ? 1.25 : 1)));
  expect(heaped(1000).problems).toEqual([expect.stringContaining("at ages 58-72 is 119")]);
  expect(heaped(1000).smoother).toBeUndefined();
  expect(heaped(10).poor).toBe(false);
});

test("a Whipple's index well below 100 is not called accurate", () => {
  const found = assessCensus(singleAges(75, (age) => (age > 10 && age % 5 === 0 ? 850 : 1000)));
  expect(found.problems).toEqual([expect.stringMatching(/avoid 0 and 5.* 88, "approximate"/)]);
});

test("labour migrants raise the accuracy index without making a census poor", () => {
  const { ages, counts: female } = groupAges(singleAges(100, declining));
  const male = female.map((count, i) => count * (1 + 3 * Math.exp(-(((i - 6) / 2) ** 2))));
  const found = assessCensus({ ages, female, male });
  expect(found.accuracy.index).toBeGreaterThan(40);
  expect(found.poor).toBe(false);
  expect(found.verdict).toContain("migration");
});

test("missing infants are measured against ages 2-4, or against 1-4 in abridged groups", () => {
  const single = assessCensus(singleAges(80, (age) => [600, 800][age] ?? 1000));
  expect(single).toMatchObject({ poor: true, smoother: undefined });
  expect(single.youngChildren).toMatchObject({ expected: 1000, shortfall: 0.4 });
  const abridged = assessCensus({ ages: [0, 1, 5, 10, 15], counts: [50, 400, 500, 500, 3000] });
  expect(abridged.youngChildren).toMatchObject({ shortfall: 0.5, undercounted: true });
});

test("few under-fives are suspect only in a young and growing population", () => {
  const check = (counts) => assessCensus(fiveYear(counts)).youngChildren.undercounted;
  expect(check([90, 100, 80, 400])).toBe(true);
  expect([check([90, 100, 110, 400]), check([90, 100, 80, 1500])]).toEqual([false, false]);
});

test("any well-formed census gets a verdict with no NaN in it", () => {
  const single = fc
    .array(fc.nat(3), { minLength: 2, maxLength: 110 })
    .map((counts) => singleAges(counts.length - 1, (age) => counts[age]));
  fc.assert(
    fc.property(fc.oneof(roughGroups, single), ({ ages, counts }) => {
      const found = assessCensus({ ages, female: counts, male: counts.toReversed() });
      JSON.stringify(found, (_, value) => {
        if (typeof value === "number") expect(Number.isFinite(value)).toBe(true);
        return value;
      });
      expect(found.verdict).not.toMatch(/NaN|Infinity|undefined/);
      expect(sum(found.myers?.deviations ?? [])).toBeCloseTo(0, 9);
    }),
    { seed: 1 },
  );
});

test("negative, missing or disordered counts are refused", () => {
  expect(() => assessCensus({ ages: [0, 5], female: [1, -1], male: [1, 2] })).toThrow("age 5");
  expect(() => assessCensus({ ages: [0, 5], counts: [Number.NaN, 1] })).toThrow("age 0 is NaN");
  expect(() => assessCensus({ ages: [5, 0], counts: [1, 1] })).toThrow("ascending");
  expect(() => assessCensus({ ages: [0, 5], counts: [1] })).toThrow("2 ages but 1 counts");
});
