import { mean, valuesAt } from "@popcast/mcmc-core";
import { readDataset } from "@popcast/tables";
import { expect, test } from "vitest";
import { forecastInputs, forecastPopulation, stockInYear } from "../src/index.ts";

const SEXES = ["female", "male"];
const AGES = Array.from({ length: 16 }, (_, group) => 5 * group);
const census = (year) =>
  SEXES.flatMap((sex) => AGES.map((age) => `Arden,${year},${sex},${age},${1000 * (85 - age)}`));
const lifeTable = (year, level = 1) =>
  SEXES.flatMap((sex, s) =>
    AGES.map(
      (age) =>
        `Arden,${year},${sex},${age},${level * (1 + 0.3 * s) * ((age === 0 ? 0.008 : 0.0004) + 5e-5 * Math.exp(0.095 * age) * (age === 75 ? 2 : 1))}`,
    ),
  );

function forecast(tables = {}, { baseYear, to = 2050, ...options } = {}) {
  const all = {
    population: ["location,year,sex,age,population", ...census(2020)],
    tfr: ["location,year,tfr", "Arden,2018,3.1"],
    mortality: ["location,year,sex,age,mx", ...lifeTable(2018)],
    ...tables,
  };
  const files = Object.entries(all)
    .filter(([, lines]) => lines)
    .map(([name, lines]) => ({
      name: `${name}.csv`,
      bytes: new TextEncoder().encode(lines.join("\n")),
    }));
  const result = forecastPopulation(forecastInputs(readDataset(files), "Arden", { baseYear, to }), {
    trajectories: 40,
    ...options,
  });
  const find = (name, sex = "both") =>
    result.indicators.find(
      (one) => one.indicator === name && one.sex === sex && one.age === undefined,
    ).trajectories;
  const means = (name, sex) =>
    Array.from({ length: find(name, sex).times }, (_, t) => mean(valuesAt(find(name, sex), t)));
  return { ...result, find, means, said: result.assumptions.join("\n") };
}
const closeTo = (values) => values.map((value) => expect.closeTo(value, 6));

test("one census, one fertility rate and one life table are enough, and what is filled in is listed", () => {
  const result = forecast();
  expect(result.total.values[0]).toBeCloseTo(1_520_000);
  expect(
    result.indicators.every(({ trajectories }) => trajectories.values.every(Number.isFinite)),
  ).toBe(true);
  for (const topic of [
    "no migration",
    "no sex ratio",
    "no fertility by age",
    "computed from the death rates",
    "world average",
    "aged 75+",
  ]) {
    expect(result.said).toContain(topic);
  }
});

test("a female life expectancy alone serves for mortality", () => {
  const result = forecast({
    mortality: null,
    e0: ["location,year,sex,e0", "Arden,2018,female,72", "Arden,2023,female,73"],
  });
  const [female, male] = SEXES.map((sex) => result.means("e0", sex)[0]);
  expect(female).toBeCloseTo(73, 0);
  expect(female - male).toBeGreaterThan(2);
  expect(female - male).toBeLessThan(8);
});

test("rates observed after the base year are used as observed, with no uncertainty", () => {
  const result = forecast({
    tfr: ["location,year,tfr", "Arden,2015-2020,3.1", "Arden,2020-2025,2.5"],
    mortality: [
      "location,year,sex,age,mx",
      ...lifeTable("2015-2020"),
      ...lifeTable("2020-2025", 0.9),
    ],
  });
  expect(new Set(valuesAt(result.find("tfr"), 0))).toEqual(new Set([2.5]));
  expect(new Set(valuesAt(result.total, 1)).size).toBe(1);
  expect(new Set(valuesAt(result.total, 2)).size).toBe(40);
});

test("rates that end before the base year are forecast across the gap", () => {
  const tfr = ["location,year,tfr", "Arden,2000-2005,4.5"];
  const late = forecast({ tfr });
  const early = forecast({
    tfr,
    population: ["location,year,sex,age,population", ...census(2005)],
  });
  expect(valuesAt(late.find("tfr"), 0)).toEqual(valuesAt(early.find("tfr"), 3));
  expect(late.said).toContain("forecast from 2005 on");
});

test("migration starts with its table and stays at its last level", () => {
  const result = forecast({
    migration: ["location,year,migrants", "Arden,2025-2030,1000", "Arden,2030-2035,-500"],
  });
  expect(result.means("net_migration")).toEqual(closeTo([0, 1000, -500, -500, -500, -500]));
  expect(result.said).toContain("stays at its last level, -100 a year, from 2035 on");
});

test("migrants given by sex and age keep their totals", () => {
  const result = forecast({
    migration: [
      "location,year,sex,age,migrants",
      "Arden,2020-2025,female,20-24,300",
      "Arden,2020-2025,male,75+,40",
    ],
  });
  expect(SEXES.map((sex) => result.means("net_migration", sex)[0])).toEqual(closeTo([300, 40]));
});

test("a migration rate per 1,000 a year comes out as that rate", () => {
  const result = forecast({
    migration: ["location,year,net_migration_rate", "Arden,2020-2025,-2"],
  });
  expect(Math.abs(result.means("crude_net_migration_rate")[0] / -2 - 1)).toBeLessThan(0.05);
});

test("emigration beyond the population is capped, with a warning", () => {
  const result = forecast({ migration: ["location,year,migrants", "Arden,2020-2025,-900000"] });
  expect(result.warnings.join()).toContain("capped");
  expect(Math.min(...result.total.values)).toBeGreaterThanOrEqual(0);
});

test.each([2030, 2027])("a census carried forward to a total in %d is scaled to it", (baseYear) => {
  const population = [
    "location,year,sex,age,population",
    ...census(2020),
    `Arden,${baseYear},,,2000000`,
  ];
  const result = forecast({ population }, { baseYear });
  const direct = forecast({ population }, { deterministic: true, trajectories: undefined });
  expect([result.total.start, result.total.values[0]]).toEqual([baseYear, expect.closeTo(2e6, 3)]);
  expect(result.reconstruction.carriedTotal / stockInYear(direct.total, baseYear)[0]).toBeCloseTo(
    1,
    3,
  );
  expect(direct.warnings.join()).toContain(`give --base-year ${baseYear}`);
});

test("a stock between two steps grows evenly", () => {
  const stock = {
    start: 2020,
    step: 4,
    times: 2,
    count: 2,
    values: Float64Array.of(100, 8, 400, 0),
  };
  expect([...stockInYear(stock, 2022)]).toEqual([200, 4]);
  expect([...stockInYear(stock, 2024)]).toEqual([400, 0]);
});
