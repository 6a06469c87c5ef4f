// @module-tag slow
import { writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { newPath, popcast, run } from "./popcast.ts";

const QUICK = ["--trajectories", 100, "--to", 2033];
const rowsOf = (result, location, indicator, age = "") =>
  result
    .rows("forecast.csv")
    .filter((row) => row.location === location && row.indicator === indicator && row.age === age);
const said = (notes, location) =>
  notes
    .filter((note) => note.location === location)
    .map(({ text }) => text)
    .join("\n");

test("a fitted sex ratio reaches its province's births, and other places keep the data's", async () => {
  const ratios = `${newPath("ratios")}.csv`;
  const lines = Array.from(
    { length: 30 },
    (_, t) => `Balochistan,${1993 + t},${1.056 + 0.006 * Math.min(Math.max(t - 18, 0), 11)},0.008`,
  );
  writeFileSync(ratios, ["location,year,srb,log_se", ...lines].join("\n"));
  const fit = await run(["srb", ratios, "--iterations", 400, "--trajectories", 100]);
  const result = await run([...QUICK, "--depth", 1, "--srb", fit.out]);
  const [[srb], [births], [missing]] = ["srb", "births", "missing_female_births"].map((name) =>
    rowsOf(result, "Balochistan", name),
  );
  expect(Number(srb.median)).toBeGreaterThan(1.09);
  // Boys / 1.056 girls would be natural. The reported ratio is a little lower than the fit's, being reconciled.
  expect(missing.mean / (births.mean * (srb.mean / 1.056 - 1))).toBeCloseTo(1, 0);
  expect(rowsOf(result, "Pakistan", "srb")[0].median).toBe("1.05");
  expect(rowsOf(result, "Punjab", "missing_female_births")).toEqual([]);
  expect(said(result.manifest.assumptions, "Punjab")).toContain("uses the ratio in your data");
});

test("a poor census is warned of, and smoothing changes its ages but not its total", async () => {
  const args = [...QUICK, "--base-year", 1998];
  const [plain, smooth] = await Promise.all([run(args), run([...args, "--smooth", "arriaga"])]);
  expect(said(plain.manifest.warnings, "Pakistan")).toContain("Consider smoothing");
  expect(said(smooth.manifest.warnings, "Pakistan")).not.toContain("Consider smoothing");
  const base = (result, age) => Number(rowsOf(result, "Pakistan", "population", age)[0].mean);
  expect(base(smooth, "")).toBeCloseTo(base(plain, ""), 0);
  expect(base(smooth, "60")).toBeLessThan(0.97 * base(plain, "60"));
  expect(base(smooth, "60") + base(smooth, "65")).toBeCloseTo(
    base(plain, "60") + base(plain, "65"),
    0,
  );
});

test("the calibrated preset has posteriors of its own", async () => {
  const [usual, calibrated] = await Promise.all([
    run(QUICK),
    run([...QUICK, "--preset", "calibrated"]),
  ]);
  for (const rate of ["tfr", "e0"]) {
    const [ours, theirs] = [calibrated, usual].map((result) =>
      Number(rowsOf(result, "Pakistan", rate)[0].median),
    );
    expect(ours).not.toBe(theirs);
    expect(Math.abs(ours / theirs - 1)).toBeLessThan(0.15);
  }
});

test.each([[["--deterministic", "--preset", "un"], /--preset needs the fitted models/]])(
  "%j is refused, since it would be ignored",
  async (args, message) => {
    expect(await popcast(args)).toMatchObject({ code: 2, stderr: expect.stringMatching(message) });
  },
);
