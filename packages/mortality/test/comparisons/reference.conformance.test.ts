import { readFileSync } from "node:fs";
import { conformance, readReference, referencePath } from "@popcast/testing";
import { expect, test } from "vitest";
import {
  directStandardisation,
  kitagawa,
  logisticRegression,
  twoProportions,
} from "../../src/index.ts";

const table = (name) => readReference(`reference/classical/${name}.csv`);
const json = (name) =>
  JSON.parse(readFileSync(referencePath(`reference/classical/${name}.json`), "utf8"));
const numbers = (rows, column) => rows.map((row) => Number.parseFloat(row[column]));

function counts(rows, group) {
  const own = rows.filter((row) => (row.area ?? row.sex) === group);
  return {
    ages: numbers(own, "age"),
    deaths: numbers(own, "deaths"),
    population: numbers(own, "population"),
  };
}

function expectNear(ours, theirs, tolerance) {
  for (const [name, value] of Object.entries(ours)) {
    const expected = Number(theirs[name]);
    expect(Math.abs(value - expected), name).toBeLessThanOrEqual(tolerance * Math.abs(expected));
  }
}

function expectPrinted(rows, ours) {
  for (const row of rows)
    expect(Math.abs(ours(row)[row.quantity] - row.printed), row.quantity).toBeLessThanOrEqual(
      Number(row.tolerance),
    );
}

const decomposition = ({ crudeRates, standardisedRates, difference, effects }) => ({
  crude_rate_a: crudeRates[0],
  crude_rate_b: crudeRates[1],
  standardised_rate_a: standardisedRates[0],
  standardised_rate_b: standardisedRates[1],
  difference,
  composition_effect: effects.composition,
  rate_effect: effects.rate,
});

function tests({ x1, n1, x2, n2 }) {
  const result = twoProportions({ events: +x1, total: +n1 }, { events: +x2, total: +n2 });
  return {
    z_pooled: result.zPooled,
    z_unpooled: result.zUnpooled,
    chi_square: result.pearson.statistic,
    p_value: result.pearson.pValue,
    chi_square_yates: result.yates.statistic,
    p_value_yates: result.yates.pValue,
    difference_lower_95: result.difference.lower95,
    difference_upper_95: result.difference.upper95,
    odds_ratio: result.oddsRatio.value,
  };
}

conformance("comparisons", () => {
  test.for([0, 1])("decomposition and direct standardisation equal R's in case %i", (index) => {
    const expected = json("r-kitagawa")[index];
    const rows = ["area", "sex"].flatMap((by) =>
      readReference(`data/pakistan/pds2007-by-${by}.csv`),
    );
    const [a, b, all] = [expected.a, expected.b, "all"].map((group) => counts(rows, group));
    const result = kitagawa(a, b);
    const [direct_rate_a, direct_rate_b] = [a, b].map(
      (one) => directStandardisation(one, all).value,
    );
    expectNear({ ...decomposition(result), direct_rate_a, direct_rate_b }, expected, 1e-8);
    expected.by_age.forEach((row, i) => {
      expectNear(
        { composition_effect: result.byAge[i].composition, rate_effect: result.byAge[i].rate },
        row,
        1e-8,
      );
    });
  });

  test("Shahzad's table 7.1 follows from his inputs", () => {
    const [urban, rural] = ["urban", "rural"].map((area) =>
      counts(table("input-shahzad-kitagawa"), area),
    );
    expect.assertions(7);
    expectPrinted(table("printed-shahzad-kitagawa"), () => decomposition(kitagawa(urban, rural)));
  });

  test("tests of two proportions equal prop.test's, and Shahzad's", () => {
    const cases = table("r-two-proportions");
    expect.assertions(4 * 9 + 3);
    for (const row of cases) expectNear(tests(row), row, 1e-8);
    expectPrinted(table("printed-shahzad-two-proportions"), ({ year }) =>
      tests(cases.find((row) => row.case.endsWith(year))),
    );
  });

  test.for([0, 1])("logistic regression %i equals glm's", (index) => {
    const expected = json("r-logistic-regression")[index];
    const rows = table("input-infert");
    const fit = logisticRegression({
      events: numbers(rows, expected.response),
      predictors: Object.fromEntries(
        expected.predictors.map((name) => [name, numbers(rows, name)]),
      ),
    });
    expected.coefficients.forEach((row, i) => {
      const { term, estimate, standardError: se, z, pValue } = fit.coefficients[i];
      expect(term).toBe(row.term);
      expectNear({ estimate, se, z, p_value: pValue }, row, 1e-6);
    });
    const { logLikelihood, deviance, nullDeviance, aic } = fit;
    expectNear(
      { log_likelihood: logLikelihood, deviance, null_deviance: nullDeviance, aic },
      expected,
      1e-6,
    );
    expectNear(fit.fitted.slice(0, 5), expected.first_fitted, 1e-6);
  });
});
