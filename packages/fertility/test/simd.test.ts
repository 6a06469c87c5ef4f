import { normal, randomStream } from "@popcast/mcmc-core";
import { expect, test } from "vitest";
import { curveGradient } from "../src/decline/gradient.ts";
import { curveLogLikelihood } from "../src/decline/likelihood.ts";
import { COORDINATES, drawCurves, drawDeclineWorld } from "../src/decline/parameters.ts";
import { declineSteps, weighSteps } from "../src/decline/steps.ts";
import { tfrModel } from "../src/index.ts";
import { historyOf } from "../src/tfr/phases.ts";

// Declines of every length modulo four, the last of which falls below one child.
const noise = randomStream(1, "series");
const pool = [41, 42, 43, 44, 2, 60].map((length, i) => ({
  location: `L${i}`,
  start: 1960,
  step: 1,
  values: Array.from({ length }, (_, t) => normal(noise, 6.2 - 0.092 * t, 0.02)),
}));
const { constants, priors } = tfrModel.specify(pool);
const histories = pool.map((series) => historyOf(series, constants));

test.each([1, 2, 3, 4, 5, 6])("the SIMD loops agree with the plain ones (seed %i)", (seed) => {
  const random = randomStream(seed);
  const world = { ...drawDeclineWorld(random, priors), delta1: 1, delta2: 1, delta3: 1 };
  const curves = drawCurves(random, world, pool.length);
  const fast = declineSteps(histories, constants);
  const plain = { ...declineSteps(histories, constants), simd: undefined };
  expect(fast.simd).toBeDefined();
  // Going backwards shows a loop that writes into the next location's steps.
  for (const c of [...pool.keys()].reverse()) {
    const curve = curves.subarray(c * COORDINATES);
    const [ours, theirs] = [fast, plain].map((steps) => {
      const gradient = new Float64Array(COORDINATES);
      weighSteps(steps, world);
      curveGradient(steps, c, curve, gradient);
      return { gradient, logLikelihood: curveLogLikelihood(steps, c, curve, 0) };
    });
    expect(ours.logLikelihood).toBeCloseTo(theirs.logLikelihood, 7);
    const size = 1 + Math.hypot(...theirs.gradient);
    ours.gradient.forEach((slope, k) => {
      expect(Math.abs(slope - theirs.gradient[k]) / size).toBeLessThan(0.01);
    });
  }
  expect([...fast.expected]).toEqual([...plain.expected].map((g) => expect.closeTo(g, 10)));
});
