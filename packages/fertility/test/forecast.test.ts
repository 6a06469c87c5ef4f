import {
  drawsOf,
  mean,
  selectDraws,
  summariseTrajectories,
  valuesAt,
  variance,
} from "@popcast/mcmc-core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { tfrModel, tfrWorld } from "../src/index.ts";
import { forecastAlone, named, POOL, series } from "./examples.ts";

const fit = tfrModel.fit(tfrModel.specify(POOL), { iterations: 200, chains: 2 });
const medians = ({ tfr }) => summariseTrajectories(tfr).map(({ median }) => median);

test("a forecast starts in the period after the last observed one, on the series' own grid", () => {
  const { tfr } = forecastAlone(series([4.1, 3.8], 2013), { periods: 3, trajectories: 7 });
  expect(tfr).toMatchObject({ start: 2023, step: 5, times: 3, count: 7 });
});

test.each(POOL.map(({ location }) => location))(
  "a longer forecast of %s begins with the shorter one and has the same starts of recovery",
  (location) => {
    const long = tfrModel.forecast(fit, location, { periods: 30, trajectories: 50 });
    for (const periods of [0, 1, 7]) {
      const short = tfrModel.forecast(fit, location, { periods, trajectories: 50 });
      expect(short.tfr.values).toEqual(long.tfr.values.slice(0, periods * 50));
      expect(short.recoveryStart).toEqual(long.recoveryStart);
    }
    const longer = tfrModel.forecast(fit, location, { periods: 40, trajectories: 50 });
    expect(longer.tfr.values.slice(0, 30 * 50)).toEqual(long.tfr.values);
  },
);

test("a forecast needs only the world level and the location's own draws and series", () => {
  for (const one of POOL) {
    const { location } = one;
    const part = {
      spec: JSON.parse(JSON.stringify({ ...fit.spec, series: [one] })),
      draws: selectDraws(fit.draws, (p) => p.location === undefined || p.location === location),
    };
    const options = { periods: 4, trajectories: 30 };
    const whole = tfrModel.forecast(fit, location, options);
    expect(tfrModel.forecast(part, location, options)).toEqual(whole);
    expect(tfrModel.forecast(part, location, { ...options, seed: 2 }).tfr).not.toEqual(whole.tfr);
  }
});

test("any series gives finite trajectories above the floor, under either recovery", () => {
  const rates = fc.array(
    fc.integer({ min: 1, max: 1000 }).map((i) => i / 100),
    { minLength: 1, maxLength: 8 },
  );
  const recoveries = fc.constantFrom("hierarchical", "classical");
  fc.assert(
    fc.property(rates, fc.constantFrom(1950, 1998), recoveries, (values, start, recovery) => {
      const alone = tfrModel.fitLocation(series(values, start), { draws: 5, recovery });
      const { tfr } = tfrModel.forecast(alone, "Here", { periods: 16, trajectories: 20 });
      expect(alone.draws.values.every(Number.isFinite)).toBe(true);
      expect(tfr.values.every((value) => value >= 0.5 && value <= 10)).toBe(true);
    }),
    { numRuns: 150, seed: 1 },
  );
});

test("a trajectory enters recovery at its first rise after reaching its Δ4", () => {
  const one = named("Falling");
  const alone = tfrModel.fitLocation(one, { draws: 200 });
  const { tfr, recoveryStart } = tfrModel.forecast(alone, "Falling", {
    periods: 29,
    trajectories: 200,
  });
  drawsOf(alone.draws, "Delta4", "Falling").forEach((Delta4, j) => {
    const path = [one.values.at(-1), ...Array.from({ length: 29 }, (_, t) => valuesAt(tfr, t)[j])];
    const first = path.findIndex(
      (value, t) => value > path[t - 1] && Math.min(...path.slice(0, t)) <= Delta4,
    );
    expect(recoveryStart[j]).toBe(first < 0 ? Infinity : 1995 + 5 * first);
  });
});

test("an observed recovery is every trajectory's start of recovery", () => {
  expect(new Set(forecastAlone(named("Recovering")).recoveryStart)).toEqual(new Set([1975]));
});

test("the first step has the mean that next_step records", () => {
  for (const location of ["Falling", "Low"]) {
    const one = named(location);
    const alone = tfrModel.fitLocation(one, { draws: 200 });
    const { tfr } = tfrModel.forecast(alone, location, { periods: 1, trajectories: 20_000 });
    const step = mean(drawsOf(alone.draws, "next_step", location));
    expect(mean(tfr.values) - one.values.at(-1)).toBeCloseTo(step, 2);
  }
});

