import {
  advanceChain,
  drawsOf,
  mean,
  planRun,
  quantiles,
  selectDraws,
  startChains,
  summariseDraws,
  summariseTrajectories,
} from "@popcast/mcmc-core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { onsetSteps } from "../src/calibrated/onset.ts";
import { expectedDecline, tfrModel, tfrWorld } from "../src/index.ts";
import { forecastAlone, named, POOL, series } from "./examples.ts";

const preset = "calibrated";
const world = tfrWorld(preset);
const REGIONS = { Falling: "South", Fast: "South", Rising: "South", Low: "North" };
const spec = tfrModel.specify(
  POOL.map((one) => ({ ...one, region: REGIONS[one.location] })),
  { preset },
);
const alone = (one, draws = 200) => tfrModel.fitLocation(one, { world, draws });
const ownMean = (one, name) => mean(drawsOf(alone(one).draws, name, one.location));

test("each named region has a mean pace at world level, and the default model has none", () => {
  const regional = (of) =>
    tfrModel.sampler(of).parameters.filter(({ name }) => name.startsWith("chi["));
  expect(regional(spec)).toEqual([{ name: "chi[North]" }, { name: "chi[South]" }]);
  expect(regional(tfrModel.specify(spec.series))).toEqual([]);
});

test("a calibrated chain stopped, cloned and continued by a new sampler gives the same bytes", () => {
  const sampler = tfrModel.sampler(spec);
  const plan = planRun(sampler, { iterations: 120, chains: 1 });
  let [chain] = startChains(sampler, plan);
  const unbroken = advanceChain(sampler, plan, structuredClone(chain), 120);
  for (const until of [1, 37, 61, 120]) {
    chain = advanceChain(tfrModel.sampler(spec), plan, structuredClone(chain), until);
  }
  expect(chain).toEqual(unbroken);
});

test("a small calibrated pool converges by default", () => {
  const { draws } = tfrModel.fit(tfrModel.specify([spec.series[0], named("Low")], { preset }));
  expect(summariseDraws(draws).filter(({ converged }) => !converged)).toEqual([]);
});

test("a calibrated forecast needs only the world level and the location's own draws", () => {
  const fit = tfrModel.fit(spec, { iterations: 60, chains: 1 });
  for (const one of spec.series) {
    const { location } = one;
    const part = {
      spec: JSON.parse(JSON.stringify({ ...spec, series: [one] })),
      draws: selectDraws(fit.draws, (p) => p.location === undefined || p.location === location),
    };
    const options = { periods: 4, trajectories: 30 };
    const whole = tfrModel.forecast(fit, location, options);
    expect(tfrModel.forecast(part, location, options)).toEqual(whole);
  }
});

test("a peak is judged by what was known at the time", () => {
  // The second rise restores the peak, but nobody saw a peak in 1960.
  const { byYear, rises } = onsetSteps([series([6, 6.5, 6.25, 6.5, 6])], spec.constants);
  expect(Object.fromEntries(byYear)).toEqual({
    1950: { fell: 0, stayed: 1 },
    1955: { fell: 1, stayed: 0 },
    1965: { fell: 1, stayed: 0 },
  });
  expect(rises).toEqual([0.5]);
});

test("a location at its peak rises again with the chance that its year gives", () => {
  const fit = alone(series([6, 6.2], 1970));
  const { tfr } = tfrModel.forecast(fit, "Here", { periods: 1, trajectories: 10_000 });
  const trends = drawsOf(fit.draws, "onset_trend");
  const stays = drawsOf(fit.draws, "onset_odds").map(
    (odds, j) => 1 / (1 + Math.exp(odds + 2 * trends[j])),
  );
  expect(Math.abs(mean(tfr.values.map((value) => value > 6.2)) - mean(stays))).toBeLessThan(0.02);
});

test("the next step repeats θ of the last shock", () => {
  const fit = alone(series([4.4, 4.3, 3.4], 2005), 1);
  const own = (name) => drawsOf(fit.draws, name, "Here")[0];
  const curve = Object.fromEntries(
    ["d", "U", "Delta4", "share1", "share3"].map((n) => [n, own(n)]),
  );
  const [theta] = drawsOf(fit.draws, "theta");
  const g = (tfr) => expectedDecline(tfr, curve);
  const step = theta * (g(4.3) - 0.9 - theta * (g(4.4) - 0.1)) - g(3.4);
  expect(own("next_step")).toBeCloseTo(step, 10);
  const { tfr } = tfrModel.forecast(fit, "Here", { periods: 1, trajectories: 10_000 });
  expect(Math.abs(quantiles(tfr.values, [0.5])[0] - 3.4 - step)).toBeLessThan(0.01);
});

test("an erratic past widens a location's errors", () => {
  const smooth = series([4.8, 4.4, 4.0, 3.6, 3.25, 2.95, 2.7, 2.5], 1980);
  const erratic = series([4.8, 3.7, 4.4, 3.2, 3.9, 2.6, 3.2, 2.5], 1980);
  expect(ownMean(erratic, "scale")).toBeGreaterThan(1.5 * ownMean(smooth, "scale"));
});

test("with one observation, a location takes its region's pace", () => {
  for (const region of ["Western Africa", "Eastern Asia"]) {
    const { draws } = alone({ ...series([4], 2015), region }, 1000);
    const paces = drawsOf(draws, "d", "Here").map((d) => Math.log((d - 0.05) / (0.5 - d)));
    expect(Math.abs(mean(paces) - mean(drawsOf(world.draws, `chi[${region}]`)))).toBeLessThan(0.07);
  }
});

test("a missing or unknown region is noted, and a known one is not", () => {
  const notesIn = (region) =>
    forecastAlone({ ...named("Falling"), region }, { world, trajectories: 2 }).notes;
  expect(notesIn("Southern Asia")).toEqual([]);
  expect(notesIn(undefined)).toEqual([expect.stringMatching(/Falling has no region/)]);
  expect(notesIn("Atlantis")).toEqual([expect.stringMatching(/"Atlantis", which is not a region/)]);
});

test.each([1.2, 3.6, 6.5])("one observation of %d ends the century near the default", (rate) => {
  const in2100 = (options) =>
    summariseTrajectories(forecastAlone(series([rate], 2015), options).tfr).at(-1);
  const [calibrated, usual] = [in2100({ world }), in2100({})];
  for (const key of ["lower80", "median", "upper80"]) {
    expect(Math.abs(calibrated[key] / usual[key] - 1)).toBeLessThan(0.15);
  }
});

test("any series gives finite calibrated trajectories above the floor", () => {
  const rate = fc.integer({ min: 1, max: 1000 }).map((i) => i / 100);
  const rates = fc.array(rate, { minLength: 1, maxLength: 8 });
  const recoveries = fc.constantFrom("hierarchical", "classical");
  fc.assert(
    fc.property(rates, fc.constantFrom(1950, 1998), recoveries, (values, start, recovery) => {
      const fit = tfrModel.fitLocation(series(values, start), { world, draws: 5, recovery });
      const { tfr } = tfrModel.forecast(fit, "Here", { periods: 16, trajectories: 20 });
      expect(fit.draws.values.every(Number.isFinite)).toBe(true);
      expect(tfr.values.every((value) => value >= 0.5 && value <= 10)).toBe(true);
    }),
    { numRuns: 60, seed: 1 },
  );
});
