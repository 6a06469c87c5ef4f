import { randomStream } from "@popcast/mcmc-core";
import { expect, test, vi } from "vitest";
import { declineDensity } from "../src/decline/density.ts";
import { curveLogLikelihood } from "../src/decline/likelihood.ts";
import { noiseLikelihood } from "../src/decline/noise-likelihood.ts";
import { COORDINATES, curveAt, drawCurves, drawDeclineWorld } from "../src/decline/parameters.ts";
import { fromPosition, toPosition } from "../src/decline/position.ts";
import { declineSteps, NOISY, weighSteps } from "../src/decline/steps.ts";
import { expectedDecline, tfrModel } from "../src/index.ts";
import { historyOf } from "../src/tfr/phases.ts";
import { POOL, series } from "./examples.ts";

// With exact functions in place of the rough tables, the gradient can be checked closely.
vi.mock("../src/decline/tables.ts", async (original) => {
  const tables = await original();
  return { ...tables, roughLogistic: tables.fastLogistic, roughExp: Math.exp };
});

const { constants, priors } = tfrModel.specify(POOL);
const histories = [...POOL, series([1.6, 1.2, 0.9, 0.8], 1963)].map((one) =>
  historyOf(one, constants),
);
const SEEDS = Array.from({ length: 20 }, (_, seed) => seed);

function example(seed) {
  const random = randomStream(seed);
  const world = drawDeclineWorld(random, priors);
  const curves = drawCurves(random, world, histories.length);
  const steps = { ...declineSteps(histories, constants), simd: undefined };
  weighSteps(steps, world);
  return { world, curves, steps };
}

/** Each step's standardised error and sd, straight from Alkema et al. (2011). */
function plainErrors(history, { d, U, Delta4, share1, share3 }, world) {
  const sigmoid = (x) => 1 / (1 + Math.exp(-Math.log(81) * x));
  const [Delta1, Delta3] = [share1 * (U - Delta4), share3 * (U - Delta4)];
  const errors = [];
  const { values, firstModelled, declineStart, recoveryStart = values.length - 1 } = history;
  for (let t = firstModelled; t < recoveryStart; t++) {
    const f = values[t];
    const g =
      5 *
      d *
      (sigmoid((f - Delta4 - Delta3 / 2) / Delta3) - sigmoid((f - U + Delta1 / 2) / Delta1));
    const error = values[t + 1] - f + (f <= 1 || g < 0 ? 0 : g);
    const sd =
      (history.start + 5 * t <= 1970 ? world.c1975 : 1) *
      Math.max(0.04, world.sigma0 + (f - world.S) * (f > world.S ? -world.a : world.b));
    errors.push(
      t === declineStart ? { z: (error - world.m_tau) / world.s_tau } : { z: error / sd, sd },
    );
  }
  return errors;
}

test("the fast likelihoods of the curves and of the errors equal the plain formula", () => {
  for (const seed of SEEDS) {
    const { world, curves, steps } = example(seed);
    let noise = 0;
    histories.forEach((history, c) => {
      const curve = curveAt(curves, c * COORDINATES, history.startLevel, constants);
      const errors = plainErrors(history, curve, world);
      const plain = errors.reduce((sum, { z }) => sum - 0.5 * z * z, 0);
      expect(curveLogLikelihood(steps, c, curves, c * COORDINATES)).toBeCloseTo(plain, 6);
      for (const { z, sd } of errors) if (sd) noise -= 0.5 * z * z + Math.log(sd);
    });
    expect(
      noiseLikelihood(
        steps,
        steps.expected.map((g, i) => g - steps.fall[i]),
      )(world),
    ).toBeCloseTo(noise, 6);
  }
});

test("a position maps back to the world level and curves it came from", () => {
  const { world, curves } = example(1);
  const other = example(2);
  other.world.alpha3 = world.alpha3;
  fromPosition(toPosition(world, curves), other.world, other.curves);
  expect([...other.curves]).toEqual([...curves].map((value) => expect.closeTo(value, 10)));
  for (const name of "alpha1 alpha2 chi psi Delta4 delta1 delta2 delta3 delta4".split(" ")) {
    expect(other.world[name]).toBeCloseTo(world[name], 10);
  }
});

test.each([
  [0, 0],
  [0.4, 0],
  [0, 0.6],
  [0.4, 0.6],
])(
  "the gradient is the derivative of the log density when θ is %d, with ν = 10 θ, and φ is %d",
  (theta, phi) => {
    for (const seed of SEEDS) {
      const { world, curves, steps } = example(seed);
      weighSteps(steps, { ...world, phi });
      steps.carry = theta;
      steps.freedom = 10 * theta;
      steps.paceShift[1] = theta;
      const density = declineDensity(steps, priors, world.alpha3);
      const position = toPosition(world, curves);
      const [gradient, split] = [structuredClone(position), structuredClone(position)];
      density.gradient(position, gradient);
      density.gradient(
        position,
        split,
        new Float64Array(histories.length * position.shared.length),
      );
      for (const part of ["shared", "own"]) {
        gradient[part].forEach((slope, k) => {
          const at = (shift) =>
            density.logDensity({
              ...position,
              [part]: position[part].with(k, position[part][k] + shift),
            });
          const numeric = (at(1e-6) - at(-1e-6)) / 2e-6;
          expect(Math.abs(slope - numeric)).toBeLessThan(1e-3 + 1e-5 * Math.abs(slope));
          expect(split[part][k]).toBeCloseTo(slope, 6);
        });
      }
    }
  },
);

test.each([
  [1950, 5],
  [1953, 4],
  [1952, 5],
  [1975, 0],
])("a series from %i has %i steps leaving a period centred before 1975", (start, count) => {
  const history = historyOf(series([4, 3.8, 3.6, 3.4, 3.2, 3, 2.8, 2.6], start), constants);
  expect(declineSteps([history], constants).byKind[NOISY]).toHaveLength(count);
});

test("the curve gives a tenth of its full decline at each end, and none at 1 or below", () => {
  const curve = { d: 0.2, U: 7, Delta4: 2, share1: 0.1, share3: 0.2 };
  expect(expectedDecline(7, curve)).toBeCloseTo(0.1, 6);
  expect(expectedDecline(5, curve)).toBeCloseTo(1, 4);
  expect(expectedDecline(2, curve)).toBeCloseTo(0.1, 6);
  expect(expectedDecline(1, curve)).toBe(0);
  expect(expectedDecline(1.1, { ...curve, share1: 0.9, share3: 0.05 })).toBe(0);
});
