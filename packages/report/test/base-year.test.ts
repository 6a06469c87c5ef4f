import { planForecast, runForecast } from "@popcast/forecast";
import { openRun, writeRun } from "@popcast/runs";
import { openTable, readDataset } from "@popcast/tables";
import { describe, expect, test } from "vitest";
import { digest, reportOfRun } from "../src/index.ts";

const TO = 2030;
const SIZES = { North: 301, South: 703, Isle: 4 };
/** Each sex has `size` times 40, 39, … 24 persons in its 17 groups: 544 in all, and 39 at ages 5-9. */
const people = Object.entries(SIZES).flatMap(([place, size]) =>
  ["female", "male"].flatMap((sex) =>
    Array.from({ length: 17 }, (_, g) => `${place},2020,${sex},${5 * g},${size * (40 - g)}`),
  ),
);
const dataset = readDataset(
  Object.entries({
    "locations.csv": "location,parent\nArden,\nNorth,Arden\nSouth,Arden\nIsle,Arden",
    "population.csv": ["location,year,sex,age,population", ...people].join("\n"),
    "tfr.csv": "location,year,tfr\nArden,2018,2.5",
    "e0.csv": "location,year,sex,e0\nArden,2018,female,72\nArden,2018,male,68",
  }).map(([name, text]) => ({ name, bytes: new TextEncoder().encode(text) })),
);

async function digests(options) {
  const plan = planForecast(dataset, {
    to: TO,
    depth: 1,
    trajectories: 60,
    uncertainty: ["base", "regions"],
    ageGroups: [{ age: 5, ageSpan: 5 }, { age: 65 }],
    groups: { Coast: ["North", "Isle"] },
    ...options,
  });
  const all = [];
  const keep = (places) => [...places].map((one) => digest(one.location, one.forecast, TO));
  for await (const kept of runForecast(plan, { keep })) all.push(...kept);
  return all;
}

function countsOf(size) {
  return { all: 2 * 544 * size, "5-9": 2 * 39 * size, "65+": 2 * 102 * size };
}

describe("the figure of the base year", () => {
  test("is the count in the tables, the workbook and a stored run's report, though its error is drawn", async () => {
    const all = await digests();
    const files = writeRun({
      command: "forecast",
      settings: { command: "forecast", arguments: [], to: TO, ages: "5-9,65+" },
      forecasts: all.map(({ files }) => files),
      results: { locations: all.map(({ results }) => results) },
      workbook: true,
    });
    const workbook = { name: "results.xlsx", bytes: files["results.xlsx"] };
    const sheet = await openTable(workbook, { sheet: "ages 5-9" });
    const stored = reportOfRun(openRun(files)).tables[0].rows;
    const sizes = { ...SIZES, Arden: 1008, Coast: 305 };
    expect(all).toHaveLength(5);
    for (const { summary, results } of all) {
      const { location } = results;
      const counts = countsOf(sizes[location]);
      expect(results.base_population).toEqual(counts);
      if (location !== "Arden") expect(summary.headline[0].median).not.toBeCloseTo(counts.all, 0);
      expect(summary.overview.rows[0][1]).toBe(counts.all.toLocaleString("en"));
      expect(summary.ageOverviews[0].rows[0][1]).toBe(counts["5-9"].toLocaleString("en"));
      expect(stored.find(([name]) => name === location)[1]).toBe(counts.all.toLocaleString("en"));
      const row = sheet.rows.find(
        (one) =>
          sheet.text(one, "location") === location &&
          sheet.text(one, "figure") === "median" &&
          sheet.text(one, "year") === "2020",
      );
      expect(sheet.number(row, "population")).toBe(counts["5-9"]);
    }
  });

  test("includes those whom the census is said to have missed", async () => {
    const [top, north] = await digests({ base: { coverage: 0.8 } });
    expect(top.results.base_population).toEqual(countsOf(1008 / 0.8));
    expect(north.results.base_population).toEqual(countsOf(301 / 0.8));
  });

  test("tells of a place that is too small for intervals without chance in births and deaths", async () => {
    const kinds = (await digests({ trajectories: 5 })).map(({ summary }) => [
      summary.location.name,
      summary.place.remarks.some(({ kind }) => kind === "chance-left-out"),
    ]);
    expect(kinds.filter(([, isSaid]) => isSaid)).toEqual([["Isle", true]]);
  });

  test("is not drawn as an observation for a group, whose median is only near it", async () => {
    const coast = (await digests()).at(-1).summary.place;
    const fan = coast.figures.find(({ title }) => title === "Population");
    expect(fan.series[0].observed).toEqual([]);
  });
});
