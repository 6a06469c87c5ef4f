// @module-tag slow
import { spawnSync } from "node:child_process";
import { readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { dividedCountry, STATES } from "../../cli/test/divided-country.ts";
import { outlineOf } from "../src/site/markdown.ts";
import { inManual } from "../src/site/paths.ts";
import { shellFor } from "./examples.ts";

const hasParallel = spawnSync("parallel", ["--version"]).stdout?.includes("GNU parallel");

test.skipIf(!hasParallel)("the recipe for a cluster gives the rows of one whole run", () => {
  const { blocks } = outlineOf(readFileSync(inManual("tasks/large-runs.md"), "utf8"));
  const recipe = blocks.find(({ code }) => code.startsWith("parallel ")).code;
  const { cwd, run } = shellFor({ files: [] });
  renameSync(dividedCountry(), join(cwd, "my-folder"));
  writeFileSync(join(cwd, "states.txt"), `${STATES.join("\n")}\n`);
  for (const line of [
    `set -e\n${recipe}`,
    "popcast forecast --data my-folder --depth 2 --to 2035 --out whole",
  ]) {
    const { status, stderr } = run(line);
    expect(status, stderr).toBe(0);
  }
  const lines = (file) => readFileSync(join(cwd, file), "utf8").split("\n").sort();
  const regions = lines("whole/forecast.csv").filter((line) => !line.startsWith("Arden,"));
  expect(regions.length).toBeGreaterThan(10_000);
  expect(lines("forecast.csv").join("\n") === regions.join("\n")).toBe(true);
});
