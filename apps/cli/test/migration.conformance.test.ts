import { conformance, readReference, referencePath } from "@popcast/testing";
import { beforeAll, expect, it } from "vitest";
import { run } from "./popcast.ts";

const QUANTILES = ["lower95", "lower80", "median", "upper80", "upper95"];

conformance("popcast migration on the UN's 2019 estimates", () => {
  let fit: Awaited<ReturnType<typeof run>>;
  beforeAll(async () => {
    fit = await run(["migration", "--data", referencePath("data/wpp2019"), "--trajectories", 2000]);
  }, 120_000);

  it("converges on the world-level means of JAGS, within half a posterior sd", () => {
    expect(fit.manifest.results.convergence.converged).toBe(true);
    const ours = fit.rows("parameters.csv").filter(({ location }) => location === "");
    const reference = readReference("reference/bayesian/migration-parameters.csv");
    expect(ours.map((row) => row.parameter)).toEqual(reference.map((row) => row.parameter));
    reference.forEach(({ parameter, mean, sd }, p) => {
      expect(Math.abs(Number(ours[p].mean) - Number(mean)), parameter).toBeLessThan(Number(sd) / 2);
    });
  });

  it("has every quantile within a tenth of the 80% width for nine countries in ten", () => {
    const ours = new Map(fit.rows("forecast.csv").map((row) => [`${row.code} ${row.year}`, row]));
    const agrees = new Map();
    for (const row of readReference("reference/bayesian/migration-forecast.csv")) {
      const own = ours.get(`${row.code} ${row.year}`);
      expect(own.indicator).toBe(row.indicator);
      const tolerance = (Number(row.upper80) - Number(row.lower80)) / 10;
      const close = QUANTILES.every((q) => Math.abs(Number(own[q]) - Number(row[q])) <= tolerance);
      agrees.set(row.code, close && (agrees.get(row.code) ?? true));
    }
    expect(agrees.size).toBe(201);
    expect([...agrees.values()].filter(Boolean).length / agrees.size).toBeGreaterThanOrEqual(0.9);
  });

  it("finds the UN's migrants of 2015-2020 as the residual of its populations", async () => {
    const residual = await run([
      "migration",
      "--residual",
      "--data",
      referencePath("data/wpp2019"),
    ]);
    const found = new Map();
    for (const { location, migrants } of residual.rows("migration.csv"))
      found.set(location, (found.get(location) ?? 0) + Number(migrants));
    const errors = readReference("data/wpp2019/migration.txt")
      .filter((row) => found.has(row.name) && Math.abs(Number(row["2015-2020"])) >= 100)
      .map((row) => Math.abs(found.get(row.name) / (1000 * Number(row["2015-2020"])) - 1))
      .sort((a, b) => a - b);
    expect(errors).toHaveLength(76);
    expect(errors[38]).toBeLessThan(0.05);
  });
});
