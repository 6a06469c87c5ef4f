import { describe, expect, it } from "vitest";
import {
  backcastTotals,
  migrationSchedule,
  residualMigration,
  residualTotal,
  survivalResidual,
} from "../src/index.ts";

const sum = (values) => values.reduce((total, value) => total + value, 0);
const both = (value) => ({ female: value, male: value });

describe("the survival ratio method", () => {
  // Groups of ten years to 50+, one step. The last two groups survive into 50+.
  const first = [1000, 900, 800, 700, 600, 400];
  const ratios = [0.9, 0.95, 0.9, 0.8, 0.75, 0.5];
  const planted = [0, 20, -90, 40, 0, 10];
  const inputs = (second) => ({
    ageSpan: 10,
    first: both(first),
    second: both(second),
    survival: [both(ratios)],
  });

  it("recovers, forward, migrants who moved at the end", () => {
    const { forward } = survivalResidual(inputs([1100, 970, 720, 680, 525, 510]));
    expect(forward.male.slice(1)).toEqual(planted.slice(1).map((net) => expect.closeTo(net, 9)));
  });

  it("recovers, in reverse, migrants who moved at the start, and averages the two", () => {
    const { forward, reverse, mean } = survivalResidual(inputs([1100, 969, 729, 672, 525, 505]));
    expect(reverse.male.slice(1)).toEqual(planted.slice(1).map((net) => expect.closeTo(net, 9)));
    expect([forward.male[2], mean.male[2]]).toEqual([expect.closeTo(-81), expect.closeTo(-85.5)]);
  });

  it("gives children a quarter and three quarters of their mothers' rate over ten years", () => {
    const second = [2000, 1000, ...new Array(11).fill(1100), 3300];
    const { forward } = survivalResidual({
      ageSpan: 5,
      first: both(new Array(14).fill(1000)),
      second: both(second),
      survival: [1, 2].map(() => both(new Array(14).fill(1))),
    });
    expect(forward.female[0]).toBeCloseTo((0.25 * 2000) / 11);
    expect(forward.female[1]).toBeCloseTo((0.75 * 1000) / 11);
  });

  it("refuses negative counts, unequal groups and too young an open group", () => {
    expect(() => survivalResidual(inputs([1, 1, -1, 1, 1, 1]))).toThrow("-1 females aged 20");
    expect(() => survivalResidual(inputs(new Array(7).fill(1)))).toThrow("groups differ");
    expect(() => survivalResidual(inputs([1, 1, 1]))).toThrow("ends at 20+");
  });
});

describe("migration between censuses", () => {
  const hazard = (age) => (age === 0 ? 0.02 : 0.0008 + 0.00004 * Math.exp(0.095 * age));
  const ages = Array.from({ length: 101 }, (_, age) => age);
  const rates = { ages, mx: ages.map(hazard) };
  const mortality = [{ year: 2000, ...both(rates) }];
  const survives = (age) => Math.exp(-(hazard(age) + hazard(age + 1)) / 2);
  const shares = migrationSchedule({ ages: 120, ageSpan: 1 });
  const grouped = (counts) =>
    Array.from({ length: 18 }, (_, g) => sum(counts.slice(5 * g, g === 17 ? 120 : 5 * g + 5)));

  /** A growing population followed year by year, half of each year's migrants moving at either end. */
  function censuses(years, annual) {
    let counts = [100_000];
    while (counts.length < 120)
      counts.push(counts.at(-1) * survives(counts.length - 1) * Math.exp(-0.01));
    const first = { year: 2000, ...both(grouped(counts)) };
    for (let year = 1; year <= years; year++) {
      const half = (age) => (annual * shares[age]) / 2;
      const older = counts.map((count, age) => (count + half(age)) * survives(age));
      counts = [100_000 * Math.exp(0.01 * year), ...older.slice(0, -1)].map(
        (n, age) => n + half(age),
      );
    }
    return { first, second: { year: 2000 + years, ...both(grouped(counts)) }, mortality };
  }

  it.each([5, 6, 10, 13, 19])("recovers planted migrants over %i years", (years) => {
    const inputs = censuses(years, -20_000);
    const { byCohort, byAge, notes } = residualMigration(inputs);
    const closed = residualMigration(censuses(years, 0)).byCohort.mean.male;
    expect(sum(closed.map(Math.abs)) / sum(inputs.second.male)).toBeLessThan(0.003);
    // Cohorts that were alive at the first census need no assumption about children.
    const from = Math.ceil(years / 5);
    const moved = (age) =>
      sum(Array.from({ length: years }, (_, t) => shares[age - t] + shares[age - t - 1]));
    const planted = sum(ages.slice(5 * from).map((age) => -10_000 * moved(age)));
    expect(Math.abs(sum(byCohort.mean.male.slice(from)) / planted - 1)).toBeLessThan(0.04);
    expect(sum(byAge.mean.male)).toBeCloseTo(sum(byCohort.mean.male), 6);
    expect([4, 5]).toContain(byAge.mean.male.indexOf(Math.min(...byAge.mean.male)));
    expect(notes.some((note) => note.includes("single ages"))).toBe(years % 5 !== 0);
  });

  it("refuses censuses out of order, and no death rates", () => {
    const { first, second } = censuses(5, 0);
    expect(() => residualMigration({ first: second, second: first, mortality })).toThrow("follow");
    expect(() => residualMigration({ first, second, mortality: [] })).toThrow("death rates");
  });
});

describe("totals", () => {
  it("leave to migration what births and deaths do not explain", () => {
    expect(residualTotal({ first: 1000, second: 1100, births: 250, deaths: 80 })).toBe(-70);
    expect(() => residualTotal({ first: 1, second: 1, births: -1, deaths: 0 })).toThrow("births");
  });

  it("are back-cast without the period's births and migrants, unless known or too old", () => {
    const byAge = [100, ...new Array(15).fill(60)];
    const options = { step: 5, migrants: new Array(12).fill(0), deathRate: 0.01 };
    const totals = backcastTotals(byAge, options);
    expect(totals).toHaveLength(8);
    expect(totals[1]).toBeCloseTo(900 * Math.exp(0.05));
    expect(backcastTotals(byAge, { ...options, known: [1000, 800] })[1]).toBe(800);
    const [childShare] = migrationSchedule({ ages: 16, ageSpan: 5 });
    expect(backcastTotals(byAge, { ...options, migrants: [50, 0] })[1]).toBeCloseTo(
      (900 - 50 * (1 - childShare)) * Math.exp(0.05),
    );
  });
});
