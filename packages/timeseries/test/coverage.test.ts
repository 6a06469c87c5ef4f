import { mean } from "@popcast/mcmc-core";
import { expect, test } from "vitest";
import { fit, forecast } from "../src/index.ts";
import { range, simulated } from "./examples.ts";
import { expectNear } from "./expect.ts";

const SERIES = 500;
const AHEAD = 5;
const process = (length, model) => (seed) => simulated(seed, length + AHEAD, model);
const logistic = (seed) =>
  simulated(seed, 15 + AHEAD).map((noise, t) => 1 / (1 / 300 + 0.02 * 0.75 ** t) + 2 * noise);
const gappy = (seed) =>
  process(100, { ar: [0.5], d: 1 })(seed).map((y, t) => (t % 7 === 0 ? null : y));

test.each([
  [
    "ARIMA(1,2,0), 100 values",
    process(100, { ar: [-0.27], d: 2 }),
    { model: "arima", order: [1, 2, 0] },
  ],
  [
    "ARIMA(1,1,1), 57 values, with estimation error",
    process(57, { ar: [0.5], ma: [0.3], d: 1, mean: 1 }),
    { model: "arima", order: [1, 1, 1], constant: true, estimationError: true },
  ],
  ["ARIMA(1,1,0) with gaps", gappy, { model: "arima", order: [1, 1, 0] }],
  ["drift, 6 values", process(6, { d: 1, mean: 1 }), { model: "drift" }],
  // Only one step ahead is a GARCH forecast normal.
  ["ARCH(1), 150 values", process(150, { alpha: 0.3 }), { model: "garch", garch: 0 }, 1],
  ["a logistic, 15 values", logistic, { model: "logistic" }],
  ["a logistic by three groups", logistic, { model: "logistic", method: "three-group" }],
])(
  "the intervals of %s cover at their nominal rates",
  (_, draw, options, periods = AHEAD) => {
    const trials = range(SERIES).map((seed) => {
      const values = draw(seed);
      const ours = fit({ values: values.slice(0, -periods) }, options);
      return { ...forecast(ours, { periods })[periods - 1], actual: values.at(-1) };
    });
    for (const level of [80, 95]) {
      const inside = trials.map((t) =>
        Number(t.actual > t[`lower${level}`] && t.actual < t[`upper${level}`]),
      );
      const standardError = Math.sqrt((level * (100 - level)) / SERIES);
      expectNear(100 * mean(inside), level, 3 * standardError, `${level}%`);
    }
  },
  60_000,
);

test("the interval of a ceiling holds the true one at its nominal rate", () => {
  const ceilings = range(SERIES).map(
    (seed) => fit({ values: logistic(seed) }, { model: "logistic" }).ceiling,
  );
  const inside = ceilings.map(({ lower95, upper95 }) => Number(lower95 < 300 && 300 < upper95));
  expect(Math.abs(mean(inside) - 0.95)).toBeLessThan(0.03);
});
