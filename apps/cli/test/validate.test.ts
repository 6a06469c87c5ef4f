// @module-tag slow
import { writeFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { editedData, newPath, popcast, run } from "./popcast.ts";
import { PLACES, twoSidedWorld, UNTIL } from "./validate-world.ts";

const QUICK = ["--iterations", 40, "--chains", 1, "--trajectories", 200, "--workers", 1];
const WORLD = twoSidedWorld();
const validate = (subject, data, ...more) =>
  run(["validate", subject, "--data", data, "--until", UNTIL, ...QUICK, ...more]);
const runs = {};
const plain = (subject) => {
  runs[subject] ??= validate(subject, WORLD);
  return runs[subject];
};
const forecastsOf = ({ rows }) =>
  rows("outcomes.csv")
    .filter(({ indicator }) => indicator !== "population_observed_migration")
    .map(({ observed: _o, error: _e, crps: _c, percentile: _p, ...forecast }) => forecast);

describe("later data", () => {
  test("do not set the periods, even as a census in an odd year", async () => {
    const odd = editedData(
      { "population.csv": (text) => text.replaceAll(",2020,", ",2022,") },
      WORLD,
    );
    expect(forecastsOf(await validate("tfr", odd))).toEqual(forecastsOf(await plain("tfr")));
  });
});

test("scores.csv has each model by horizon and overall, on the same outcomes", async () => {
  const { text, rows } = await plain("tfr");
  expect(text("scores.csv").split("\n")[0]).toBe(
    "indicator,model,horizon,n,mae,rmse,crps,above_median,coverage80,coverage95,below95,above95",
  );
  expect(rows("scores.csv").map(({ model, horizon, n }) => `${model} ${horizon} ${n}`)).toEqual(
    ["popcast", "no_change", "drift", "arima"].flatMap((model) => [
      ...[5, 10, 15, 20, 25, 30].map((horizon) => `${model} ${horizon} 3`),
      `${model} all 18`,
    ]),
  );
});

test("each forecast is scored against the observation of its own period", async () => {
  const { rows, text } = await plain("tfr");
  const forecast = rows("forecast.csv");
  const own = rows("outcomes.csv").filter(({ model }) => model === "popcast");
  for (const { location, year, horizon, observed, median } of own) {
    const [p, t] = [PLACES.indexOf(location), (year - 1960) / 5];
    const tfr = 2 + 4.5 / (1 + Math.exp(0.6 * (t - 7 + 2 * p))) + 0.05 * Math.sin(7 * t + p);
    expect(Number(observed)).toBeCloseTo(tfr, 5);
    expect(Number(horizon)).toBe(year - UNTIL + 5);
    expect(median).toBe(
      forecast.find((row) => row.location === location && row.year === year).median,
    );
  }
  const errors = own.map(({ observed, median }) => Math.abs(observed - median));
  const all = rows("scores.csv").find(({ horizon }) => horizon === "all");
  expect(Number(all.mae)).toBeCloseTo(errors.reduce((a, b) => a + b) / 18, 5);
  const misses = rows("misses.csv");
  expect(misses.map(({ location }) => location).sort()).toEqual(PLACES);
  expect(Math.abs(misses[0].error)).toBeCloseTo(Math.max(...errors), 5);
  expect(text("report.html")).toContain("worst misses");
});

test("population is scored in relative terms, with forecast and with observed migration", async () => {
  const outcomes = (await plain("population")).rows("outcomes.csv");
  expect(new Set(outcomes.map(({ indicator }) => indicator))).toEqual(
    new Set(["population", "population_observed_migration"]),
  );
  for (const { observed, median, error } of outcomes)
    expect(Number(error)).toBeCloseTo(Math.log(observed / median), 5);
});

test("a population backtest takes --mortality, on patterns from its own earlier data", async () => {
  const [usual, blended] = [
    await plain("population"),
    await validate("population", WORLD, "--mortality", "blend"),
  ].map(({ rows }) => rows("outcomes.csv").map(({ median }) => Number(median)));
  expect(blended).not.toEqual(usual);
  for (const [i, median] of blended.entries()) expect(median / usual[i]).toBeCloseTo(1, 1);
});

test("migration is scored per 1,000 a year", async () => {
  const { rows } = await plain("migration");
  const [[first], [forecast]] = [rows("outcomes.csv"), rows("forecast.csv")];
  const people = 2 * 100 * 855 * Math.exp(0.6 + 0.01 * Math.sin(42));
  const migrants = 1000 * Math.cos(18);
  expect(Number(first.observed)).toBeCloseTo(200 * Math.log(people / (people - migrants)), 5);
  expect(Number(first.median)).toBeCloseTo(200 * Math.log1p(forecast.median), 3);
});

test("a named location outside the pool is scored alone, up to --to, under the preset", async () => {
  const flags = ["--pool", "Arden,Belmar", "--to", 2000, "--preset", "adil-2017", "--workers", 2];
  const { rows, manifest } = await validate("e0", WORLD, "corvia", ...flags);
  expect(new Set(rows("outcomes.csv").map((row) => `${row.location} ${row.horizon}`))).toEqual(
    new Set(["Corvia 5", "Corvia 10"]),
  );
  expect(rows("parameters.csv").some(({ location }) => location === "Corvia")).toBe(false);
  expect(manifest.derived.options.e0.preset).toBe("adil-2017");
});

test("data with only life tables are backtested against a second data set, which is cut too", async () => {
  const own = editedData({ "e0.csv": null }, WORLD);
  const [first, second] = [
    await validate("population", own, "Arden", "--pool-data", WORLD),
    await validate("population", own, "Arden", "--pool-data", twoSidedWorld(1.04)),
  ];
  expect(first.rows("forecast.csv")).toHaveLength(2 * 7);
  expect(second.text("forecast.csv")).toBe(first.text("forecast.csv"));
});

test.each([
  [["population", "--data", editedData({ "e0.csv": null }, WORLD), "--until", 1990], /--pool-data/],
  [["tfr", "--data", WORLD], /--until/],
  [["tfr", "--until", 1990], /needs --data/],
  [["tfr", "--data", WORLD, "--until", 2020], /no total fertility after 2020/],
  [["e0", "--data", WORLD, "--until", 1950], /1950/],
  [["tfr", "--data", WORLD, "--until", 1990, "--base-year", 2020], /after --until/],
  [["population", "--data", WORLD, "--until", 1990, "--pool", "Corvia"], /death rates by age/],
])("a backtest that cannot be made is refused (%#)", async (args, message) => {
  const { code, stderr } = await popcast(["validate", ...args]);
  expect(stderr.replace(/\s+/g, " ")).toMatch(message);
  expect(code).toBe(2);
});

test("--outcomes leaves out the years that have not come, unless --to names them", async () => {
  const file = `${newPath("totals")}.csv`;
  const rows = [2020, 2100].map((year) => `${PLACES[0]},${year},5000000`);
  writeFileSync(file, ["location,year,population", ...rows].join("\n"));
  const scored = async (...more) => {
    const { rows } = await run([
      ...["validate", "population", PLACES[0], "--data", WORLD, "--until", UNTIL],
      ...["--outcomes", file, "--as", "project", "--trajectories", 20, "--workers", 1, ...more],
    ]);
    return [...new Set(rows("outcomes.csv").map(({ year }) => Number(year)))];
  };
  expect(await scored()).toEqual([2020]);
  expect(await scored("--to", 2100)).toEqual([2020, 2100]);
});
