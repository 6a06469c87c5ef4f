import { readFileSync } from "node:fs";
import { conformance, readReference, referencePath } from "@popcast/testing";
import { expect, test } from "vitest";
import { fertilityMeasures, fitFertilityCurve } from "../../src/index.ts";

const reference = (name) => readReference(`reference/classical/${name}.csv`);
const tables = new Map();

function rowsOf(name, { area = "all", year = 2005 }) {
  if (!tables.has(name)) tables.set(name, readReference(`data/pakistan/${name}.csv`));
  return tables.get(name).filter((row) => row.area === area && row.year === `${year}`);
}

const byAge = (rows, value) => ({
  ages: rows.map((row) => Number.parseInt(row.age, 10)),
  values: rows.map(value),
});
const rates = (which) => byAge(rowsOf("asfr", which), (row) => Number(row.asfr));

function measures(which) {
  const births = Object.fromEntries(rowsOf("births-by-sex", which).map((r) => [r.sex, r.births]));
  return fertilityMeasures(rates(which), { srb: births.male && births.male / births.female });
}

function expectClose(actual, expected, tolerance = 1e-8) {
  expect(Math.abs(actual / expected - 1), `${actual} for ${expected}`).toBeLessThan(tolerance);
}

function expectPrinted(name, count, compute) {
  const rows = reference(`printed-${name}`);
  expect(rows).toHaveLength(count);
  for (const row of rows) {
    expect(Math.abs(compute(row) - row.printed), JSON.stringify(row)).toBeLessThanOrEqual(
      Number(row.tolerance),
    );
  }
}

conformance("fertility measures", () => {
  test("total fertility, mean age and gross reproduction agree with R for every survey", () => {
    const rows = reference("r-fertility-summaries");
    expect(rows).toHaveLength(52);
    for (const row of rows) {
      const found = measures(row);
      expectClose(found.tfr, row.tfr);
      expectClose(found.meanAge, row.mean_age);
      expectClose(found.grr, row.grr || row.grr_srb_105);
      expectClose(fertilityMeasures(rates(row)).grr, row.grr_srb_105);
    }
  });

  test("net reproduction agrees with R", () => {
    const table = reference("r-life-tables-five-year").filter(
      (row) => row.group === "female" && row.method === "midpoint" && !row.age.endsWith("+"),
    );
    const personYears = byAge(table, (row) => row.person_years / 1e5);
    const rows = reference("r-fertility-summaries").filter((row) => row.nrr_srb_105);
    expect(rows.length).toBeGreaterThan(0);
    for (const row of rows) {
      expectClose(fertilityMeasures(rates(row), { personYears }).nrr, row.nrr_srb_105);
    }
  });

  test("Zakria's table 7.5 and Shahzad's table 8.3 come out", () => {
    const compute = (row) => measures(row)[row.quantity] ?? measures(row).meanAge - 0.5;
    expectPrinted("zakria-fertility", 133, compute);
    expectPrinted("shahzad-fertility", 27, compute);
  });

  test("polynomials agree with R's lm", () => {
    const path = referencePath("reference/classical/r-asfr-polynomials.json");
    const cases = JSON.parse(readFileSync(path, "utf8"));
    expect(cases).toHaveLength(18);
    for (const expected of cases) {
      const fit = fitFertilityCurve(rates(expected), {
        curve: expected.curve.replace("_", "-"),
        degree: expected.degree,
        midpoints: expected.x[0] === 17 ? "whole" : "exact",
      });
      expect(fit.terms).toHaveLength(expected.coefficients.length);
      fit.terms.forEach(({ coefficient, standardError, pValue }, j) => {
        expectClose(coefficient, expected.coefficients[j], 1e-6);
        expectClose(standardError, expected.se[j], 1e-6);
        expectClose(pValue, expected.p_values[j], 1e-6);
      });
      expectClose(fit.rSquared, expected.r_squared);
      expectClose(fit.adjustedRSquared, expected.adjusted_r_squared);
      expectClose(fit.predictionPower, expected.cvpp);
    }
  });

  test("Zakria's table 7.7 comes out on his midpoints", () => {
    expectPrinted("zakria-asfr-polynomials", 49, (row) => {
      const curve = row.curve.replace("_", "-");
      const fit = fitFertilityCurve(rates(row), { curve, midpoints: "whole" });
      const summary = { r_squared: fit.rSquared, cvpp: fit.predictionPower };
      return summary[row.quantity] ?? fit.terms[row.quantity.slice(1)].coefficient;
    });
  });
});
