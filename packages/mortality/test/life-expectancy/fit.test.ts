import {
  advanceChain,
  drawsFromColumns,
  drawsOf,
  mean,
  planRun,
  quantiles,
  randomStream,
  selectDraws,
  startChains,
  summariseDraws,
  truncatedNormal,
  variance,
} from "@popcast/mcmc-core";
import { describe, expect, it } from "vitest";
import { e0Model, e0World, expectedGain } from "../../src/index.ts";
import { errorScale } from "../../src/life-expectancy/error-curve.ts";
import { CURVE_PARAMETERS, curveAt } from "../../src/life-expectancy/gain-curve.ts";
import { CURVE, simulatedPool } from "./simulated.ts";

const world = e0World();
const pool = simulatedPool(9, (level) => 1.5 * errorScale(world.spec.errorCurve, level));
const kenya = { ...pool[2], location: "Kenya" };
const spec = e0Model.specify([...pool, kenya]);

describe("a fit of the hierarchy", () => {
  const fit = e0Model.fit(spec);

  it("converges by default, around the values that made the data", () => {
    expect(summariseDraws(fit.draws).filter(({ converged }) => !converged)).toEqual([]);
    expect(Math.abs(mean(drawsOf(fit.draws, "omega")) - 1.5)).toBeLessThan(0.25);
    for (const { location, female } of pool) {
      const [lower, upper] = quantiles(drawsOf(fit.draws, "next_step", location), [0.005, 0.995]);
      expect(expectedGain(female[13], CURVE)).toBeGreaterThan(lower);
      expect(expectedGain(female[13], CURVE)).toBeLessThan(upper);
    }
  });

  it("forecasts a location alike from the whole fit and from the part that concerns it", () => {
    for (const series of [pool[4], kenya]) {
      const part = {
        spec: { ...spec, series: [series] },
        draws: selectDraws(fit.draws, (p) => [undefined, series.location].includes(p.location)),
      };
      const run = (from) =>
        e0Model.forecast(from, series.location, { periods: 3, trajectories: 50 });
      expect(run(part)).toEqual(run(fit));
    }
  });

  it("is the same without the countries that have an HIV epidemic", () => {
    const draws = (series) => e0Model.fit(e0Model.specify(series), { iterations: 20 }).draws;
    expect(draws([kenya, ...pool])).toEqual(draws(pool));
  });

  it("gives the same bytes when stopped, copied and continued by a new sampler", () => {
    const sampler = e0Model.sampler(spec);
    const plan = planRun(sampler, { chains: 1, warmup: 60, iterations: 100, thin: 1 });
    const unbroken = advanceChain(sampler, plan, startChains(sampler, plan)[0], 100);
    let [chain] = startChains(sampler, plan);
    for (const until of [3, 20, 48, 61, 100]) {
      const fresh = e0Model.sampler(JSON.parse(JSON.stringify(spec)));
      chain = advanceChain(fresh, plan, structuredClone(chain), until);
    }
    expect(chain).toEqual(unbroken);
  });

  it.each([0, 1, 2, 5])("gives finite draws after a warm-up of %i", (warmup) => {
    const { values } = e0Model.fit(spec, { warmup, iterations: 10 }).draws;
    expect(values.every(Number.isFinite)).toBe(true);
  });
});

describe("a fit of one location", () => {
  it("copies the world's draws and gap, and adds the location's own", () => {
    const { spec, draws } = e0Model.fitLocation(pool[0], { world });
    expect(spec).toEqual({ ...world.spec, series: [pool[0]] });
    expect(selectDraws(draws, ({ location }) => !location)).toEqual(e0World().draws);
    const own = draws.parameters.filter(({ location }) => location === "Place 0");
    expect(own.map(({ name }) => name)).toEqual([...CURVE_PARAMETERS, "next_step"]);
  });

  it.each([
    ["one observation", [60]],
    ["fourteen", pool[3].female],
  ])("settles under each world draw, as importance sampling shows, given %s", (_, female) => {
    // Two very different worlds take turns, so a curve that lagged behind its world would show.
    const names = [...CURVE_PARAMETERS, ...CURVE_PARAMETERS.map((name) => `sd_${name}`), "omega"];
    const worlds = [
      [1, 48, 1, 18, 3.2, 0.64, 7, 5, 5, 6, 1.2, 0.1, 2],
      [24, 27, 3, 22, 4.4, 0.55, 5, 6, 6, 5, 1, 0.1, 1.7],
    ];
    const columns = names.map((name, p) => [
      name,
      Array.from({ length: 1600 }, (_, i) => worlds[i % 2][p]),
    ]);
    const given = { spec: world.spec, draws: drawsFromColumns(Object.fromEntries(columns)) };
    const series = { location: "A", start: 1950, step: 5, female };
    const { draws } = e0Model.fitLocation(series, { world: given, draws: 1600 });

    const random = randomStream(1);
    worlds.forEach((values, turn) => {
      const sums = new Float64Array(6);
      let total = 0;
      for (let n = 0; n < 40_000; n++) {
        const curve = CURVE_PARAMETERS.map((name, i) =>
          truncatedNormal(random, values[i], values[6 + i], 0, world.spec.priors[name].upper),
        );
        if (Math.abs(curve[0] + curve[1] + curve[2] + curve[3] - 58) > 28) continue;
        const squares = female.slice(1).reduce((sum, next, t) => {
          const residual = next - female[t] - expectedGain(female[t], curveAt(curve));
          return sum + (residual / errorScale(world.spec.errorCurve, female[t]) / values[12]) ** 2;
        }, 0);
        total += Math.exp(-squares / 2);
        for (let i = 0; i < 6; i++) sums[i] += curve[i] * Math.exp(-squares / 2);
      }
      CURVE_PARAMETERS.forEach((name, i) => {
        const own = drawsOf(draws, name, "A").filter((_, draw) => draw % 2 === turn);
        expect(Math.abs(mean(own) - sums[i] / total)).toBeLessThan(0.13 * Math.sqrt(variance(own)));
      });
    });
  });

  it("refuses a number of draws that is not a count", () => {
    expect(() => e0Model.fitLocation(pool[0], { draws: 0 })).toThrow(/draws must be a whole/);
  });
});
