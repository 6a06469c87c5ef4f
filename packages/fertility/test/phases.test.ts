import { expect, test } from "vitest";
import { findPhases, tfrModel } from "../src/index.ts";
import { series } from "./examples.ts";

test("the decline starts at the latest peak within 0.53 of the maximum", () => {
  expect(findPhases(series([7, 6.4, 6.5, 6, 5])).declineStart).toBe(2);
  expect(findPhases(series([7, 6.3, 6.4, 6, 5])).declineStart).toBe(0);
});

test("on a plateau the decline starts at the last of the equal values", () => {
  expect(findPhases(series([6, 6.5, 6.5, 6.5005, 6])).declineStart).toBe(3);
});

test("a series that is still rising starts its decline in its last period", () => {
  expect(findPhases(series([6, 6.2, 6.4])).declineStart).toBe(2);
});

test("a peak below 5 means a decline that began before the data, modelled from the first period", () => {
  expect(findPhases(series([4, 4.9, 4.2]))).toEqual({
    declineStart: undefined,
    firstModelled: 0,
    recoveryStart: undefined,
  });
});

test("the thesis needs a peak of 5.5 to date a decline", () => {
  const one = series([5, 5.2, 4.8]);
  const { constants } = tfrModel.specify([one], { preset: "adil-2017" });
  expect(findPhases(one).declineStart).toBe(1);
  expect(findPhases(one, constants).declineStart).toBeUndefined();
});

test("a high first period dates the decline, however late the series starts", () => {
  expect(findPhases(series([6.2, 5.6, 5], 2005)).declineStart).toBe(0);
});

test("with lateStart, the first period dates the decline only in a series that starts before it", () => {
  const { constants } = tfrModel.specify([series([3])], { constants: { lateStart: 1955 } });
  expect(findPhases(series([6.2, 5.6, 5], 1953), constants).declineStart).toBe(0);
  expect(findPhases(series([6.2, 5.6, 5], 2005), constants).declineStart).toBeUndefined();
  expect(findPhases(series([6.2, 6.3, 5.6], 2005), constants).declineStart).toBe(1);
  expect(findPhases(series([9, 8.5], 2005), constants).declineStart).toBe(0);
});

test("recovery starts between the first two rises in a row that stay below 2", () => {
  expect(findPhases(series([2.5, 1.5, 1.6, 1.5, 1.6, 1.7, 1.8])).recoveryStart).toBe(4);
  expect(findPhases(series([2.5, 1.8, 1.9, 2])).recoveryStart).toBeUndefined();
  expect(findPhases(series([2.5, 1.5, 1.5, 1.6])).recoveryStart).toBeUndefined();
});

test("rises before the decline are not a recovery", () => {
  expect(findPhases(series([1.5, 1.6, 1.7, 6, 5])).recoveryStart).toBeUndefined();
});
