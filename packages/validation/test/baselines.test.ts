import { quantiles } from "@popcast/mcmc-core";
import { expect, test } from "vitest";
import { forecastBaseline } from "../src/index.ts";

const series = (values, step = 5) => values.map((value, i) => ({ year: 1955 + step * i, value }));
const RISING = series([50, 52.1, 53.8, 56.2, 58, 59.7, 62.1, 64]);
const medians = (past, options) =>
  forecastBaseline(past, { trajectories: 4000, ...options }).draws.map(
    (d) => quantiles(d, [0.5])[0],
  );

test("no change stays at the last value, and drift goes on along the line from the first", () => {
  const years = [1995, 2020];
  const [soon] = medians(RISING, { baseline: "no_change", years });
  expect(Math.abs(soon - 64)).toBeLessThan(0.15);
  for (const baseline of ["drift", "arima"]) {
    expect(medians(RISING, { baseline, years })).toEqual([
      expect.closeTo(66, 1),
      expect.closeTo(76, 1),
    ]);
  }
});

test("on logarithms, drift is steady growth, and reaches a year between the series' steps", () => {
  const censuses = series([100, 121.5, 146, 177.156], 10);
  const [median] = medians(censuses, { baseline: "drift", years: [1992], log: true });
  expect(median / (177.156 * 1.21 ** 0.7)).toBeCloseTo(1, 2);
});

test("no draw exceeds the highest value allowed", () => {
  const { draws } = forecastBaseline(RISING, { baseline: "drift", years: [2020], highest: 76 });
  expect(Math.max(...draws[0])).toBe(76);
  expect(Math.min(...draws[0])).toBeLessThan(75);
});

test("values before the window do not count", () => {
  const options = { baseline: "drift", years: [2000] };
  expect(forecastBaseline([{ year: 1900, value: 5 }, ...RISING], options)).toEqual(
    forecastBaseline(RISING, options),
  );
});

test("a series too short or too regular for a baseline gets the next simpler one", () => {
  const forecast = (past) => forecastBaseline(past, { baseline: "arima", years: [2020] });
  const used = [8, 3, 2, 1].map((length) => forecast(RISING.slice(0, length)).used);
  expect(used).toEqual(["arima", "drift", "no_change", "last_value"]);
  expect(new Set(forecast(series([7, 7, 7, 7, 7, 7])).draws[0])).toEqual(new Set([7]));
});

test("bad input is refused, and never passed to a simpler baseline", () => {
  const options = { baseline: "drift", years: [2000] };
  const refusals = [
    [[], {}, /at least one/],
    [RISING.toReversed(), {}, /out of order/],
    [series([1, Number.NaN, 2]), {}, /1960 is NaN/],
    [series([1, 0, 2]), { log: true }, /positive/],
    [RISING, { years: [1990] }, /not after/],
    [RISING, { baseline: "naive" }, /no baseline naive/],
    [RISING, { trajectories: 0 }, /0 trajectories/],
  ];
  for (const [past, changes, message] of refusals)
    expect(() => forecastBaseline(past, { ...options, ...changes })).toThrow(message);
});
