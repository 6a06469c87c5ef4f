import { conformance, readReference, referencePath } from "@popcast/testing";
import { beforeAll, expect, test } from "vitest";
import { run, trajectoryReader, worstImbalance } from "./popcast.ts";

conformance("Pakistan's provinces and districts from the 2023 census", () => {
  let result;
  let rows;
  let locations;
  beforeAll(async () => {
    result = await run([
      "project",
      "Pakistan",
      "--data",
      referencePath("data/pakistan-2023"),
      "--depth",
      2,
      "--to",
      2053,
    ]);
    rows = result.rows("forecast.csv");
    locations = readReference("data/pakistan-2023/locations.csv");
  });

  test("all 142 places start from their counts and have no negative or missing figure", () => {
    expect(new Set(rows.map((row) => row.location)).size).toBe(142);
    const read = trajectoryReader(result);
    const counts = new Map();
    for (const row of readReference("data/pakistan-2023/population.csv"))
      counts.set(row.location, (counts.get(row.location) ?? 0) + Number(row.population));
    for (const [name, count] of counts)
      expect(read(name, "population")[0][0], name).toBeCloseTo(count, 3);
    expect(
      rows.filter(
        (row) =>
          !(
            Number.parseFloat(row.lower95) >=
            (/migration|growth/.test(row.indicator) ? -Infinity : 0)
          ),
      ),
    ).toEqual([]);
  });

  test("regions add up to their parent, and their accounts balance, in every trajectory", () => {
    const read = trajectoryReader(result);
    for (const { location } of locations) {
      expect(worstImbalance(read, location), location).toBeLessThan(1e-11);
      const regions = locations.filter(({ parent }) => parent === location);
      for (const indicator of regions.length > 0
        ? ["population", "births", "deaths", "net_migration"]
        : []) {
        const parts = regions.map((region) => read(region.location, indicator));
        const gaps = read(location, indicator).flatMap((values, t) =>
          [...values].map((value, j) =>
            Math.abs(parts.reduce((sum, part) => sum + part[t][j], -value)),
          ),
        );
        expect(Math.max(...gaps), `${location} ${indicator}`).toBeLessThan(1e-4);
      }
    }
  });

  test("provincial fertility straddles the nation's, though the surveys lie below the UN's series", () => {
    const tfr = (name) =>
      Number(rows.find((row) => row.location === name && row.indicator === "tfr").median);
    for (const name of ["Balochistan", "Khyber Pakhtunkhwa"])
      expect(tfr(name)).toBeGreaterThan(tfr("Pakistan"));
    for (const name of ["Punjab", "Islamabad Capital Territory"])
      expect(tfr(name)).toBeLessThan(tfr("Pakistan"));
  });

  test("the census's missing infants are warned of, and the report stays under 5 MB", () => {
    expect(result.stderr).toMatch(/poorly\s+reported.*Infants/s);
    expect(Buffer.byteLength(result.text("report.html"))).toBeLessThan(5e6);
  });
});

conformance("the UN's annual tables of 2024", () => {
  test.each(["tfr", "e0"])("%s is fitted on periods that end in 2023", async (model) => {
    const fit = await run([
      model,
      "Pakistan",
      "--data",
      referencePath("data/wpp2024"),
      "--pool",
      "Southern Asia",
      "--iterations",
      200,
    ]);
    const [first] = fit.rows("forecast.csv");
    const file = model === "tfr" ? "tfrprojMed" : "e0Fproj";
    const un = readReference(`data/wpp2024/${file}.txt`).find((row) => row.country_code === "586");
    expect([first.year, first.year_span]).toEqual(["2023", "5"]);
    expect(Math.abs(first.median / un[2026] - 1)).toBeLessThan(0.05);
  });
});
