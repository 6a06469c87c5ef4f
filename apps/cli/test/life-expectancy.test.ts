// @module-tag slow
import { writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { madeUpWorld } from "./made-up-world.ts";
import { newPath, popcast, run } from "./popcast.ts";

const SHORT = ["--data", madeUpWorld(), "--trajectories", 20, "--to", 2030, "--workers", 1];
const FIT = [...SHORT, "--iterations", 40, "--chains", 2];

function hivFile(lastArt = 90) {
  const file = `${newPath("hiv")}.csv`;
  const rows = ["1980-1985,0,0", "2000-2005,20,0", "2015-2020,20,40", `2025-2030,20,${lastArt}`];
  writeFileSync(
    file,
    ["location,year,prevalence,art", ...rows.map((row) => `Arden,${row}`)].join("\n"),
  );
  return file;
}

test("e0 fits period data in single years, with HIV, and records the file as an input", async () => {
  const file = hivFile();
  const fit = await run(["e0", ...FIT, "--step", 1, "--hiv", file, "--without-covid"]);
  expect(fit.rows("parameters.csv").map(({ parameter }) => parameter)).toContain("beta");
  expect(fit.rows("forecast.csv").at(-1)).toMatchObject({ year: "2030", year_span: "1" });
  expect(fit.manifest.inputs.map((input) => input.file)).toContain(file);
  expect(fit.text("run.json")).toMatch(/leftOutYears/);
  expect(fit.text("run.json")).not.toMatch(/"untreated"/);
});

test("project follows the file's future treatment", async () => {
  const levels = [];
  for (const art of [40, 90]) {
    const { rows } = await run(["project", "Arden", ...SHORT, "--hiv", hivFile(art)]);
    levels.push(rows("forecast.csv").findLast((row) => row.indicator === "e0").median);
  }
  expect(levels[1] - levels[0]).toBeGreaterThan(4);
});

test("a backtest says that it was told later prevalence", async () => {
  const { text } = await run(["validate", "e0", ...FIT, "--until", 2005, "--hiv", hivFile()]);
  expect(text("run.json")).toMatch(/given the HIV prevalence/);
});

test("fixed rates refuse --hiv, which they would ignore", async () => {
  const { code, stderr } = await popcast(["project", "--deterministic", "--hiv", hivFile()]);
  expect(code).toBe(2);
  expect(stderr).toMatch(/--hiv needs the fitted models/);
});
