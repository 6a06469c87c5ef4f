import { lifeTable } from "@popcast/mortality";
import { readDataset } from "@popcast/tables";
import { expect, test } from "vitest";
import { fixedInputs, forecastFixed } from "../src/index.ts";

const SEXES = ["female", "male"] as const;
const upTo = (last, width = 5) => Array.from({ length: last / width + 1 }, (_, i) => width * i);
const AGES = upTo(75);
const ASFR = [0.05, 0.15, 0.2, 0.12, 0.06, 0.015, 0.005];
const count = (age) => 1000 * (100 - age);
const rate = (age, s) =>
  (1 + 0.3 * s) *
  ((age === 0 ? 0.012 : 0.0004) + 5e-5 * Math.exp(0.095 * age) * (age < 75 ? 1 : 2));
const census = (ages, year = 2020) => [
  "location,year,sex,age,population",
  ...SEXES.flatMap((sex) => ages.map((age) => `Arden,${year},${sex},${age},${count(age)}`)),
];
const deathRates = (ages) => [
  "location,year,sex,age,mx",
  ...SEXES.flatMap((sex, s) => ages.map((age) => `Arden,2018,${sex},${age},${rate(age, s)}`)),
];
const table = (s) =>
  lifeTable({ ages: AGES, mx: AGES.map((age) => rate(age, s)) }, { sex: SEXES[s] });

function dataset(tables = {}) {
  const all = {
    population: census(AGES),
    fertility: ["location,year,age,asfr", ...ASFR.map((f, i) => `Arden,2018,${15 + 5 * i},${f}`)],
    mortality: deathRates(AGES),
    ...tables,
  };
  return readDataset(
    Object.entries(all)
      .filter(([, lines]) => lines)
      .map(([name, lines]) => ({
        name: `${name}.csv`,
        bytes: new TextEncoder().encode(lines.join("\n")),
      })),
  );
}

function project(tables = {}, { baseYear, to = 2050, read, ...options } = {}) {
  const inputs = fixedInputs(dataset(tables), "Arden", {
    baseYear,
    to,
    step: read ?? options.step,
  });
  const result = forecastFixed(inputs, options);
  const path = (name, sex = "both", age?) =>
    result.indicators.find((one) => one.indicator === name && one.sex === sex && one.age === age)
      .trajectories.values;
  return { ...result, path, said: result.assumptions.join("\n") };
}

test.for(["arithmetic", "geometric"])(
  "a step with the %s mean equals a hand calculation from the life table",
  (exposure) => {
    const { path, total } = project({}, { exposure });
    const { Lx, Tx } = table(0);
    const survivors = (group) => (count(5 * group - 5) * Lx[group]) / Lx[group - 1];
    const mean = (a, b) => (exposure === "geometric" ? Math.sqrt(a * b) : (a + b) / 2);
    const births = ASFR.reduce(
      (sum, f, i) => sum + 5 * f * mean(count(15 + 5 * i), survivors(i + 3)),
      0,
    );
    expect(total.count).toBe(1);
    expect(path("births")[0]).toBeCloseTo(births, 6);
    expect(path("population", "female", 0)[1]).toBeCloseTo(((births / 2.05) * Lx[0]) / 5e5, 6);
    expect(path("population", "female", 30)[1]).toBeCloseTo(survivors(6), 6);
    expect(path("population", "female", 75)[1]).toBeCloseTo(
      ((count(70) + count(75)) * Tx[15]) / Tx[14],
      6,
    );
    expect(path("crude_birth_rate")[0]).toBeCloseTo(
      (200 * births) / mean(total.values[0], total.values[1]),
      9,
    );
    expect(path("net_reproduction_rate")[0]).toBeCloseTo(
      ASFR.reduce((sum, f, i) => sum + (f * Lx[i + 3]) / 2.05e5, 0),
      9,
    );
  },
);

test("rates stay at their last values, which is said, and nothing is said of intervals", () => {
  const { path, said } = project({
    tfr: ["location,year,tfr", "Arden,2020-2025,3", "Arden,2025-2030,2.5"],
  });
  expect([...path("tfr")]).toEqual([3, 2.5, 2.5, 2.5, 2.5, 2.5]);
  for (const e0 of path("e0", "male")) expect(e0).toBeCloseTo(table(1).ex[0], 9);
  expect(said).toContain("stays at 2.50 from 2030 on");
  expect(said).toContain("no migration");
  expect(said).not.toContain("intervals");
});

test("growth settles at the stable rate", () => {
  const { path } = project({}, { to: 2620 });
  expect(path("growth_rate").at(-1)).toBeCloseTo(path("stable_growth_rate")[0], 6);
});

