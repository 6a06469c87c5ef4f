import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseHTML } from "linkedom";
import { beforeAll, describe, expect, test } from "vitest";
import { madeUpWorld, PLACES } from "./made-up-world.ts";
import {
  editedData,
  filesOf,
  newPath,
  popcast,
  run,
  scratch,
  trajectoryReader,
  worstImbalance,
} from "./popcast.ts";

const QUICK = ["--trajectories", 50, "--to", 2050];

describe("the built-in sample", () => {
  let sample;
  beforeAll(async () => {
    sample = await run([]);
  });

  test("it starts from the 2023 count and reaches 2100", () => {
    const totals = sample
      .rows("forecast.csv")
      .filter((row) => row.indicator === "population" && row.sex === "both" && row.age === "");
    expect(totals[0]).toMatchObject({
      location: "Pakistan",
      code: "586",
      year: "2023",
      year_span: "0",
      lower95: "241499431",
      upper95: "241499431",
    });
    expect(totals.at(-1).year).toBe("2103");
    expect(sample.stdout).toMatch(/^2100\* +[\d.]+ +[\d.]+ to [\d.]+ +[\d.]+ to [\d.]+$/m);
  });

  test("it says that its ages are reconstructed, and by how much the total was missed", () => {
    const { carriedTotal, countedTotal } = sample.manifest.results.locations[0].reconstruction;
    const miss = `${(100 * (1 - carriedTotal / countedTotal)).toFixed(1)}% below the count of 241,499,431`;
    for (const text of [
      sample.stderr.replace(/\s+/g, " "),
      sample.text("report.html"),
      sample.text("run.json"),
    ]) {
      expect(text).toContain("The 2023 age structure is reconstructed");
      expect(text).toContain(miss);
    }
  });

  test("forecast.csv has the contract's columns, with ordered quantiles in every row", () => {
    expect(sample.text("forecast.csv").split("\n")[0]).toBe(
      "location,code,indicator,sex,age,age_span,year,year_span,mean,lower95,lower80,median,upper80,upper95",
    );
    const rows = sample.rows("forecast.csv");
    expect(rows.map((row) => row.indicator)).toEqual(
      expect.arrayContaining([
        "population",
        "births",
        "deaths",
        "net_migration",
        "tfr",
        "e0",
        "srb",
        "growth_rate",
        "median_age",
        "total_dependency_ratio",
        "broad_age_share",
      ]),
    );
    const disordered = rows.filter(
      (row) =>
        !(
          +row.lower95 <= +row.lower80 &&
          +row.lower80 <= +row.median &&
          +row.median <= +row.upper80 &&
          +row.upper80 <= +row.upper95
        ),
    );
    expect(disordered).toEqual([]);
  });

  test("births, deaths and migration account for the change in every trajectory", () => {
    expect(worstImbalance(trajectoryReader(sample), "Pakistan")).toBeLessThan(1e-12);
  });

  test("the report draws its main charts without scripts, and loads nothing", () => {
    const { document } = parseHTML(sample.text("report.html"));
    const titles = [...document.querySelectorAll("figure svg")].map(
      (svg) => svg.getAttribute("aria-label").split(".")[0],
    );
    expect(titles.slice(0, 4)).toEqual([
      "Population",
      "Age and sex in 2053",
      "Total fertility",
      "Life expectancy at birth",
    ]);
    expect(document.querySelector("[src], [href]")).toBeNull();
  });
});

describe("repeatability", () => {
  const args = ["project", "--data", madeUpWorld(), ...QUICK];

  test("one worker and two write the same bytes, and another seed does not", async () => {
    const [one, two, reseeded] = await Promise.all([
      run([...args, "--workers", 1]),
      run([...args, "--workers", 2]),
      run([...args, "--seed", 2]),
    ]);
    expect(filesOf(two.out)).toEqual(filesOf(one.out));
    expect(reseeded.text("forecast.csv")).not.toBe(one.text("forecast.csv"));
  });

  test("a location's forecast does not depend on which others are asked for", async () => {
    const [all, alone] = await Promise.all([run(args), run([...args, "belmar"])]);
    expect([...new Set(all.rows("forecast.csv").map((row) => row.location))]).toEqual(PLACES);
    expect(alone.rows("forecast.csv")).toEqual(
      all.rows("forecast.csv").filter((row) => row.location === "Belmar"),
    );
  });
});

