import { mean, randomStream, sum, variance } from "@popcast/mcmc-core";
import { expect, test } from "vitest";
import { drawRegionalMoves, learnRegionalMoves } from "../src/index.ts";

const persons = (size, shape = (_group) => 1) => {
  const groups = Array.from({ length: 16 }, (_, group) => (size / 32) * shape(group));
  return { female: groups, male: groups };
};
const before = (counts, yearsBefore) => ({ ...counts, yearsBefore });
const rest = (years = 10) =>
  Array.from({ length: 4 }, () => ({ persons: persons(1e7), census: before(persons(1e7), years) }));
/** The net moves of 1,000 persons who reach a group, in each trajectory. */
function moved(moves, { period = 0, group = 6, step = 5, count = 1 } = {}) {
  const into = new Float64Array(count);
  const shape = { step, times: period + 1, count };
  drawRegionalMoves(randomStream(1, "test"), moves, shape).rates(period, "female", group, into);
  return into.map((rate) => 1000 * rate);
}

test("regions that are alike expect no moves", () => {
  for (const moves of learnRegionalMoves(rest())) expect(moved(moves)[0]).toBeCloseTo(0, 6);
});

test.each([5, 6, 10, 19])(
  "two censuses %i years apart show where a university town's students come and go",
  (years) => {
    const town = persons(1e6, (group) => (group === 4 ? 1.5 : 1));
    const [moves] = learnRegionalMoves([
      { persons: town, census: before(town, years) },
      ...rest(years),
    ]);
    expect(moves.evidence).toBe("censuses");
    expect(moved(moves, { group: 4 })[0]).toBeGreaterThan(400);
    expect(moved(moves, { group: 4 })[0]).toBeLessThan(600);
    expect(moved(moves, { group: 5 })[0]).toBeLessThan(-250);
    expect(Math.abs(moved(moves, { group: 10 })[0])).toBeLessThan(30);
  },
);

test("a cohort that was large ten years ago too is left to grow old", () => {
  const bulge = (at) => persons(1e6, (group) => (group === at ? 1.5 : 1));
  const [seen] = learnRegionalMoves([
    { persons: bulge(10), census: before(bulge(8), 10) },
    ...rest(),
  ]);
  const [unseen] = learnRegionalMoves([{ persons: bulge(10) }, ...rest()]);
  expect(Math.abs(moved(seen, { group: 11 })[0])).toBeLessThan(
    Math.abs(moved(unseen, { group: 11 })[0]),
  );
});

const growing = (size, evidence, doubt = 0) => {
  const record = (total, rate) => ({
    persons: persons(total),
    ...{
      totals: { totals: [{ yearsBefore: 10, population: total * Math.exp(-10 * rate) }] },
      censuses: { census: before(persons(total * Math.exp(-10 * rate)), 10) },
      series: { series: { years: 10, rate } },
    }[evidence],
  });
  return learnRegionalMoves([record(size, 0.02), record(1e8, 0)], { doubt })[0];
};

test.each(["totals", "censuses", "series"])("a trend in %s is believed in part", (evidence) => {
  const moves = growing(1e5, evidence);
  expect(moves.evidence).toBe(evidence);
  expect(moves.trend).toBeGreaterThan(0.01);
  expect(moves.trend).toBeLessThan(0.02);
  expect(growing(200, evidence).trend).toBeLessThan(moves.trend / 2);
});

test("a doubtful census weakens the trend of counts, but not that of a register", () => {
  expect(growing(1e5, "totals", 1).trend).toBeCloseTo(growing(1e5, "totals").trend / 4, 9);
  expect(growing(1e5, "series", 1).trend).toBeCloseTo(growing(1e5, "series").trend, 9);
});

test("a doubtful census is believed less on losses than on gains", () => {
  const rate = (shape, doubt) => {
    const [{ steady, trend }] = learnRegionalMoves([{ persons: persons(1e6, shape) }, ...rest()], {
      doubt,
    });
    return steady + trend;
  };
  const young = (group) => 0.9 ** group * (group < 3 ? 1.5 : 1);
  const city = (group) => (group < 4 ? 0.7 : group < 8 ? 1.3 : 1);
  expect(rate(young, 0)).toBeLessThan(-0.005);
  expect(rate(young, 1)).toBeCloseTo(rate(young, 0) / 4, 9);
  expect(rate(city, 0)).toBeGreaterThan(0.005);
  expect(rate(city, 1)).toBeCloseTo(rate(city, 0), 9);
});

test("a known past narrows the first years, and not the distant ones", () => {
  const known = growing(1e5, "series");
  const ratio = (period) => {
    const [own, unknown] = [known, { ...known, firstSd: known.sd }].map((moves) =>
      variance(moved(moves, { period, count: 2000 })),
    );
    return own / unknown;
  };
  expect(ratio(0)).toBeLessThan(0.8);
  expect(ratio(15)).toBeCloseTo(1, 1);
});

test("a trend fades, and both steps follow the same rate", () => {
  const moves = growing(1e5, "series");
  const rate = (options) => Math.log1p(moved(moves, options)[0] / 1000) / options.step;
  expect(rate({ step: 5, period: 5 }) / rate({ step: 5 })).toBeCloseTo(1 / Math.E, 2);
  expect(rate({ step: 1, period: 2, group: 30 }) / rate({ step: 5 })).toBeCloseTo(1, 2);
});

test("migrants by age give the ages of moves", () => {
  const series = (byAge) => ({ years: 10, rate: 0, byAge });
  const retiring = persons(1e6, (group) => (group === 12 ? 0.02 : group === 8 ? -0.02 : 0));
  const [moves] = learnRegionalMoves([
    { persons: persons(1e6), series: series(retiring) },
    { persons: persons(1e8), series: series(persons(0)) },
  ]);
  expect(moves.pattern.female[12]).toBeCloseTo(0.01, 2);
  expect(moves.pattern.female[8]).toBeCloseTo(-0.01, 2);
});

test("errors fall with size, centre on the expected path, and never take a whole cohort", () => {
  const [village, city] = learnRegionalMoves([
    { persons: persons(800) },
    { persons: persons(2e6) },
  ]).map((moves) => moved(moves, { count: 4000 }));
  expect(variance(village)).toBeGreaterThan(4 * variance(city));
  expect(Math.abs(mean(city))).toBeLessThan(2);
  expect(Math.min(...village)).toBeGreaterThanOrEqual(-500);
});

test("empty age groups give finite rates, and an empty region is refused", () => {
  const camp = persons(800, (group) => Number(group === 5));
  const [moves] = learnRegionalMoves([{ persons: camp, census: before(camp, 7) }, ...rest(7)]);
  expect(Number.isFinite(sum([...moves.pattern.male, moves.trend, moves.steady, moves.sd]))).toBe(
    true,
  );
  expect(() => learnRegionalMoves([{ persons: persons(0) }])).toThrow(/above 0/);
});
