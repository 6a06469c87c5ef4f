import { mean } from "@popcast/mcmc-core";
import { conformance, readReference, referencePath } from "@popcast/testing";
import { beforeAll, describe, expect, test } from "vitest";
import { run, trajectoryReader, worstImbalance } from "./popcast.ts";

const onWorld = (...args) => run([...args, "--data", referencePath("data/wpp2019"), "--quiet"]);
const AS_MANY = ["--trajectories", 2000];
const key = (row) => [row.code, row.indicator, row.sex, row.year].join();
const width = (row) => row.upper80 - row.lower80;

/** Each reference row that passes the filter, with our row for the same quantity. */
function paired(ours, file, keep) {
  const byKey = new Map(ours.filter((row) => row.age === "").map((row) => [key(row), row]));
  return readReference(`reference/bayesian/${file}`)
    .filter(keep)
    .map((theirs) => ({ theirs, ours: byKey.get(key(theirs)) }));
}

conformance("the world of 2019, beside the R packages", () => {
  const fits = {};
  let everywhere;
  let shippedRows;
  beforeAll(async () => {
    fits.tfr = await onWorld("tfr", ...AS_MANY);
    fits.e0 = await onWorld("e0", ...AS_MANY);
    everywhere = await onWorld("project", ...AS_MANY);
    shippedRows = everywhere.rows("forecast.csv");
  });

  test.each(["tfr", "e0"])(
    "the default %s fit converges, on the reference's parameters",
    (model) => {
      const rows = fits[model].rows("parameters.csv");
      const world = rows.filter((row) => row.location === "");
      expect(world.filter((row) => !(row.rhat <= 1.01 && row.ess_bulk >= 400))).toEqual([]);
      const steps = rows.filter((row) => row.parameter === "next_step");
      expect(steps.length).toBeGreaterThanOrEqual(180);
      expect(steps.filter((row) => !(row.rhat <= 1.02))).toEqual([]);
      for (const theirs of readReference(`reference/bayesian/${model}-parameters.csv`)) {
        const ours = world.find((row) => row.parameter === theirs.parameter);
        expect(ours, theirs.parameter).toBeDefined();
        if (theirs.rhat < 1.1)
          expect
            .soft(Math.abs(ours.mean - theirs.mean) / theirs.sd, theirs.parameter)
            .toBeLessThanOrEqual(0.5);
      }
    },
  );

  describe.each(["a full fit", "the shipped posteriors"])("from %s", (route) => {
    const isShipped = route.includes("shipped");

    test.each([
      ["tfr", "both", 0.02, 0.12],
      ["e0", "female", 0.15, 1.0],
      ["e0", "male", 0.2, 1.3],
    ])("every country's %s forecast (%s) agrees", (model, sex, meanGap, worstGap) => {
      const rows = isShipped ? shippedRows : fits[model].rows("forecast.csv");
      for (const year of ["2045", "2095"]) {
        const pairs = paired(
          rows,
          `${model}-forecast.csv`,
          (row) => row.year === year && row.sex === sex,
        );
        const gaps = pairs.map(({ ours, theirs }) => Math.abs(ours.median - theirs.median));
        expect(pairs.length).toBeGreaterThanOrEqual(180);
        expect.soft(mean(gaps), year).toBeLessThanOrEqual(meanGap);
        expect.soft(Math.max(...gaps), year).toBeLessThanOrEqual(worstGap);
        expect
          .soft(
            Math.abs(mean(pairs.map(({ ours, theirs }) => width(ours) / width(theirs))) - 1),
            year,
          )
          .toBeLessThanOrEqual(0.06);
      }
    });

    test("the population of the reference's eight countries agrees", async () => {
      const codes = [
        ...new Set(
          readReference("reference/bayesian/population-forecast.csv").map((row) => row.code),
        ),
      ];
      expect(codes).toHaveLength(8);
      const rows = isShipped
        ? shippedRows
        : (
            await onWorld(
              "project",
              ...codes,
              ...AS_MANY,
              "--tfr",
              fits.tfr.out,
              "--e0",
              fits.e0.out,
            )
          ).rows("forecast.csv");
      for (const [year, tolerance] of [
        ["2050", 0.02],
        ["2100", 0.05],
      ]) {
        const pairs = paired(rows, "population-forecast.csv", (row) => row.year === year);
        for (const { ours, theirs } of pairs) {
          expect
            .soft(Math.abs(ours.median / theirs.median - 1), `${theirs.location} ${year}`)
            .toBeLessThanOrEqual(tolerance);
        }
        expect
          .soft(
            mean(pairs.map(({ ours, theirs }) => Math.abs(width(ours) / width(theirs) - 1))),
            year,
          )
          .toBeLessThanOrEqual(0.1);
      }
    });
  });

  test("all 201 countries project with no NaN and no negative count", () => {
    expect(new Set(shippedRows.map((row) => row.code)).size).toBe(201);
    const numbers = (row) =>
      [row.mean, row.lower95, row.lower80, row.median, row.upper80, row.upper95].map(
        Number.parseFloat,
      );
    const isSigned = (row) => /migration|growth/.test(row.indicator);
    expect(
      shippedRows.filter(
        (row) => !numbers(row).every((x) => Number.isFinite(x) && (x >= 0 || isSigned(row))),
      ),
    ).toEqual([]);
  });

  test("the accounts of every trajectory of every country balance", () => {
    const read = trajectoryReader(everywhere);
    for (const location of new Set(shippedRows.map((row) => row.location))) {
      expect(worstImbalance(read, location), location).toBeLessThan(1e-11);
    }
  });

  test("with uncertain migration, the world's net migration is zero in every period and trajectory", async () => {
    const balanced = await onWorld(
      "project",
      "--migration",
      "probabilistic",
      "--trajectories",
      200,
    );
    const read = trajectoryReader(balanced);
    const names = new Set(shippedRows.map((row) => row.location));
    const flows = [...names].map((name) => read(name, "net_migration"));
    const totals = flows[0].flatMap((values, t) =>
      [...values].map((_, j) => Math.abs(flows.reduce((sum, flow) => sum + flow[t][j], 0))),
    );
    expect(Math.max(...totals)).toBeLessThan(1e-3);
  });

  test("every country's median for 2030 is within 4 % of the UN's own", () => {
    const un = new Map();
    for (const row of ["F", "M"].flatMap((sex) =>
      readReference(`data/wpp2019/pop${sex}projMed.txt`),
    )) {
      un.set(row.country_code, (un.get(row.country_code) ?? 0) + 1000 * row[2030]);
    }
    const totals = shippedRows.filter(
      (row) => key(row) === `${row.code},population,both,2030` && row.age === "",
    );
    expect(totals).toHaveLength(201);
    expect(
      totals
        .filter((row) => !(Math.abs(row.median / un.get(row.code) - 1) <= 0.04))
        .map((row) => row.location),
    ).toEqual([]);
  });
});
