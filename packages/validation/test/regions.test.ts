import { expect, test } from "vitest";
import { backtestRegions, planRegionBacktest, runRegionJob } from "../src/index.ts";
import { datasetOf } from "./regional-data.ts";

const census = (place, year, size) =>
  ["female", "male"].flatMap((sex) =>
    Array.from(
      { length: 17 },
      (_, group) => `${place},${year},${sex},${5 * group},${size * (90 - 5 * group)}`,
    ),
  );
const tables = (north2020 = 121) => ({
  locations: ["location,parent", "Arden,", "North,Arden", "South,Arden"],
  population: [
    "location,year,sex,age,population",
    ...[
      [2000, 100],
      [2010, 110],
      [2020, north2020],
    ].flatMap(([year, size]) => [...census("North", year, size), ...census("South", year, 100)]),
  ],
  tfr: ["location,year,tfr", "Arden,1998,2.6"],
  e0: ["location,year,sex,e0", "Arden,1998,female,80", "Arden,1998,male,76"],
});
const OPTIONS = { until: 2010, trajectories: 40, projection: { step: 5 }, migration: "given" };
const result = backtestRegions(datasetOf(tables()), OPTIONS);
const shareOf = (model) =>
  result.outcomes.find(
    (one) => one.indicator === "share" && one.model === model && one.location.name === "North",
  );

test("each baseline gives the share that its formula does", () => {
  const all = 221 * 1700;
  const damped = 1.1 * 1.1 ** ((0.95 * (1 - 0.95 ** 10)) / 0.05 / 10);
  expect(shareOf("fixed_shares").median / all).toBeCloseTo(110 / 210, 9);
  expect(shareOf("damped_trend").median / all).toBeCloseTo(damped / (1 + damped), 9);
  expect(shareOf("hamilton_perry").median / all).toBeCloseTo(121 / 221, 4);
});

test("totals and every age group are scored, for popcast and each baseline", () => {
  const overall = result.scores.filter(({ horizon, age }) => horizon === 10 && age === undefined);
  expect(overall.map(({ indicator, n }) => `${indicator} ${n}`)).toEqual(
    ["population 2", "share 2", "population_by_age 32"].flatMap((row) => [row, row, row, row]),
  );
});

test("the scores are the same when the regions are shared among jobs", () => {
  const { jobs, score } = planRegionBacktest(datasetOf(tables()), OPTIONS);
  const [whole] = jobs;
  const [first, second] = [["Arden", "North"], ["South"]].map((only) =>
    runRegionJob(structuredClone({ ...whole, forecast: { ...whole.forecast, only } })),
  );
  expect(score([{ ...first, draws: new Map([...first.draws, ...second.draws]) }])).toEqual(result);
  expect(() => score([first])).toThrow(/lack South/);
});

test("the forecast does not see the later census", () => {
  const forecasts = ({ outcomes }) =>
    outcomes.filter(({ indicator }) => indicator !== "share").map(({ median }) => median);
  expect(forecasts(backtestRegions(datasetOf(tables(300)), OPTIONS))).toEqual(forecasts(result));
});

test("says which baselines one census cannot give", () => {
  const { scores, remarks } = backtestRegions(datasetOf(tables()), {
    ...OPTIONS,
    until: 2000,
    to: 2010,
  });
  expect([...new Set(scores.map(({ model }) => model))]).toEqual(["popcast", "fixed_shares"]);
  expect(remarks.filter(({ kind }) => kind === "regions-baseline-absent")).toHaveLength(2);
});

test("refuses where there is nothing to score", () => {
  expect(() => backtestRegions(datasetOf(tables()), { until: 2020 })).toThrow(
    /No region has a count after 2020/,
  );
  expect(() => backtestRegions(datasetOf(tables()), { until: 2010, locations: ["North"] })).toThrow(
    /North has no regions/,
  );
});