test("a life expectancy serves for mortality, and takes over from an older life table", () => {
  const e0 = ["location,year,sex,e0", "Arden,2030-2035,female,80", "Arden,2030-2035,male,77"];
  const both = project({ e0 }).path("e0", "female");
  expect(both[1]).toBeCloseTo(table(0).ex[0], 9);
  expect(both[2]).toBeCloseTo(80, 3);
  const alone = project({ e0: e0.slice(0, 2), mortality: null });
  expect(alone.path("e0", "male")[0]).toBeCloseTo(75.5, 3);
  expect(alone.said).toContain("4.5 years below");
  expect(() => project({ mortality: null })).toThrow(/no mortality data/);
});

test("survival ratios serve for mortality, and pass 1 only when that is allowed", () => {
  const ratios = AGES.map((age) => (age === 5 ? 1.2 : 0.9));
  const survivalRatios = { female: ratios, male: ratios };
  expect(() => project({}, { survivalRatios })).toThrow(/at age 5 in 2020 is 1.2/);
  const { path } = project({ mortality: null }, { survivalRatios, survivalAboveOne: true });
  expect(path("population", "male", 5)[1]).toBeCloseTo(1.2 * count(0), 6);
  expect(() => project({}, { survivalRatios, step: 1 })).toThrow(/each of the 76 age groups/);
});

test("single years keep the five-year totals and life expectancy, and end close to five-year steps", () => {
  const migration = ["location,year,migrants", "Arden,2020-2025,-5000"];
  const five = project({ migration });
  for (const read of [1, 5]) {
    const one = project({ migration }, { step: 1, read });
    expect(one.total).toMatchObject({ start: 2020, step: 1, times: 31 });
    expect(
      [10, 11, 12, 13, 14].reduce((sum, age) => sum + one.path("population", "male", age)[0], 0),
    ).toBeCloseTo(count(10), 6);
    expect(one.path("e0", "female")[7]).toBeCloseTo(five.path("e0", "female")[0], 8);
    expect(one.path("net_migration")[12]).toBeCloseTo(-1000, 6);
    expect(one.total.values[30] / five.total.values[6]).toBeCloseTo(1, 2);
    expect(one.path("stable_growth_rate")[0]).toBeCloseTo(five.path("stable_growth_rate")[0], 2);
    expect(one.said).toContain("the base population were split into single ages");
  }
});

test("counted single ages are kept beside five-year fertility, and the last year is the one asked for", () => {
  const { path, said, total } = project({ population: census(upTo(75, 1)) }, { step: 1, to: 2032 });
  expect(path("population", "female", 37)[0]).toBe(count(37));
  expect(total.times).toBe(13);
  expect(said).not.toMatch(/base population were split|added up into 5-year/);
});

test("annual rates stay annual beside five-year fertility and migrants", () => {
  const { path, said } = project(
    {
      population: census(upTo(77, 1)),
      tfr: ["location,year,tfr", "Arden,2020,3", "Arden,2021,2.7", "Arden,2022,2.8"],
      migration: [
        "location,year,sex,age,migrants",
        "Arden,2020-2025,female,20-24,500",
        "Arden,2020-2025,male,20-24,1000",
      ],
    },
    { step: 1, to: 2024 },
  );
  expect([...path("tfr")]).toEqual([3, 2.7, 2.8, 2.8]);
  expect(path("net_migration", "male")[2]).toBeCloseTo(200, 9);
  expect(said).toContain("groups of migration were split");
  expect(said).not.toContain("Total fertility was averaged");
});

test.for([1, 5])("a poor census is warned of, and smoothed on request, in steps of %i", (step) => {
  const population = census(upTo(77, 1)).map((line, i) =>
    i > 0 && /,\d0,\d+$/.test(line) ? `${line}0` : line,
  );
  const [raw, smooth] = [undefined, "strong"].map((method) =>
    project({ population }, { step, smooth: method }),
  );
  const jump = ({ path }) => path("population", "male", 30)[0] / path("population", "male", 35)[0];
  expect(raw.warnings.join()).toContain("poorly reported");
  expect(jump(raw)).toBeGreaterThan(2);
  expect(jump(smooth)).toBeLessThan(1.2);
  expect(smooth.total.values[0]).toBeCloseTo(raw.total.values[0], 4);
});

test("a population with older groups than its life table is closed where the table is", () => {
  const { path, said } = project({ population: census(upTo(85)) });
  expect(path("population", "female", 75)[0]).toBe(count(75) + count(80) + count(85));
  expect(said).toContain("joined into 75+");
});

test("ages that end at 60+ are projected, with old age counted from there", () => {
  const { path, warnings } = project({ population: census(upTo(60)) });
  expect(path("broad_age_population", "both", 60)[0]).toBe(2 * count(60));
  expect(warnings.join()).toContain("old age from 60");
});

test.for([1, 5])(
  "an earlier census is carried forward to a base year's total in steps of %i",
  (step) => {
    const population = [...census(AGES), "Arden,2027,,,2500000"];
    const carried = project({ population }, { baseYear: 2027, step });
    expect(carried.total.values[0]).toBeCloseTo(2_500_000, 4);
    expect(
      carried.reconstruction.carriedTotal / project({}, { step: 1 }).total.values[7],
    ).toBeCloseTo(1, 2);
  },
);
