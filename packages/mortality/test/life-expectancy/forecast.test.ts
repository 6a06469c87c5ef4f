import { drawsOf, mean, quantiles, valuesAt, variance } from "@popcast/mcmc-core";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { type E0Series, e0Model, e0World } from "../../src/index.ts";
import { simulatedPool } from "./simulated.ts";

const series = simulatedPool(9)[1];
const fit = e0Model.fitLocation(series);
const { gap } = fit.spec;

function forecastOf(change: Partial<E0Series>, periods = 4, draws = 100) {
  const own = { start: 1950, step: 5, female: [60], ...change, location: "A" };
  return e0Model.forecast(e0Model.fitLocation(own, { draws }), "A", {
    periods,
    trajectories: 4000,
  });
}

function gapsAt({ female, male }, time: number): Float64Array {
  return valuesAt(female, time).map((value, j) => value - valuesAt(male, time)[j]);
}

describe("a forecast", () => {
  const run = (options) => e0Model.forecast(fit, series.location, options);

  it("starts in the period after the last, and has nothing to say of complete data", () => {
    const shape = { start: 2020, step: 5, times: 2, count: 1000 };
    expect(run({ periods: 2 })).toMatchObject({
      female: shape,
      male: shape,
      notes: [],
      warnings: [],
    });
  });

  it("begins with the values of any shorter one, down to no periods", () => {
    const long = run({ periods: 9 });
    for (const periods of [0, 1, 4]) {
      for (const sex of ["female", "male"]) {
        expect(run({ periods })[sex].values).toEqual(long[sex].values.slice(0, periods * 1000));
      }
    }
  });

  it("depends on the seed and on the location's name", () => {
    expect(run({ periods: 1, seed: 2 }).female).not.toEqual(run({ periods: 1 }).female);
    const renamed = e0Model.fitLocation({ ...series, location: "B" });
    expect(e0Model.forecast(renamed, "B", { periods: 1 }).female).not.toEqual(
      run({ periods: 1 }).female,
    );
  });

  it("takes a first step with the mean and variance of the model", () => {
    const forecast = forecastOf({ female: [60] }, 1, 1000);
    const { draws } = e0Model.fitLocation({ location: "A", start: 1950, step: 5, female: [60] });
    const steps = drawsOf(draws, "next_step", "A");
    const first = valuesAt(forecast.female, 0);
    expect(mean(first)).toBeCloseTo(60 + mean(steps), 1);
    const noise = (0.535 * mean(drawsOf(e0World().draws, "omega"))) ** 2;
    expect(variance(first) / (variance(steps) + noise)).toBeCloseTo(1, 1);
  });

  it("is finite, with gaps in range, for any plausible series", () => {
    const value = fc.double({ min: 25, max: 95, noNaN: true });
    const period = fc.record({
      e: fc.option(value),
      gap: fc.option(fc.integer({ min: -4, max: 19 })),
    });
    const start = fc.integer({ min: 1800, max: 2030 });
    const property = fc.property(fc.array(period), value, start, (periods, last, start) => {
      const female = [...periods.map(({ e }) => e), last];
      const male = [...periods.map(({ e, gap }) => (gap === null ? null : (e ?? 50) - gap)), null];
      const own = e0Model.fitLocation(
        { location: "A", start, step: 5, female, male },
        { draws: 5 },
      );
      const forecast = e0Model.forecast(own, "A", { periods: 16, trajectories: 20 });
      for (let time = 1; time < 16; time++) {
        const before = gapsAt(forecast, time - 1);
        const inRange = (g: number, j: number) =>
          g >= Math.min(before[j], 0) - 1e-9 && g <= 18 + 1e-9;
        expect(gapsAt(forecast, time).every(inRange)).toBe(true);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 60 });
  });

  it("refuses a location that the fit lacks", () => {
    expect(() => e0Model.forecast(fit, "Atlantis", { periods: 1 })).toThrow(/no location Atlantis/);
  });

  it("warns that it ignores HIV", () => {
    expect(forecastOf({ code: 710 }).warnings).toEqual([expect.stringMatching(/ignores/)]);
  });

  it("names the shocks that it left out", () => {
    const { notes } = forecastOf({ female: [50, 52, 30, 53, 55], male: [48, 50, 28, 51, 53] });
    expect(notes).toEqual([expect.stringMatching(/very sharply in 1960-1965, 1965-1970/)]);
  });
});

describe("the forecast gap", () => {
  it("follows the regression, with e1953 from the first period after 1950", () => {
    const forecast = forecastOf({ start: 1943, female: [30, 35, 70, 78], male: [29, 33, 66, 72] });
    const residuals = gapsAt(forecast, 0).map((g, j) => {
      const e = forecast.female.values[j];
      const known = gap.beta0 + gap.beta1 * 70 + gap.beta2 * 6;
      return (g - known - gap.beta3 * e - gap.beta4 * Math.max(0, e - 75)) / gap.s1;
    });
    // The upper quartile of Student's t on 2.35 degrees of freedom is 0.79.
    const quartiles = [-0.79, 0, 0.79].map((value) => expect.closeTo(value, 1));
    expect([...quantiles(residuals, [0.25, 0.5, 0.75])]).toEqual(quartiles);
  });

  it("is a random walk above 86 years", () => {
    const gaps = gapsAt(forecastOf({ female: [90], male: [84] }), 3);
    expect(mean(gaps)).toBeCloseTo(6, 1);
    expect(Math.sqrt(variance(gaps)) / (2 * gap.s2)).toBeCloseTo(1, 1);
  });

  it("traces e1953 back for a series that starts late, close to what the whole series gives", () => {
    const whole = forecastOf(series, 16, 300);
    const lastSix = { start: 1990, female: series.female.slice(8), male: series.male.slice(8) };
    const late = forecastOf(lastSix, 16, 300);
    const [, level] = late.notes[0].match(
      /in 1950-1955\. Your data start later, .* popcast estimated it: (\d+) years/,
    );
    expect(Math.abs(Number(level) - series.female[0])).toBeLessThan(6);
    expect(Math.abs(mean(gapsAt(late, 15)) - mean(gapsAt(whole, 15)))).toBeLessThan(0.4);
  });

  it("starts from an uncertain typical gap when there are no males", () => {
    const forecast = forecastOf({ female: [88, 89] });
    expect(forecast.notes).toEqual([expect.stringMatching(/live 4.9 years less than women/)]);
    expect(Math.abs(mean(gapsAt(forecast, 0)) - 4.9)).toBeLessThan(0.15);
    expect(Math.abs(Math.sqrt(variance(gapsAt(forecast, 0))) - 2)).toBeLessThan(0.15);
  });

  it("is simulated over the periods since the last male value", () => {
    const forecast = forecastOf({ female: [88, 89, null, 90], male: [82, null, null, null] });
    expect(forecast.notes).toEqual([expect.stringMatching(/missing after 1950-1955/)]);
    expect(Math.sqrt(variance(gapsAt(forecast, 0))) / (2 * gap.s2)).toBeCloseTo(1, 1);
  });
});
