import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { openRun } from "@popcast/runs";
import { expect, test } from "vitest";
import { durationText, withTimeLeft } from "../src/terminal/time-left.ts";
import { createGate } from "../src/workers/gate.ts";
import { withShelf } from "../src/workers/shelf.ts";
import { dividedCountry } from "./divided-country.ts";
import { newPath, popcast, run } from "./popcast.ts";

const opened = ({ out }) =>
  openRun((file) => (existsSync(join(out, file)) ? readFileSync(join(out, file)) : undefined));

test("a country's regions, shared among workers, give the files of one worker", {
  tags: "slow",
}, async () => {
  const args = [
    "project",
    "--data",
    dividedCountry([9, 30, 2]),
    "--depth",
    2,
    "--trajectories",
    2200,
  ];
  const [one, three] = await Promise.all(
    [1, 3].map((workers) => run([...args, "--workers", workers])),
  );
  expect(three.manifest).toEqual(one.manifest);
  expect(one.manifest.results.locations.at(-1).location).toBe("Rest of South");
});

test("--gzip compresses the same tables, which open and go into the workbook", {
  tags: "slow",
}, async () => {
  const args = ["project", "--depth", 1, "--to", 2040, "--trajectories", 20, "--xlsx"];
  const [plain, zipped] = await Promise.all([run(args), run([...args, "--gzip"])]);
  const unzipped = gunzipSync(readFileSync(join(zipped.out, "forecast.csv.gz")));
  expect(unzipped.toString()).toBe(plain.text("forecast.csv"));
  expect(Object.keys(zipped.manifest.files)).not.toContain("forecast.csv");
  expect(opened(zipped).forecast()).toEqual(opened(plain).forecast());
  expect(zipped.manifest.files["results.xlsx"]).toBe(plain.manifest.files["results.xlsx"]);
});

test("--summaries-only leaves out the trajectories, and nothing else", {
  tags: "slow",
}, async () => {
  const args = ["project", "--to", 2040, "--trajectories", 20];
  const [whole, light] = await Promise.all([run(args), run([...args, "--summaries-only"])]);
  expect(existsSync(join(light.out, "trajectories.bin"))).toBe(false);
  expect(opened(light).trajectories()).toEqual([]);
  expect(light.text("forecast.csv")).toBe(whole.text("forecast.csv"));
});

test("a run that cannot fit is refused before it starts, and the advice gets past the refusal", {
  tags: "slow",
}, async () => {
  const args = [
    "forecast",
    "--data",
    dividedCountry(),
    "--depth",
    2,
    "--to",
    2022,
    "--memory",
    0.5,
  ];
  const out = newPath();
  const { code, stderr } = await popcast([...args, "--trajectories", 100_000, "--out", out]);
  expect([code, existsSync(out)]).toEqual([2, false]);
  const [, fitting] = /needs about [\d.]+ GB.*fit with --trajectories (\d+)/.exec(stderr);
  await run([...args, "--trajectories", fitting]);
  const more = await popcast([...args, "--trajectories", Math.round(1.2 * fitting)]);
  expect(more.code).toBe(2);
});

test("tasks wait for a worker and for memory, and a small one passes a large one", async () => {
  const gate = createGate(2, 10);
  const [running, finish, seen] = [new Set(), {}, []];
  const tasks = Object.entries({ a: 7, b: 6, c: 3, d: 12, e: 1 }).map(([name, bytes]) =>
    gate(bytes, async () => {
      running.add(name);
      await new Promise((resolve) => Object.assign(finish, { [name]: resolve }));
      running.delete(name);
    }),
  );
  for (const name of ["a", "c", "b", "e", "d"]) {
    await new Promise((resolve) => setImmediate(resolve));
    seen.push([...running].sort().join(""));
    finish[name]();
  }
  await Promise.all(tasks);
  expect(seen).toEqual(["ac", "bc", "be", "e", "d"]);
});

test("a shelf gives back what was put on it, and leaves no file", () => {
  const path = newPath("shelf");
  const all = Float64Array.of(1, 2, 3, 4, 5);
  const into = new Float64Array(6);
  withShelf(path, ({ put, take }) => {
    const [first, second] = [put(all.subarray(3)), put(all.subarray(0, 3))];
    take(second, into.subarray(1, 4));
    take(first, into.subarray(4));
  });
  expect([...into]).toEqual([0, 1, 2, 3, 4, 5]);
  expect(existsSync(path)).toBe(false);
});

test("the time left follows from the pace so far, and is logged twice a minute", () => {
  const [shown, logged] = [[], []];
  let now = 100;
  const progress = { update: (_, __, text) => shown.push(text), log: (line) => logged.push(line) };
  const update = withTimeLeft(progress, () => now);
  for (const seconds of [1, 20, 40, 60, 80]) {
    now = 100 + seconds;
    update(seconds, 400, "Projecting");
  }
  expect(shown.slice(0, 2)).toEqual(["Projecting", "Projecting, about 6 min left"]);
  expect(logged).toEqual([
    "Projecting, about 6 min left (10% done)",
    "Projecting, about 5 min left (20% done)",
  ]);
  expect([2, 54, 55, 7000].map(durationText)).toEqual(["5 s", "55 s", "1 min", "1 h 57 min"]);
});
