import { expect, test } from "vitest";
import { populationIndicators, populationPeak, projectPopulation } from "../src/index.ts";
import { path, small, sum } from "./fixtures.ts";

const workingAges = [20, 60] as const;
const indicatorsOf = (inputs, options = {}) =>
  populationIndicators(projectPopulation(inputs), { workingAges, ...options });

test.for([
  ["population", undefined, 400],
  ["population", 20, 120],
  ["births", undefined, 210],
  ["deaths", undefined, 181],
  ["net_migration", undefined, 0],
  ["growth_rate", undefined, 5 * Math.log(429 / 400)],
  ["crude_birth_rate", undefined, 210 / 8.29],
  ["crude_death_rate", undefined, 181 / 8.29],
  ["median_age", undefined, 20],
  ["child_dependency_ratio", undefined, 200 / 1.8],
  ["old_age_dependency_ratio", undefined, 20 / 1.8],
  ["total_dependency_ratio", undefined, 220 / 1.8],
  ["broad_age_population", 20, 180],
  ["broad_age_share", 60, 5],
])("%s at age %s equals the arithmetic done by hand", ([name, age, value]) => {
  const rows = indicatorsOf(small()).filter(
    (row) => row.indicator === name && row.sex === "both" && row.age === age,
  );
  expect(rows.map((row) => row.trajectories.values[0])).toEqual([expect.closeTo(value, 10)]);
});

test("the median age is interpolated within its group", () => {
  const { trajectories } = indicatorsOf(small()).find((row) => row.indicator === "median_age");
  expect(trajectories.values[1]).toBeCloseTo(20 + (20 * (214.5 - 189)) / 160, 10);
});

test("population rows by age sum to the total and end in the open group asked for", () => {
  for (const sex of ["female", "male", "both"]) {
    const [total, ...groups] = indicatorsOf(small(), { openAge: 40 }).filter(
      (row) => row.indicator === "population" && row.sex === sex,
    );
    expect(groups.map(({ age, ageSpan }) => [age, ageSpan])).toEqual([
      [0, 20],
      [20, 20],
      [40, undefined],
    ]);
    expect(sum(groups.map((row) => row.trajectories.values[1]))).toBeCloseTo(
      total.trajectories.values[1],
      10,
    );
  }
});

test("stocks include the base year and flows span their period", () => {
  for (const { indicator, yearSpan, trajectories } of indicatorsOf(small(3))) {
    const isFlow = /births|deaths|migration|rate$/.test(indicator);
    expect([trajectories.start, trajectories.times, yearSpan], indicator).toEqual(
      isFlow ? [2020, 3, 20] : [2020, 4, 0],
    );
  }
});

test("a population that dies out has finite indicators, all zero once it is gone", () => {
  const nobody = Array(12).fill(0);
  for (const { indicator, trajectories } of indicatorsOf({
    ...small(3),
    survival: { female: nobody, male: nobody },
  })) {
    expect(trajectories.values.every(Number.isFinite), indicator).toBe(true);
    expect(trajectories.values.at(-1), indicator).toBe(0);
  }
});

test("ages that cut through a group are refused", () => {
  expect(() => indicatorsOf(small(), { openAge: 50 })).toThrow(/open age must be a multiple of 20/);
  expect(() => indicatorsOf(small(), { workingAges: [40, 20] })).toThrow(/from 40 to 20/);
});

const totals = (paths) => ({
  ...path(paths[0], paths.length),
  values: Float64Array.from(paths[0].flatMap((_, time) => paths.map((values) => values[time]))),
});

test("trajectories still growing count as censored in the chance, year and size of a peak", () => {
  const peak = populationPeak(
    totals([
      [5, 4, 3, 2],
      [5, 7, 6, 5],
      [5, 8, 7, 9],
      [5, 6, 8, 7],
      [5, 6, 7, 12],
    ]),
  );
  expect(peak.probability).toBe(0.6);
  expect(peak.byYear).toEqual([
    { year: 2020, probability: 0.2 },
    { year: 2040, probability: 0.4 },
    { year: 2060, probability: 0.6 },
  ]);
  expect([peak.year.median, peak.year.upper80]).toEqual([
    { value: 2060, atLeast: false },
    { value: 2080, atLeast: true },
  ]);
  expect([peak.size.median, peak.size.upper80]).toEqual([
    { value: 8, atLeast: false },
    { value: 12, atLeast: true },
  ]);
});

test("a peak size is only a lower bound if a smaller trajectory is still growing", () => {
  expect(
    populationPeak(
      totals([
        [1, 2, 3],
        [1, 5, 4],
        [1, 9, 8],
      ]),
    ).size.median,
  ).toEqual({ value: 5, atLeast: true });
});

test("a peak needs two dates and finite values", () => {
  expect(() => populationPeak(path([1]))).toThrow(/two or more/);
  expect(() => populationPeak(path([1, Number.NaN]))).toThrow(/finite/);
});
