import {
  drawsOf,
  mean,
  normal,
  quantiles,
  randomStream,
  valuesAt,
  variance,
} from "@popcast/mcmc-core";
import { describe, expect, it } from "vitest";
import { type E0Series, e0Model, e0World, expectedGain } from "../../src/index.ts";
import { errorScale } from "../../src/life-expectancy/error-curve.ts";
import { changeVariance, figuresOf } from "../../src/life-expectancy/figures.ts";
import { modelledGains } from "../../src/life-expectancy/gains.ts";
import { CURVE } from "./simulated.ts";

const world = e0World("un", 1);
const OMEGA = 1.2;

/** Sixty years from 1960, by the annual model. */
function simulated(count: number): E0Series[] {
  const random = randomStream(5, "annual pool");
  const curve = { ...CURVE, k: 0.7, z: 0.12 };
  return Array.from({ length: count }, (_, c) => {
    const female = [40 + (30 * c) / count];
    for (let level = female[0]; female.length < 60; female.push(level))
      level += normal(
        random,
        expectedGain(level, curve),
        OMEGA * errorScale(world.spec.errorCurve, level),
      );
    return { location: `${c}`, start: 1960, step: 1, female };
  });
}

/** The series as a source would give it: the mean of `span` years, every `every` years, on a line. */
function thinned(series: E0Series, every: number, span: number): E0Series {
  const observations = Array.from({ length: 60 / every }, (_, i) => {
    const first = (i + 1) * every - span;
    return { year: 1960 + first, span, value: mean(series.female.slice(first, first + span)) };
  });
  const [from, to] = [observations[0].value, observations.at(-1).value];
  return {
    ...series,
    female: series.female.map((_, t) => from + ((to - from) * t) / 59),
    observations,
  };
}

function forecastOf(series: E0Series, periods: number, given = e0World("un", series.step)) {
  const fit = e0Model.fitLocation(series, { world: given, draws: 200 });
  return e0Model.forecast(fit, series.location, { periods, trajectories: 2000 });
}

