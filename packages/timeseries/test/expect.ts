import { expect } from "vitest";

/** Every value lies within an absolute tolerance of its counterpart. */
export function expectNear(actual, expected, tolerance, label = "") {
  const [found, wanted] = [[actual].flat(), [expected].flat()];
  expect(found.length, label).toBe(wanted.length);
  for (const [i, value] of wanted.entries()) {
    const limit = Array.isArray(tolerance) ? tolerance[i] : tolerance;
    const message = `${label} [${i}]: ${found[i]} for ${value}`;
    expect.soft(Math.abs(found[i] - value), message).toBeLessThanOrEqual(limit);
  }
}

/** The same, with a tolerance relative to each expected value. */
export function expectRelative(actual, expected, tolerance, label = "") {
  const limits = [expected].flat().map((value) => tolerance * Math.abs(value));
  expectNear(actual, expected, limits, label);
}
