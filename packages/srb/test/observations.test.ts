import { mean, randomStream } from "@popcast/mcmc-core";
import { describe, expect, it } from "vitest";
import { countedRatio, ratiosFromHistories, sampleRatio, yearOfMonth } from "../src/index.ts";
import { span } from "./simulate.ts";

const random = randomStream(1, "births");
const january = (year) => 12 * (year - 1900) + 1;
const cohort = (year, size) =>
  Array.from({ length: size }, (_, i) => ({
    male: random.uniform() < 0.514,
    cluster: i % 40,
    weight: 0.5 + random.uniform(),
    born: january(year) + (i % 12),
    interviewed: january(2020),
  }));

/** Appendix A of the paper, letter by letter. */
function plainJackknife(births) {
  const weight = (some, male) => some.reduce((sum, b) => sum + (b.male === male) * b.weight, 0);
  const logRatio = (some) => Math.log(weight(some, true) / weight(some, false));
  const clusters = [...new Set(births.map(({ cluster }) => cluster))];
  const U = clusters.length;
  const pseudo = clusters.map(
    (u) => U * logRatio(births) - (U - 1) * logRatio(births.filter((b) => b.cluster !== u)),
  );
  const squares = pseudo.reduce((sum, value) => sum + (value - mean(pseudo)) ** 2, 0);
  return { srb: Math.exp(logRatio(births)), logSe: Math.sqrt(squares / (U * (U - 1))) };
}

describe("the ratio of a sample", () => {
  it("has the jackknife error of the paper's formula", () => {
    for (const size of [30, 200, 2000]) {
      const births = cohort(2010, size);
      const { srb, logSe } = plainJackknife(births);
      expect(sampleRatio(births)).toMatchObject({
        srb: expect.closeTo(srb, 11),
        logSe: expect.closeTo(logSe, 11),
        method: "jackknife",
      });
    }
  });

  it("falls back on independent births with one cluster, all girls in one, or identical ones", () => {
    const sexes = [true, true, false, true, true, false];
    for (const clusters of ["aaaaaa", "abcabc", "aaabbb"]) {
      const ratio = sampleRatio(
        sexes.map((male, i) => ({ male, cluster: clusters[i], weight: 0.1 })),
      );
      expect(ratio).toMatchObject({
        method: "independent",
        logSe: expect.closeTo(Math.sqrt(1 / 4 + 1 / 2), 12),
      });
    }
  });

  it("does not exist without girls, without boys or without births", () => {
    expect(sampleRatio([{ male: true }, { male: false, weight: 0 }])).toBeUndefined();
    expect(sampleRatio([])).toBeUndefined();
    expect(countedRatio(0, 5)).toBeUndefined();
    expect(countedRatio(200, 100)).toEqual({ srb: 2, logSe: Math.sqrt(0.015) });
    expect(() => sampleRatio([{ male: true, weight: -1 }])).toThrow(/weight -1/);
  });
});

describe("birth histories", () => {
  const periods = (births) =>
    ratiosFromHistories(births).observations.map((one) => [one.firstYear, one.lastYear, one.year]);

  it("count century months from January 1900", () => {
    expect([1, 12, 13, 1386].map(yearOfMonth)).toEqual([1900, 1900, 1901, 2015]);
  });

  it("merge backwards until the error is small, five years are reached or a year is missing", () => {
    const sizes = { 2019: 3000, 2018: 60, 2017: 3000, 2007: 30, 2005: 30 };
    for (const year of span(2010, 2016)) sizes[year] = 30;
    const births = Object.entries(sizes).flatMap(([year, size]) => cohort(Number(year), size));
    expect(periods(births)).toEqual([
      [2005, 2005, 2005.5],
      [2007, 2007, 2007.5],
      [2010, 2011, 2011],
      [2012, 2016, 2014.5],
      [2017, 2018, 2018],
      [2019, 2019, 2019.5],
    ]);
  });

  it("keep a birth 239 months before the interview, and not one 240 months before", () => {
    const births = [239, 239, 240].map((ago, i) => ({
      male: i > 0,
      born: 1446 - ago,
      interviewed: 1446,
    }));
    expect(ratiosFromHistories(births)).toMatchObject({ tooOld: 1, observations: [{ srb: 1 }] });
  });

  it("merge a year with no girls, and set it aside if it cannot merge", () => {
    const boy = (year) => ({ male: true, born: january(year) });
    const found = ratiosFromHistories([boy(2019), ...cohort(2018, 3000), boy(2010)]);
    expect(found.observations).toMatchObject([{ firstYear: 2018, lastYear: 2019, births: 3001 }]);
    expect(found.oneSexed).toEqual([{ firstYear: 2010, lastYear: 2010, births: 1 }]);
  });
});