describe("printing", () => {
  test("CSV and JSON stand alone on standard output", async () => {
    const [csv, json] = await Promise.all([
      run([...QUICK, "--format", "csv"]),
      run([...QUICK, "--format", "json"]),
    ]);
    const lines = csv.stdout.trim().split("\n");
    expect(lines).toHaveLength(8);
    expect(csv.text("forecast.csv").split("\n")).toEqual(expect.arrayContaining(lines));
    expect(JSON.parse(json.stdout).forecast[0]).toMatchObject({
      location: "Pakistan",
      year: 2023,
      year_span: 0,
    });
  });

  test("a location's name stays text in the table and the report", async () => {
    const name = "=1+1</script><b>";
    const rename = (text) => text.replaceAll("Arden", name);
    const data = editedData(
      { "population.csv": rename, "tfr.csv": rename, "e0.csv": rename },
      madeUpWorld(),
    );
    const result = await run(["project", name, "--data", data, ...QUICK]);
    const { document } = parseHTML(result.text("report.html"));
    expect(document.querySelector("h1").textContent).toBe(name);
    expect(document.querySelector("b")).toBeNull();
    expect(result.rows("forecast.csv")[0].location).toBe(`'${name}`);
  });
});

describe("bad input exits 2, names the cause and writes nothing", () => {
  const data = (edits) => ["--data", editedData(edits)];
  const config = (text) => ["--config", join(editedData({ "config.json": text }), "config.json")];
  test.each([
    [
      "a missing table",
      () => data({ "population.csv": null }),
      /no population table.*population\.csv/,
    ],
    ["no mortality", () => data({ "mortality.csv": null }), /Pakistan has no mortality data/],
    [
      "no fertility",
      () => data({ "tfr.csv": null, "fertility.csv": null }),
      /Pakistan has no total fertility/,
    ],
    ["a near miss of a name", () => ["Pakistn"], /Pakistn.*Pakistan/],
    ["a country outside the sample", () => ["Nigeria"], /add --data wpp2019/],
    [
      "a negative count",
      () => data({ "population.csv": (text) => text.replace("female,5-9,", "female,5-9,-") }),
      /population\.csv.*line 8.*negative/,
    ],
    [
      "a gap in the ages",
      () => data({ "population.csv": (text) => text.replace(/.*female,20-24.*\n/, "") }),
      /population\.csv.*20-24/,
    ],
    ["a missing folder", () => ["--data", "nowhere"], /no such folder/],
    ["an end before the start", () => ["--to", 2000], /cannot end in 2000/],
    ["a flag that is not a number", () => ["--trajectories", "many"], /whole number/],
    ["a folder that is not a fit", () => ["--tfr", scratch], /not a popcast run/],
    ["a misspelt setting", () => config('{"project": {"agePatern": "constant"}}'), /agePatern/],
    [
      "bad input met in a worker",
      () => ["--data", editedData({ "e0.csv": null }, madeUpWorld()), "--workers", 2],
      /Arden has no mortality data/,
    ],
  ])("%s", async (_, args, message) => {
    const parent = newPath();
    mkdirSync(parent);
    const { code, stdout, stderr } = await popcast([
      "project",
      ...args(),
      "--out",
      join(parent, "run"),
    ]);
    expect(stderr).toMatch(message);
    expect({ code, stdout, written: readdirSync(parent) }).toEqual({
      code: 2,
      stdout: "",
      written: [],
    });
  });
});

describe("earlier runs", () => {
  test("a run is replaced only with --force, and only by a complete one", async () => {
    const { out } = await run(QUICK);
    const before = filesOf(out);
    expect(await popcast([...QUICK, "--seed", 2, "--out", out])).toMatchObject({
      code: 2,
      stderr: expect.stringContaining("--force"),
    });
    expect(
      (await popcast(["--data", editedData({ "mortality.csv": null }), "--out", out, "--force"]))
        .code,
    ).toBe(2);
    expect(filesOf(out)).toEqual(before);
    expect((await popcast([...QUICK, "--seed", 2, "--out", out, "--force"])).code).toBe(0);
    expect(JSON.parse(readFileSync(join(out, "run.json"))).settings.seed).toBe(2);
  });

  test("a folder that is not a run is never cleared", async () => {
    const out = newPath();
    mkdirSync(out);
    writeFileSync(join(out, "thesis.txt"), "mine");
    expect((await popcast([...QUICK, "--out", out, "--force"])).code).toBe(2);
    expect(readdirSync(out)).toEqual(["thesis.txt"]);
  });

  test("without --out, each run gets a new folder", async () => {
    await Promise.all([popcast(QUICK), popcast(QUICK)]);
    expect(readdirSync(join(scratch, "runs"))).toEqual(["pakistan", "pakistan-2"]);
    expect(existsSync(join(scratch, "runs/pakistan-2/report.html"))).toBe(true);
  });
});
