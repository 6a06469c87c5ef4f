import { describe, expect, test } from "vitest";
import { compare, fit, forecast } from "../src/index.ts";
import { CENSUSES, FIVE_YEARLY, range, simulated } from "./examples.ts";
import { expectNear, expectRelative } from "./expect.ts";

const estimates = ({ coefficients }) => coefficients.map(({ estimate }) => estimate);
const EXACT = [
  ["linear", [30, 2], (t) => 30 + 2 * t],
  ["polynomial", [30, 2, 0.01], (t) => 30 + 2 * t + 0.01 * t ** 2],
  ["exponential", [3e7, 0.03], (t) => 3e7 * Math.exp(0.03 * t)],
  ["modified-exponential", [300, -270, 0.98], (t) => 300 - 270 * 0.98 ** t],
  ["gompertz", [3e8, 0.1, 0.97], (t) => 3e8 * 0.1 ** (0.97 ** t)],
  ["logistic", [3e8, 3e-8, 0.95], (t) => 1 / (1 / 3e8 + 3e-8 * 0.95 ** t)],
];
const onCensusYears = (curve) => ({
  years: CENSUSES.years,
  values: CENSUSES.years.map((year) => curve(year - 1951)),
});

describe("growth curves", () => {
  test.each(EXACT)(
    "least squares recovers a %s curve from uneven years",
    (model, constants, curve) => {
      const ours = fit(onCensusYears(curve), { model });
      expectRelative(estimates(ours), constants, 1e-7);
      expectRelative(forecast(ours, { years: [2030.5] })[0].median, curve(79.5), 1e-7);
      expect(ours.warnings).toEqual([expect.stringMatching(/no width/)]);
    },
  );

  test.each(EXACT.slice(3))(
    "three groups recover a %s curve from uneven years",
    (model, constants, curve) => {
      const ours = fit(onCensusYears(curve), { model, method: "three-group" });
      expectRelative(estimates(ours), constants, 1e-7);
    },
  );

  test("a logistic has the estimates and standard errors of R's nls", () => {
    const ours = fit(FIVE_YEARLY, { model: "logistic" });
    expectRelative(estimates(ours), [279.33259, 0.011949589, 0.95858213], 1e-5);
    expectRelative(
      ours.coefficients.map((c) => c.standardError),
      [15.997587, 0.00015581024, 0.0016557243],
      1e-3,
    );
  });

  test("a parabola has the prediction interval of R's lm", () => {
    const [row] = forecast(fit(CENSUSES, { model: "polynomial" }), { years: [2030] });
    expectRelative([row.median, row.lower95, row.upper95], [268.90768, 257.81327, 280.00209], 1e-6);
  });

  test("a ceiling that the data show has an interval, longer above than below", () => {
    const { estimate, lower95, upper95 } = fit(FIVE_YEARLY, { model: "logistic" }).ceiling;
    expectNear(estimate, 279.33, 0.01);
    expect(upper95 - estimate).toBeGreaterThan(estimate - lower95);
    expect(lower95).toBeGreaterThan(158.28);
  });

  test.each(["modified-exponential", "gompertz", "logistic"])(
    "a %s curve finds no ceiling in exponential growth",
    (model) => {
      const values = simulated(1, 12).map((noise, t) => 100 * 1.05 ** t + noise);
      const ours = fit({ values }, { model });
      expect(ours.ceiling).toBeUndefined();
      expect(ours.warnings.join()).toMatch(/do not identify a ceiling/);
    },
  );

  test("a modified exponential passes through a straight line", () => {
    const ours = fit({ values: [10, 20, 30, 40, 50, 60] }, { model: "modified-exponential" });
    expect(ours.ceiling).toBeUndefined();
    expectNear(forecast(ours, { periods: 1 })[0].median, 70, 1e-8);
  });

  test("a logistic that runs away names the year it cannot reach", () => {
    const ours = fit(
      { values: range(8).map((t) => 1 / (1 - 0.1 * 1.2 ** t)) },
      { model: "logistic" },
    );
    expect(() => forecast(ours, { periods: 20 })).toThrow(/for 14, as it never levels off/);
  });
});

describe("comparing models", () => {
  test("scores are those of forecasts made from the earlier values alone", () => {
    const series = { values: [1, 2, 4, 7, 11, 16, 22, 29] };
    const { ranking, origins, forecasts } = compare(series, [
      { model: "no-change" },
      { model: "polynomial" },
    ]);
    expect([origins, forecasts]).toEqual([[5, 6, 7], 5]);
    expect(ranking.map(({ model }) => model.model)).toEqual(["polynomial", "no-change"]);
    expectNear(ranking[1].mae, (5 + 11 + 6 + 13 + 7) / 5, 1e-9);
    expectNear(ranking[1].mape, 20 * (5 / 16 + 11 / 22 + 6 / 22 + 13 / 29 + 7 / 29), 1e-9);
  });

  test("a model that fails at one origin is set aside, with the reason", () => {
    const { ranking, failures } = compare(FIVE_YEARLY, [
      { model: "drift" },
      { model: "polynomial", degree: 4 },
    ]);
    expect(ranking).toHaveLength(1);
    expect(failures[0].reason).toMatch(/up to 1992: The series is too short/);
  });

  test("ARIMA reaches a census that is out of step with the earlier ones", () => {
    const series = { ...CENSUSES, years: [1951, 1961, 1971, 1981, 1991, 1998] };
    expect(compare(series, [{ model: "auto" }]).failures).toEqual([]);
  });

  test("a series that crosses zero is ranked by absolute error", () => {
    const { ranking } = compare({ values: [-3, -2.2, -1, 0, 1.1, 2, 3.2] }, [
      { model: "no-change" },
      { model: "drift" },
    ]);
    expect(ranking.map(({ model, mape }) => [model.model, mape])).toEqual([
      ["drift", undefined],
      ["no-change", undefined],
    ]);
  });
});
