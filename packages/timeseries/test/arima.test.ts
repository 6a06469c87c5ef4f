import { mean, summariseTrajectories } from "@popcast/mcmc-core";
import { describe, expect, test } from "vitest";
import { awayFromEdge } from "../src/arima/estimate.ts";
import { checkResiduals, fit, forecast, simulate } from "../src/index.ts";
import { CENSUSES, FIVE_YEARLY, range, simulated } from "./examples.ts";
import { expectNear, expectRelative } from "./expect.ts";

const estimates = ({ coefficients }) => coefficients.map(({ estimate }) => estimate);
const errors = ({ coefficients }) => coefficients.map(({ standardError }) => standardError);
/** Luteinizing hormone (Diggle 1990), R's `lh`. */
const HORMONE = (
  "2.4 2.4 2.4 2.2 2.1 1.5 2.3 2.3 2.5 2.0 1.9 1.7 2.2 1.8 3.2 3.2 2.7 2.2 2.2 1.9 1.9 1.8 2.7 3.0 " +
  "2.3 2.0 2.0 2.9 2.9 2.7 2.7 2.3 2.6 2.4 1.8 1.7 1.5 1.4 2.1 3.3 3.5 3.5 3.1 2.6 2.1 3.4 3.0 2.9"
)
  .split(" ")
  .map(Number);

describe("ARIMA", () => {
  test("ARMA(1,1) has R's estimates, standard errors and likelihood", () => {
    const ours = fit({ values: HORMONE }, { model: "arima", order: [1, 0, 1] });
    expectNear(estimates(ours), [0.4522, 0.1982, 2.4101], 2e-4);
    expectNear(errors(ours), [0.1769, 0.1705, 0.1358], 2e-4);
    expectNear([ours.logLikelihood, ours.aic], [-28.76, 65.52], 5e-3);
  });

  test("a series with missing values has R's estimates and likelihood", () => {
    const values = HORMONE.map((value, t) => ([4, 5, 19, 46].includes(t) ? null : value));
    const ours = fit({ values }, { model: "arima", order: [1, 1, 0] });
    expectNear([...ours.ar, ours.logLikelihood], [-0.0246, -32.5253], 1e-3);
  });

  test("conditional least squares of an AR(1) is the regression on the last value", () => {
    const [x, y] = [HORMONE.slice(0, -1), HORMONE.slice(1)];
    const moment = (a, b) => mean(a.map((v, i) => v * b[i])) - mean(a) * mean(b);
    const ours = fit({ values: HORMONE }, { model: "arima", order: [1, 0, 0], method: "css" });
    expectNear(ours.ar, [moment(x, y) / moment(x, x)], 1e-5);
  });

  test("the unit of the values changes nothing but the scale", () => {
    const values = simulated(3, 60, { ar: [0.6], ma: [0.3], d: 1, mean: 1 });
    const options = { model: "arima", order: [1, 1, 1], constant: true };
    const plain = fit({ values }, options);
    for (const unit of [1e-9, 1e9]) {
      const scaled = fit({ values: values.map((value) => value * unit) }, options);
      const inUnits = ([ar, ma, level]) => [ar, ma, level / unit];
      expectRelative(inUnits(estimates(scaled)), estimates(plain), 1e-4);
      expectRelative(inUnits(errors(scaled)), errors(plain), 1e-3);
    }
  });

  test("an overdifferenced series stays invertible, with a warning and no standard error", () => {
    const ours = fit({ values: simulated(1, 80) }, { model: "arima", order: [0, 2, 1] });
    expect(awayFromEdge(ours, 1)).toBe(true);
    expect(ours.warnings.join()).toMatch(/edge of invertibility/);
    expect(errors(ours)).toEqual([undefined]);
  });

  test("a fit forecasts the same after a round trip through JSON", () => {
    const ours = fit(FIVE_YEARLY, { model: "auto", transform: "log" });
    const copy = JSON.parse(JSON.stringify(ours));
    expect(forecast(copy, { periods: 4 })).toEqual(forecast(ours, { periods: 4 }));
  });

  test("years may come in any order, and in rounded months", () => {
    const years = range(48).map((t) => Number((2000 + t / 12).toFixed(3)));
    const options = { model: "arima", order: [1, 0, 0] };
    const ours = fit({ years: years.toReversed(), values: HORMONE.toReversed() }, options);
    expect(ours.ar).toEqual(fit({ values: HORMONE }, options).ar);
    expect(forecast(ours, { periods: 1 })[0].year).toBeCloseTo(2004, 2);
  });
});

describe("the baselines", () => {
  test("no change repeats the last value, in the series' own steps", () => {
    const rows = forecast(fit(FIVE_YEARLY, { model: "no-change" }), { periods: 2 });
    expect(rows.map(({ year }) => year)).toEqual([2012, 2017]);
    expectNear(
      rows.map(({ median }) => median),
      [158.28, 158.28],
      1e-9,
    );
  });

  test("drift continues the line through the first and last of uneven censuses", () => {
    const [row] = forecast(fit(CENSUSES, { model: "drift" }), { years: [2023] });
    expectNear(row.median, 207.774 + (6 * (207.774 - 33.74)) / 66, 1e-9);
  });

  test("drift has the exact t interval", () => {
    // Changes 1, 3, 2: mean 2, s = 1, and t(0.975, 2) = 4.302653.
    const rows = forecast(fit({ values: [0, 1, 4, 6] }, { model: "drift" }), { periods: 3 });
    expectRelative(rows[2].upper95 - 12, 4.302653 * Math.sqrt(3 + 9 / 3), 1e-4);
  });
});

