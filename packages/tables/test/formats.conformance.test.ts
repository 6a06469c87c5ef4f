import { readFileSync } from "node:fs";
import { conformance, readReference, readReferenceFolder, referencePath } from "@popcast/testing";
import { expect, test } from "vitest";
import {
  e0Series,
  findLocation,
  locationInputs,
  openDataset,
  readDataset,
  readTable,
  tfrSeries,
} from "../src/index.ts";
import { ageRows, file, GRID, POPULATION, singles } from "./helpers.ts";

const published = (name: string, as = name) => ({
  name: as,
  bytes: readFileSync(referencePath(`data/formats/${name}`)),
});

conformance("publishers' files", () => {
  test("the World Bank's population is a row for each country and year that has one", () => {
    const table = readTable(published("worldbank-population.csv"));
    const rows = table.rowsBy("code").get("AFG") ?? [];
    expect(table.columns).toEqual(["location", "code", "year", "population"]);
    expect([rows.length, table.years(rows[0]).start, table.number(rows[0], "population")]).toEqual([
      57, 1960, 8996351,
    ]);
  });

  test("a century of Australian death rates is a mortality table", () => {
    const census = file(
      "population.csv",
      [POPULATION, ...ageRows("Australia,2020", singles())].join("\n"),
    );
    const dataset = readDataset([census, published("hmd-australia-Mx_1x1.txt", "mortality.txt")]);
    const { mortality = [], warnings } = locationInputs(dataset, dataset.locations[0], {
      step: 1,
      to: 2030,
    });
    expect(warnings).toEqual([]);
    expect([
      mortality.length,
      mortality[0].year,
      mortality[0].female[0],
      mortality[0].male[0],
    ]).toEqual([100, 1921, 0.059987, 0.076533]);
  });

  test("the UN's 2024 indicators give its estimates, and not its projection for 2024", async () => {
    const dataset = await openDataset([
      published("WPP2024_Demographic_Indicators_Medium.sample.csv"),
    ]);
    const [pakistan, annual] = [findLocation(dataset, 586), { baseYear: 2024, step: 1 }];
    expect(tfrSeries(dataset, pakistan, annual)).toMatchObject({
      start: 2020,
      values: [3.765, 3.72, 3.6617, 3.6052],
    });
    expect(e0Series(dataset, pakistan, annual)?.female[0]).toBe(68.4472);
  });

  test.each(["tfr.txt", "e0F.txt"])(
    "every row of the regional %s is a series as written",
    (name) => {
      const dataset = readDataset(
        readReferenceFolder("data/regions").map((one) => file(one.name, one.text)),
      );
      for (const row of readReference(`data/regions/${name}`)) {
        const country = row.country ?? row.country_name;
        const location = dataset.locations.find(
          (one) =>
            (one.parent ?? one.name) === country &&
            (one.name === row.name ||
              (one.code === `${row.country_code}-${row.reg_code}` && country !== "Australia")),
        );
        const periods = Object.keys(row).filter((key) => /^\d/.test(key) && row[key] !== "");
        const series = (name === "tfr.txt" ? tfrSeries : e0Series)(dataset, location, GRID);
        expect([series.start, series.values ?? series.female], row.name).toEqual([
          Number.parseInt(periods[0], 10),
          periods.map((period) => Number(row[period])),
        ]);
      }
    },
  );
});
