import { expect, test } from "vitest";
import { checkDecline, checkRecovery, SIZE } from "./joint-models.ts";

test("the phase II sampler keeps the joint distribution of parameters and data", () => {
  expect(Math.abs(checkDecline(SIZE).z)).toBeLessThan(4);
});

test("the phase III sampler keeps the joint distribution of parameters and data", () => {
  expect(Math.abs(checkRecovery(SIZE).z)).toBeLessThan(4);
});
