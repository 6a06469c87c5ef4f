import { mean } from "@popcast/mcmc-core";
import { expect, test } from "vitest";
import {
  adf,
  boxCox,
  checkResiduals,
  correlogram,
  difference,
  durbinWatson,
  fit,
  kpss,
} from "../src/index.ts";
import { range, simulated } from "./examples.ts";
import { expectNear } from "./expect.ts";

test("a correlogram has the values worked by hand", () => {
  const [first, second] = correlogram([1, 2, 3, 4, 5], { lags: 2 });
  expectNear([first.acf, second.acf, second.pacf], [0.4, -0.1, -0.26 / 0.84], 1e-12);
  expectNear(second.ljungBox, 35 * (0.16 / 4 + 0.01 / 3), 1e-12);
  expectNear(second.pValue, Math.exp(-second.ljungBox / 2), 1e-12);
  expectNear(second.acfLimit, 1.959964 * Math.sqrt(1.32 / 5), 1e-6);
});

test("Durbin-Watson and Jarque-Bera have the values worked by hand", () => {
  expect(durbinWatson([1, -1, 1, -1])).toBe(3);
  // Residuals −1, −1, −1, 3: squared skewness 4/3, kurtosis 7/3.
  const { jarqueBera } = checkResiduals(
    fit({ values: [0, 0, 0, 4] }, { model: "arima", order: [0, 0, 0] }),
  );
  expectNear(jarqueBera.statistic, (4 / 6) * (4 / 3 + 1 / 9), 1e-12);
});

test("a series is transformed before it is differenced", () => {
  expectNear(
    difference({ values: [1, 2, 8] }, { transform: "log", differences: 2 }),
    [Math.LN2],
    1e-12,
  );
});

test.each(["none", "constant", "trend"])(
  "ADF's p-values with %s are uniform for random walks",
  (terms) => {
    const tests = range(1000).map((seed) => adf(simulated(seed, 40, { d: 1 }), { terms, lags: 0 }));
    for (const level of [0.05, 0.25, 0.5, 0.9]) {
      const share = mean(tests.map(({ pValue }) => Number(pValue < level)));
      expectNear(share, level, 3.5 * Math.sqrt((level * (1 - level)) / 1000));
    }
    expectNear(mean(tests.map(({ stationary }) => Number(stationary))), 0.05, 0.024);
  },
);

test("ADF and KPSS tell a random walk from noise", () => {
  const verdicts = (values) => [adf(values).stationary, kpss(values).stationary];
  expect(verdicts(simulated(1, 300))).toEqual([true, true]);
  expect(verdicts(simulated(1, 300, { d: 1 }))).toEqual([false, false]);
});

test.each([
  [0, Math.exp],
  [0.5, (z) => z ** 2],
])("Box-Cox finds the power %d that straightens a series", (lambda, inverse) => {
  const values = simulated(1, 60).map((noise, t) => inverse(2 + 0.05 * t + 0.02 * noise));
  const { lower95, upper95 } = boxCox({ values });
  expect(lower95 < lambda && lambda < upper95).toBe(true);
  expect(upper95 - lower95).toBeLessThan(0.1);
});