test("classical recovery has the mean and variance of its autoregression", () => {
  const recovery = { method: "classical", level: 1.85 };
  const alone = tfrModel.fitLocation(named("Low"), { recovery, draws: 10 });
  const { rho, sd } = alone.spec.recovery;
  const { tfr } = tfrModel.forecast(alone, "Low", { periods: 10, trajectories: 20_000 });
  expect(mean(valuesAt(tfr, 9))).toBeCloseTo(1.85 + rho ** 10 * (1.7 - 1.85), 2);
  expect(variance(valuesAt(tfr, 9))).toBeCloseTo((sd ** 2 * (1 - rho ** 20)) / (1 - rho ** 2), 2);
});

test("a location that has not begun to fall starts now, and never exceeds its peak", () => {
  const forecast = forecastAlone(named("Rising"));
  expect(Math.max(...forecast.tfr.values)).toBeLessThanOrEqual(6.9);
  expect(medians(forecast)[0]).toBeGreaterThan(6.4);
  expect(forecast.notes).toEqual([expect.stringMatching(/has not begun to fall/)]);
});

test("one observation of 3.6 falls toward the world's long-run level, and says what it assumes", () => {
  const forecast = forecastAlone(series([3.6], 2018));
  const path = medians(forecast);
  expect(path[0]).toBeGreaterThan(3);
  expect(path[0]).toBeLessThan(3.45);
  expect(path[15]).toBeCloseTo(1.8, 0);
  expect(forecast.notes).toEqual([expect.stringMatching(/one fertility rate \(3.60 in 2018-2023/)]);
});

test("one observation of 1.4 stays near it at first, and then recovers", () => {
  const forecast = forecastAlone(series([1.4], 2018));
  const path = medians(forecast);
  expect(Math.abs(path[0] - 1.4)).toBeLessThan(0.1);
  expect(Math.abs(path[15] - 1.7)).toBeLessThan(0.1);
  expect(forecast.notes.join(" ")).toMatch(
    /too short to show whether recovery from low fertility has begun/,
  );
});

test("one observation above 5 starts its decline now, and says so", () => {
  expect(forecastAlone(series([6.2], 2015)).notes[1]).toMatch(/taken to start now/);
});

test("with lateStart, a series that opens above 5 declines from an unknown start above that", () => {
  const one = series([6.2, 5.7], 2010);
  const { constants } = tfrModel.specify([one], { constants: { lateStart: 1955 } });
  const { spec, draws } = tfrWorld();
  const world = { spec: { ...spec, constants }, draws };
  const U = drawsOf(tfrModel.fitLocation(one, { world, draws: 200 }).draws, "U", "Here");
  expect(Math.min(...U)).toBeGreaterThan(6.2);
  expect(Math.max(...U)).toBeGreaterThan(8.5);
  expect(forecastAlone(one, { world }).notes).toEqual([
    expect.stringMatching(/between 6.20 and 8.80/),
  ]);
});

test("a rate below the floor is lifted to just above it, with a note", () => {
  const forecast = forecastAlone(series([0.9, 0.7, 0.45], 2005));
  expect(medians(forecast)[0]).toBeGreaterThan(0.5);
  expect(medians(forecast)[0]).toBeLessThan(0.65);
  expect(forecast.notes).toEqual([expect.stringMatching(/floor of 0.5/)]);
});

test("an ordinary series has no notes", () => {
  expect(forecastAlone(named("Falling")).notes).toEqual([]);
});

test("fitting a location copies the world level unchanged", () => {
  const { draws } = tfrModel.fitLocation(named("Low"));
  const world = tfrWorld().draws;
  for (const { name } of world.parameters) {
    expect(drawsOf(draws, name)).toEqual(drawsOf(world, name));
  }
});

test("hierarchical recovery against a classical fit borrows the shipped world's, and says so", () => {
  const spec = tfrModel.specify(POOL, { recovery: "classical" });
  const world = tfrModel.fit(spec, { iterations: 20, chains: 1 });
  const { notes } = forecastAlone(named("Low"), { world, recovery: "hierarchical" });
  expect(notes).toEqual([expect.stringMatching(/World Population Prospects 2019/)]);
});

test("an unknown location and impossible counts are refused", () => {
  expect(() => tfrModel.forecast(fit, "Atlantis", { periods: 1 })).toThrow(/Atlantis is not among/);
  expect(() => tfrModel.forecast(fit, "Low", { periods: -1 })).toThrow(RangeError);
  expect(() => tfrModel.fitLocation(named("Low"), { draws: 0 })).toThrow(/draws must be/);
});
