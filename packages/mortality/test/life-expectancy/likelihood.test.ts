import { fastExp, randomStream } from "@popcast/mcmc-core";
import fc from "fast-check";
import { afterEach, describe, expect, it, vi } from "vitest";
import { applyErrors } from "../../src/life-expectancy/calibrated/table.ts";
import { errorScale } from "../../src/life-expectancy/error-curve.ts";
import { curveAt, expectedGain } from "../../src/life-expectancy/gain-curve.ts";
import { modelledGains, tabulateGains } from "../../src/life-expectancy/gains.ts";
import { resolveConstants } from "../../src/life-expectancy/options.ts";
import { PRESETS } from "../../src/life-expectancy/presets.ts";
import { createHierarchy, hierarchyOf } from "../../src/life-expectancy/sampler/hierarchy.ts";
import { misfit } from "../../src/life-expectancy/sampler/likelihood.ts";
import { plainGradient } from "../../src/life-expectancy/sampler/location-gradient.ts";
import { Posterior } from "../../src/life-expectancy/sampler/posterior.ts";
import { simdGradient } from "../../src/life-expectancy/sampler/simd-gradient.ts";
import { createTransition, startChain } from "../../src/life-expectancy/sampler/transition.ts";
import { CURVE, simulatedPool } from "./simulated.ts";

const { un } = PRESETS;
const between = (min: number, max: number) => fc.double({ min, max, noNaN: true });
// Seven series of unequal length leave lanes to pad, and a block part empty.
const pool = simulatedPool(7).map((one, i) => ({
  ...one,
  male: undefined,
  female: one.female.slice(i),
}));

afterEach(() => vi.unstubAllGlobals());

describe("the gain curve", () => {
  it("climbs from 10 % to 90 % of k over Delta2, and ends at z", () => {
    const late = { ...CURVE, Delta3: 500 };
    expect(expectedGain(15, late)).toBeCloseTo(0.35, 10);
    expect(expectedGain(50, late)).toBeCloseTo(3.15, 10);
    expect(expectedGain(400, CURVE)).toBeCloseTo(0.6, 10);
  });

  it("moves from k to z over Delta4, after the first three spans", () => {
    const steep = { ...CURVE, Delta2: 0 };
    expect(expectedGain(20, steep)).toBeCloseTo(3.5 - 0.1 * 2.9, 10);
    expect(expectedGain(39, steep)).toBeCloseTo(3.5 - 0.9 * 2.9, 10);
  });
});