describe("the annual model", () => {
  it("has the five-year k and z over 5, and ships a world with those constants", () => {
    const spec = e0Model.specify(simulated(2));
    expect(spec.priors.k).toEqual({ mean: 0.54956, sd: 0.55354, tau: 0.55356, lower: 0, upper: 2 });
    expect(spec.priors.z).toEqual({
      mean: 0.1254,
      sd: 0.01428,
      tau: 0.053,
      lower: 0,
      upper: 0.1306,
    });
    expect({ ...spec, series: [], notes: [], remarks: undefined, borrowedGap: undefined }).toEqual(
      world.spec,
    );
  });

  it("refuses a world or a neighbour with another step", () => {
    const [series] = simulated(1);
    const message = /in 1-year steps, but the model is in 5-year steps/;
    expect(() => e0Model.fitLocation(series, { world: e0World() })).toThrow(message);
    expect(() => e0Model.specify([{ ...series, location: "B", step: 5 }, series])).toThrow(message);
  });

  it("is the UN's under the calibrated preset too, and says so", () => {
    const [series] = simulated(1);
    const calibrated = forecastOf(series, 3, e0World("calibrated", 1));
    expect(calibrated.female).toEqual(forecastOf(series, 3).female);
    expect(calibrated.notes.join()).toMatch(/follows the UN's model under the calibrated preset/);
    const spec = e0Model.specify([series], { preset: "calibrated" });
    expect(spec.errors).toBeUndefined();
    expect(spec.notes.join()).toMatch(/follows the UN's model/);
    expect(() => e0Model.specify([series], { errors: {} })).toThrow(/for five-year steps/);
  });

  it("leaves out the steps into, within and out of the years that it is told to", () => {
    const [series] = simulated(1);
    const gains = modelledGains(series, { ...world.spec, leftOutYears: [2010, 2012] });
    const reached = gains.map(({ to }) => 1960 + to.first);
    expect(reached.filter((year) => year > 2007 && year < 2016)).toEqual([2008, 2009, 2014, 2015]);
  });
});

describe("sparse data in steps of one year", () => {
  it("give a change the variance of the steps in it", () => {
    const years = (first: number, last = first) => ({ first, last, value: 0 });
    expect(changeVariance(years(3), years(10))).toBe(7);
    expect(changeVariance(years(0, 4), years(5, 9))).toBeCloseTo(3.4, 12);
    expect(changeVariance(years(0, 4), years(4))).toBeCloseTo(1.2, 12);
  });

  it("count each year once: repeats are averaged, and the later of two overlapping figures is kept", () => {
    const observations = [
      { year: 2000, span: 3, value: 60 },
      { year: 2002, span: 3, value: 61 },
      { year: 2006, span: 1, value: 62 },
      { year: 2006, span: 1, value: 63 },
      { year: 2006, span: 1, value: 50, sex: "male" },
    ];
    expect(
      figuresOf({ location: "A", start: 2000, step: 1, female: [], observations }, "female"),
    ).toEqual([
      { first: 2, last: 4, value: 61 },
      { first: 6, last: 6, value: 62.5 },
    ]);
  });

  it.each([
    ["every fifth year", 5, 1],
    ["five-year means", 5, 5],
    ["three-year means once a decade", 10, 3],
  ])(
    "teach the true size of a year's error from %s, whatever line joins them",
    (_, every, span) => {
      const spec = e0Model.specify(simulated(40).map((one) => thinned(one, every, span)));
      const { draws } = e0Model.fit(spec, { chains: 1, warmup: 60, iterations: 660 });
      expect(Math.abs(mean(drawsOf(draws, "omega")) / OMEGA - 1)).toBeLessThan(0.12);
    },
  );

  it("start from the end of a period, which is later than its mean and not known exactly", () => {
    const year = { location: "A", start: 2019, step: 1, female: [60] };
    const period = {
      ...year,
      start: 2015,
      female: [60, 60, 60, 60, 60],
      observations: [{ year: 2015, span: 5, value: 60 }],
    };
    const [exact, mean5] = [year, period].map((series) => forecastOf(series, 1).female);
    expect(mean5.start).toBe(2020);
    expect((mean(mean5.values) - 60) / (mean(exact.values) - 60)).toBeCloseTo(3, 0);
    expect(variance(mean5.values) / variance(exact.values)).toBeGreaterThan(2);
  });

  it("do not lend their lines to the gap regression", () => {
    const pool = simulated(30).map((one, c) => {
      const sparse = thinned({ ...one, female: one.female.map((e) => e + 8) }, 5, 5);
      const male = sparse.female.map((e, t) => e - 3 - 0.1 * Math.sin(c * t));
      return { ...sparse, male };
    });
    const early = { gapFirstYear: 1960, gapLevelYear: 1963 };
    expect(e0Model.specify(pool, early).borrowedGap).toBe("all");
    const dense = pool.map((one) => ({ ...one, observations: undefined }));
    expect(e0Model.specify(dense, early).borrowedGap).not.toBe("all");
  });
});

describe("the horizon", () => {
  it.each([
    ["un", 1],
    ["un", 5],
    ["calibrated", 5],
  ])("does not change the first periods under %s, in steps of %i", (preset, step) => {
    const series = { location: "A", start: 2000, step, female: [70, 71, 71.5] };
    const [short, long] = [3, 16].map((periods) =>
      forecastOf(series, periods, e0World(preset, step)),
    );
    for (const sex of ["female", "male"])
      expect(long[sex].values.slice(0, short[sex].values.length)).toEqual(short[sex].values);
  });

  it("finds no ceiling in the way of the longest-lived women", () => {
    const japan = { location: "Japan", start: 2000, step: 5, female: [85.16, 85.98, 86.47, 87.47] };
    const { female } = forecastOf(japan, 16, e0World("calibrated"));
    const [lower, median, upper] = quantiles(valuesAt(female, 15), [0.01, 0.5, 0.99]);
    expect(upper).toBeGreaterThan(110);
    expect(upper - median).toBeGreaterThan(median - lower);
  });
});