describe("the automatic choice", () => {
  test.each([
    [{ ar: [0.7], mean: 5 }, "ARIMA(1,0,0) with constant"],
    [{ ma: [0.6], d: 1, mean: 1 }, "ARIMA(0,1,1) with constant"],
    [{ ar: [-0.5], d: 2 }, "ARIMA(1,2,0)"],
  ])("finds the differences of %j, and the true model or one that fits better", (model, name) => {
    const { candidates, order, aicc } = fit({ values: simulated(1, 300, model) });
    expect(order[1]).toBe(model.d ?? 0);
    expect(candidates.find((candidate) => candidate.name === name).aicc - aicc).toBeLessThan(4);
    const scores = candidates.map((candidate) => candidate.aicc);
    expect(scores).toEqual(scores.toSorted((a, b) => a - b));
    expect(scores[0]).toBe(aicc);
  });

  test("keeps the growth of five censuses, and adds no terms between them", () => {
    const balochistan = {
      years: CENSUSES.years.slice(0, 5),
      values: [1167, 1353, 2429, 4332, 6566],
    };
    expect(fit(balochistan, { model: "auto", transform: "log" }).name).toBe(
      "ARIMA(0,1,0) with constant",
    );
  });

  test("gives ordered, finite intervals and paths for any series of 5 to 12 values", () => {
    for (const seed of range(120)) {
      const values = simulated(seed, 5 + (seed % 8), { ar: [0.5], d: seed % 3, mean: seed % 2 });
      const ours = fit({ values });
      for (const { year, standardError, ...band } of forecast(ours, { periods: 4 })) {
        expect(Object.values(band)).toEqual(
          [...new Set(Object.values(band))].sort((a, b) => a - b),
        );
      }
      expect(simulate(ours, { periods: 4, trajectories: 5 }).values.every(Number.isFinite)).toBe(
        true,
      );
    }
  });
});

describe("GARCH", () => {
  const values = simulated(1, 2000, { ar: [0.4], d: 1, omega: 0.2, alpha: 0.2, beta: 0.6 });

  test("recovers a simulated model, and removes the clustering that ARIMA leaves", () => {
    const ours = fit({ values }, { model: "garch", order: [1, 1, 0] });
    expectNear(
      estimates(ours),
      [0.4, 0.2, 0.2, 0.6],
      errors(ours).map((error) => 3 * error),
    );
    expect(Math.max(...errors(ours))).toBeLessThan(0.1);
    expect(checkResiduals(ours).mcLeodLi.pValue).toBeGreaterThan(0.05);
    const plain = fit({ values }, { model: "arima", order: [1, 1, 0] });
    expect(checkResiduals(plain).mcLeodLi.pValue).toBeLessThan(1e-6);
  });

  test("keeps α at zero, and says so, when large shocks are followed by small ones", () => {
    const alternating = simulated(1, 200).map((value, t) => value * (t % 2 ? 3 : 0.3));
    const ours = fit({ values: alternating }, { model: "garch", garch: 0 });
    expect(ours.alpha).toEqual([0]);
    expect(ours.warnings.join()).toMatch(/does not respond/);
  });
});

describe("simulated paths", () => {
  const clustered = simulated(1, 300, { ar: [0.4], d: 1, omega: 0.5, alpha: 0.1, beta: 0.4 });
  test.each([
    ["ARMA", { values: HORMONE }, { model: "arima", order: [1, 0, 1], transform: 0.5 }],
    ["ARIMA after a gap", CENSUSES, { model: "arima", order: [0, 2, 0], transform: "log" }],
    [
      "uncertain estimates",
      FIVE_YEARLY,
      { model: "arima", order: [1, 1, 0], constant: true, estimationError: true },
    ],
    ["GARCH", { values: clustered }, { model: "garch", order: [1, 1, 1] }],
    ["a curve", FIVE_YEARLY, { model: "logistic" }],
  ])("of %s have the forecast's quantiles", (_, series, options) => {
    const ours = fit(series, options);
    const paths = summariseTrajectories(simulate(ours, { periods: 5, trajectories: 8000 }));
    for (const [h, row] of forecast(ours, { periods: 5 }).entries()) {
      const band = (of) => [of.year, of.lower80, of.median, of.upper80];
      expectNear(band(paths[h]), band(row), 0.035 * (row.upper80 - row.lower80));
    }
  });

  test("repeat under one seed and key, and differ under another", () => {
    const ours = fit(FIVE_YEARLY);
    const paths = (options) => simulate(ours, { periods: 2, trajectories: 3, ...options }).values;
    expect(paths({ key: "a" })).toEqual(paths({ key: "a" }));
    expect(paths({ key: "a" })).not.toEqual(paths({ key: "b" }));
    expect(paths({ seed: 2 })).not.toEqual(paths({}));
  });
});