describe("the likelihood", () => {
  it("has an error scale that is linear between its points and flat outside", () => {
    const at = (e0: number) => errorScale(un.errorCurve, e0);
    expect([at(10), at(60), at(99)]).toEqual([0.759, 0.535, 0.285]);
    expect(at(76)).toBeCloseTo(0.399, 12);
  });

  it("leaves out gains before 1870, across a missing period, and beyond the limits", () => {
    const female = [30, 31, 33, null, 40, 35, 29, 39, 50, 51];
    const gains = modelledGains({ location: "A", start: 1865, step: 5, female }, un);
    expect(gains.map(({ gain }) => gain)).toEqual([2, -5, 10, 1]);
  });

  it("uses an exponential within 1e-11 of the true one", () => {
    const close = (x: number) => Math.abs(fastExp(x) / Math.exp(x) - 1) < 1e-11;
    fc.assert(fc.property(between(-40, 40), close), { seed: 1, numRuns: 2000 });
    expect([fastExp(Infinity), fastExp(-Infinity)]).toEqual([Math.exp(40), Math.exp(-40)]);
  });

  it("agrees with the plain formula for any curve", () => {
    const gains = tabulateGains(pool, un);
    const spans = [between(0, 50), between(1e-3, 60), between(-20, 50), between(1e-3, 60)];
    const property = fc.property(fc.tuple(...spans, between(0, 10), between(0, 1.2)), (values) => {
      const plain = modelledGains(pool[2], un)
        .map(
          ({ level, gain }) =>
            (gain - expectedGain(level, curveAt(values))) / errorScale(un.errorCurve, level),
        )
        .reduce((sum, residual) => sum + residual ** 2, 0);
      expect(misfit(gains, 2, Float64Array.from(values)) / plain).toBeCloseTo(1, 9);
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });
});

describe.each([
  ["the default bounds", {}],
  ["the bounds of Adil (2017)", { preset: "adil-2017" }],
  ["the calibrated errors", { errors: {} }],
  ["the coordinates of annual steps", {}, true],
  [
    "tight bounds",
    { priors: { Delta1: { upper: 25 }, Delta2: { lower: 25, upper: 42 } }, deltaSum: [65, 80] },
  ],
])("the posterior's gradient under %s", (_, options, isAnnual = false) => {
  const constants = resolveConstants(options);
  const hierarchy = { ...hierarchyOf(pool, constants), isAnnual };

  function evaluate(gradientOf: typeof simdGradient, seed: number) {
    const random = randomStream(seed);
    const state = { ...startChain(random, hierarchy), omega: 2 };
    state.curves[3].set([20, 36, 8, 4]);
    const posterior = new Posterior(hierarchy, gradientOf(hierarchy));
    if (hierarchy.errors) applyErrors(hierarchy.errors, state.errors, state.omega);
    const position = posterior.enter(random, state, state.curves);
    const [gradient, byLocation] = [structuredClone(position), new Float64Array(12 * pool.length)];
    posterior.gradient(position, gradient, byLocation);
    return {
      state,
      posterior,
      position,
      gradient,
      all: [...gradient.shared, ...gradient.own, ...byLocation],
    };
  }

  it.each([1, 2, 3])("matches differences of the density (seed %i)", (seed) => {
    const { posterior, position, gradient } = evaluate(plainGradient, seed);
    for (const part of ["shared", "own"] as const) {
      position[part].forEach((value, i) => {
        const [above, below] = [1e-5, -1e-5].map((h) =>
          posterior.logDensity({ ...position, [part]: position[part].with(i, value + h) }),
        );
        expect(gradient[part][i]).toBeCloseTo((above - below) / 2e-5, 3);
      });
    }
  });

  it.each([1, 2, 3])("is the same by SIMD, to single precision (seed %i)", (seed) => {
    const plain = evaluate(plainGradient, seed).all;
    const errors = evaluate(simdGradient, seed).all.map((value, i) => Math.abs(value - plain[i]));
    expect(Math.max(...errors)).toBeLessThan(2e-5 * Math.max(...plain.map(Math.abs)));
  });

  it("is taken in coordinates that lead back to the same curves", () => {
    const { state, posterior, position } = evaluate(plainGradient, 4);
    const copy = startChain(randomStream(5), hierarchy);
    posterior.leave(position, copy, copy.curves);
    const values = ({ means, sds, curves }) => [means, sds, ...curves].flatMap((part) => [...part]);
    expect(values(copy)).toEqual(values(state).map((value) => expect.closeTo(value, 9)));
  });
});

it("falls back on the plain gradient where there is no WebAssembly", () => {
  const hierarchy = createHierarchy(tabulateGains(pool, un), un);
  const meansAfterAStep = () => {
    const random = randomStream(1);
    const state = { ...startChain(random, hierarchy), omega: 2 };
    state.tuning.stepSize = 0.005;
    createTransition(hierarchy)(state, random, { iteration: 0, warmup: 0 });
    return [...state.means];
  };
  const bySimd = meansAfterAStep();
  vi.stubGlobal("WebAssembly", undefined);
  expect(simdGradient(hierarchy)).toBeUndefined();
  expect(meansAfterAStep()).not.toEqual(bySimd);
  expect(meansAfterAStep()).toEqual(bySimd.map((value) => expect.closeTo(value, 3)));
});
