// @module-tag slow
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { madeUpWorld } from "./made-up-world.ts";
import { editedData, filesOf, popcast, run } from "./popcast.ts";

const world = madeUpWorld();
const SHORT = ["--data", world, "--trajectories", 50, "--to", 2050];

describe.each([
  ["tfr", "chi"],
  ["e0", "omega"],
])("popcast %s", (model, parameter) => {
  const args = [model, ...SHORT, "--iterations", 60];

  test("one worker and two write the same bytes", async () => {
    const [one, two] = await Promise.all([
      run([...args, "--workers", 1]),
      run([...args, "--workers", 2]),
    ]);
    expect(filesOf(two.out)).toEqual(filesOf(one.out));
  });

  test("a short fit says that it has not converged and names the parameters, as does a projection on it", async () => {
    const fit = await run(args);
    const projection = await run(["project", "Arden", ...SHORT, `--${model}`, fit.out]);
    expect(fit.manifest.results.convergence.converged).toBe(false);
    for (const { stderr } of [fit, projection])
      expect(stderr).toMatch(new RegExp(`has\\s+not\\s+converged.*\\b${parameter}\\b`, "s"));
  });

  test("draws.bin holds the draws of parameters.csv, in its order", async () => {
    const fit = await run(args);
    const { chains, length } = JSON.parse(fit.text("fit.json"));
    const bytes = readFileSync(join(fit.out, "draws.bin"));
    const rows = fit.rows("parameters.csv");
    const size = chains * length;
    expect(bytes.length).toBe(8 * size * rows.length);
    rows.forEach((row, p) => {
      const draws = Array.from({ length: size }, (_, i) => bytes.readDoubleLE(8 * (p * size + i)));
      expect(draws.reduce((a, b) => a + b) / size / row.mean).toBeCloseTo(1, 5);
    });
  });

  test("a projection on a fit uses that fit's own trajectories", async () => {
    const fit = await run(args);
    const projection = await run(["project", ...SHORT, `--${model}`, fit.out]);
    expect(projection.rows("forecast.csv").filter((row) => row.indicator === model)).toEqual(
      fit.rows("forecast.csv"),
    );
  });

  test("a location outside the pool is fitted against it, and that is said", async () => {
    const fit = await run([...args, "Corvia", "--pool", "Arden,Belmar", "--detail"]);
    expect(new Set(fit.rows("forecast.csv").map((row) => row.location))).toEqual(
      new Set(["Corvia"]),
    );
    expect(fit.stdout).toContain("not in the pool");
    const projection = await run([
      "project",
      "Corvia",
      ...SHORT,
      `--${model}`,
      fit.out,
      "--detail",
    ]);
    expect(projection.manifest.assumptions.map(({ kind }) => kind)).toContain("refitted");
  });

  test("--until ignores later data", async () => {
    const changed = editedData(
      {
        [`${model}.csv`]: (text) =>
          text.replace(/(2015-2020.*),[\d.]+/g, `$1,${model === "tfr" ? 4 : 60}`),
      },
      world,
    );
    const [first, second] = await Promise.all([
      run([...args, "--until", 2000]),
      run([...args, "--until", 2000, "--data", changed]),
    ]);
    expect(first.rows("forecast.csv")[0].year).toBe("2000");
    expect(second.text("forecast.csv")).toBe(first.text("forecast.csv"));
  });
});

test("classical recovery ends near the chosen level", async () => {
  const medianAtEnd = async (level) => {
    const fit = await run([
      "tfr",
      "Corvia",
      "--data",
      world,
      "--iterations",
      200,
      "--to",
      2300,
      "--long-run-tfr",
      level,
    ]);
    return Number(fit.rows("forecast.csv").at(-1).median);
  };
  expect(Math.abs((await medianAtEnd(1.85)) - 1.85)).toBeLessThan(0.05);
  expect(Math.abs((await medianAtEnd(2.2)) - 2.2)).toBeLessThan(0.05);
});

test("regions join a pool from a second data set, in which the user's own country wins", async () => {
  const rows = (place, levels) =>
    levels.map((tfr, t) => `${place},${2003 + 5 * t}-${2008 + 5 * t},${tfr}\n`).join("");
  const own = editedData(
    {
      "locations.csv": "location,code,parent\nHome,2,\nNorth,3,Home\nSouth,,Home\n",
      "population.csv": (text) =>
        text.replace(/(Arden|Corvia).*\n/g, "").replaceAll("Belmar,2020", "Home,2023"),
      "tfr.csv": `location,year,tfr\n${rows("Home", [5, 4.6, 4.1, 3.7])}${rows("North", [5.5, 5.2, 4.8, 4.5])}`,
      "e0.csv": null,
    },
    world,
  );
  const others = editedData(
    { "locations.csv": "location,code\nArden,1\nBelmar,2\nCorvia,3\n" },
    world,
  );
  const pool = ["--pool", "Belmar,Corvia", "--pool-data", others];
  const fit = await run([
    "tfr",
    "Home",
    ...SHORT,
    "--data",
    own,
    "--depth",
    1,
    ...pool,
    "--iterations",
    20,
  ]);
  const { series } = JSON.parse(fit.text("fit.json")).spec;
  expect(Object.fromEntries(series.map(({ location, start }) => [location, start]))).toEqual({
    Home: 2003,
    North: 2003,
    Corvia: 1960,
  });
  expect(new Set(fit.rows("forecast.csv").map((row) => row.location))).toEqual(
    new Set(["Home", "North"]),
  );
  expect(fit.stderr).toContain("no total fertility for South");
});

test("a run of the wrong kind, a damaged one and a newer one are each named as such", async () => {
  const { out, manifest } = await run(["tfr", ...SHORT, "--iterations", 20]);
  const refusal = async (flag) => {
    const { code, stderr } = await popcast(["project", ...SHORT, flag, out]);
    expect(code).toBe(2);
    return stderr;
  };
  expect(await refusal("--e0")).toContain('is a run of "popcast tfr"');
  writeFileSync(join(out, "draws.bin"), "cut short");
  expect(await refusal("--tfr")).toContain("damaged");
  writeFileSync(join(out, "run.json"), JSON.stringify({ ...manifest, format_version: 99 }));
  expect(await refusal("--tfr")).toContain("newer format");
});
