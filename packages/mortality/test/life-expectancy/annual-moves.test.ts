import { mean, normal, randomStream } from "@popcast/mcmc-core";
import { describe, expect, it } from "vitest";
import { curveAt, expectedGain } from "../../src/life-expectancy/gain-curve.ts";
import { resolveConstants } from "../../src/life-expectancy/options.ts";
import { annualUpdate } from "../../src/life-expectancy/sampler/annual-moves.ts";
import { createHierarchy, drawCurve } from "../../src/life-expectancy/sampler/hierarchy.ts";
import { misfit } from "../../src/life-expectancy/sampler/likelihood.ts";
import { plainFitter, roughFitter } from "../../src/life-expectancy/sampler/rough-fit.ts";
import { createKernel, FIRST_FREE } from "../../src/life-expectancy/sampler/simd-kernel.ts";

// Gains that stop suddenly at 72. The second location's 15 leave a lane empty.
const level = Float64Array.from({ length: 18 }, (_, i) => 46 + 2 * i);
const noise = randomStream(1, "gains");
const gains = {
  first: Int32Array.of(0, 3, 18),
  level,
  gain: level.map((e) => normal(noise, e < 72 ? 0.9 : 0.1, 0.2)),
  weight: level.map((e) => e / 10),
};
const hierarchy = createHierarchy(gains, resolveConstants({}, 1));
const world = {
  means: Float64Array.of(10, 40, 6, 8, 0.8, 0.12),
  // Jumps leave z alone.
  sds: Float64Array.of(6, 6, 6, 8, 0.3, 1e-4),
  omega: 0.9,
};

describe("the fit of a curve", () => {
  it("is the same in SIMD, and gives the misfit of any other k", () => {
    const random = randomStream(2);
    for (let draw = 0; draw < 200; draw++) {
      const curve = drawCurve(random, hierarchy, world);
      const plain = plainFitter(gains, draw % 2)(curve);
      const rough = roughFitter(gains, draw % 2)(curve);
      for (const sum of ["misfit", "pull", "precision"])
        expect(Math.abs(rough[sum] - plain[sum])).toBeLessThan(0.01);
      expect(rough.misfit).not.toBe(plain.misfit);
      expect(misfit(gains, draw % 2, curve.with(4, curve[4] + 0.5))).toBeCloseTo(
        plain.misfit - plain.pull + plain.precision / 4,
        7,
      );
    }
  });

  it("lies in memory that the kernel leaves free", () => {
    expect(createKernel(FIRST_FREE).loops.free.value).toBeLessThanOrEqual(FIRST_FREE);
  });
});

describe("the annual update of a curve", () => {
  const statistics = (curve) => [
    ...curve,
    Number(curve[3] < 2.5),
    expectedGain(72, curveAt(curve)),
  ];
  const tolerances = [0.3, 0.3, 0.3, 0.2, 0.01, 0.001, 0.02, 0.01];
  // The posterior, by weighing draws from the prior.
  const random = randomStream(3);
  const draws = Array.from({ length: 150_000 }, () => drawCurve(random, hierarchy, world));
  const weights = draws.map((curve) => Math.exp(-misfit(gains, 1, curve) / (2 * world.omega ** 2)));
  const rows = draws.map(statistics);
  const truth = tolerances.map(
    (_, k) => mean(rows.map((row, i) => row[k] * weights[i])) / mean(weights),
  );
  const tooSoft = (table, location) => (curve) => {
    const fit = plainFitter(table, location)(curve);
    return { misfit: 0.7 * fit.misfit, pull: 0.7 * fit.pull, precision: 0.7 * fit.precision };
  };

  it.each([
    ["jumps alone", { jumps: 30, sweeps: 0 }, roughFitter],
    ["jumps and sweeps", { jumps: 8, sweeps: 1 }, roughFitter],
    ["a rough likelihood that is far off", { jumps: 8, sweeps: 1 }, tooSoft],
  ])("keeps the posterior with %s", (_, effort, fitter) => {
    const update = annualUpdate(hierarchy, fitter);
    const chain = randomStream(4);
    const curve = draws[0].slice();
    const seen = Array.from({ length: 20_000 }, () => {
      update(chain, world, 1, curve, effort);
      return statistics(curve);
    });
    truth.forEach((value, k) => {
      expect(Math.abs(mean(seen.map((row) => row[k])) - value), `${k}`).toBeLessThan(tolerances[k]);
    });
  });
});
