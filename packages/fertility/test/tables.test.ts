import { expect, test } from "vitest";
import { fastLogistic, roughExp, roughLogistic } from "../src/decline/tables.ts";

const logistic = (x) => 1 / (1 + Math.exp(-x));

/** The largest error on a grid from −40 to 40 that falls between the tables' knots. */
function worst(error) {
  let largest = 0;
  for (let x = -40; x < 40; x += 0.000937) largest = Math.max(largest, Math.abs(error(x)));
  return largest;
}

test("each table is as close to its function as it promises", () => {
  expect(worst((x) => fastLogistic(x) - logistic(x))).toBeLessThan(2e-12);
  expect(worst((x) => roughLogistic(x) - logistic(x))).toBeLessThan(1e-3);
  expect(worst((x) => roughExp(x) / Math.exp(x) - 1)).toBeLessThan(4e-5);
});

test("the likelihood's logistic keeps its limits, and passes NaN on so that it is rejected", () => {
  expect([-Infinity, Infinity, Number.NaN].map(fastLogistic)).toEqual([0, 1, Number.NaN]);
});
