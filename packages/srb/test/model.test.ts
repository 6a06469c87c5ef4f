import {
  fixedTrajectories,
  mean,
  randomStream,
  selectDraws,
  summariseDraws,
  summariseTrajectories,
  valuesAt,
  variance,
} from "@popcast/mcmc-core";
import { describe, expect, it } from "vitest";
import {
  imbalanceOf,
  misfitOf,
  missingBirthScenarios,
  srbModel,
  srbOverPeriods,
  validateSrb,
} from "../src/index.ts";
import { settleConstants } from "../src/model/options.ts";
import { inflation } from "../src/model/transition.ts";
import { outcomeOf } from "../src/validation/scores.ts";
import { drawFluctuation, drawWorld, NO_TRANSITION, observe, span, trueRatio } from "./simulate.ts";

const constants = settleConstants({}, 2020);
const planted = { ...NO_TRANSITION, occurs: true, start: 1992 };

function twoPlaces(transition = planted, logSe = 0.015) {
  const random = randomStream(1, "two places");
  return Object.entries({ Planted: transition, Natural: NO_TRANSITION }).map(([location, one]) => {
    const place = { transition: one, fluctuation: drawFluctuation(random, constants, 40) };
    return { location, observations: observe(random, place, constants, span(1980, 2019), logSe) };
  });
}

const fit = srbModel.fit(srbModel.specify(twoPlaces()));

describe("the model", () => {
  it("inflates by a trapezoid", () => {
    const years = [1990, 1992, 1997.5, 2003, 2010, 2018.65, 2027];
    const expected = [0, 0, 0.03, 0.06, 0.06, 0.03, 0];
    expect(years.map((year) => inflation(planted, year))).toEqual(
      expected.map((v) => expect.closeTo(v, 10)),
    );
  });

  it("finds a planted transition and its start, and none where there is none", () => {
    const { detected, years } = imbalanceOf(fit, "Planted");
    expect(detected).toBe(true);
    expect(Math.abs(years.start.median - 1992)).toBeLessThan(3);
    const natural = imbalanceOf(fit, "Natural");
    expect(natural.detected).toBe(false);
    expect(natural.pStarted).toBeLessThan(0.2);
    expect(natural.pTransition).toBeGreaterThan(0.25);
    expect(summariseDraws(fit.draws).filter(({ converged }) => !converged)).toEqual([]);
  });

  it("covers simulated truths at the nominal rates, within the data and after them", () => {
    const options = { maxNonSamplingSd: 0.04 };
    const priors = settleConstants(options, 2020);
    const random = randomStream(1, "coverage");
    const checks = span(1, 25).flatMap((seed) => {
      const world = drawWorld(random, priors, 12, 71);
      const series = world.locations.map((place, p) => ({
        location: `${p}`,
        observations: observe(
          random,
          place,
          priors,
          span(1980, 2019, 3),
          0.02,
          world.nonSamplingSd,
        ),
      }));
      const fitted = srbModel.fit(srbModel.specify(series, options), {
        seed,
        chains: 1,
        iterations: 600,
        warmup: 100,
        thin: 1,
      });
      return world.locations.flatMap((place, p) => {
        const { srb } = srbModel.forecast(fitted, `${p}`, { trajectories: 400, seed });
        return [1985, 2010, 2040].map((year) =>
          outcomeOf(trueRatio(place, priors, 1980, year), valuesAt(srb, year - 1980)),
        );
      });
    });
    // About three standard errors of 900 checks.
    expect(Math.abs(mean(checks.map((c) => +(c.below80 || c.above80))) - 0.2)).toBeLessThan(0.04);
    expect(Math.abs(mean(checks.map((c) => +(c.below95 || c.above95))) - 0.05)).toBeLessThan(0.022);
  });

  it("follows a high, precisely counted imbalance once the prior allows it, and shows a misfit if not", () => {
    const series = twoPlaces({ ...planted, start: 1982, height: 0.2 }, 0.002);
    const wide = srbModel.fit(srbModel.specify(series, { maxInflation: { mean: 0.1, sd: 0.1 } }));
    const summaries = summariseDraws(wide.draws);
    expect(summaries.filter(({ converged }) => !converged)).toEqual([]);
    expect(summaries.find((s) => s.name === "xi" && s.location === "Planted").median).toBeCloseTo(
      0.2,
      1,
    );
    expect(Math.abs(misfitOf(wide, "Planted"))).toBeLessThan(1);
    const tight = srbModel.fit(
      srbModel.specify(twoPlaces({ ...planted, start: 1982, height: 0.2 }, 0.02)),
      { iterations: 600 },
    );
    expect(misfitOf(tight, "Planted")).toBeGreaterThan(3.5);
  });

  it("refuses impossible data and unknown options by name", () => {
    const one = (change) => [
      { location: "A", observations: [{ year: 2000, srb: 1.05, logSe: 0.1, ...change }] },
    ];
    expect(() => srbModel.specify([])).toThrow(/no sex ratios/);
    expect(() => srbModel.specify(one({ srb: 105 }))).toThrow(/A, 2000: 105 is not a sex ratio/);
    expect(() => srbModel.specify(one({ logSe: Number.NaN }))).toThrow(/sampling error/);
    expect(() => srbModel.specify(one({ year: 1386 }))).toThrow(/not a calendar year/);
    expect(() => srbModel.specify([...one({}), ...one({})])).toThrow(/two series/);
    expect(() => srbModel.specify(one({}), { basline: 1 })).toThrow(/no option basline/);
    expect(() => srbModel.specify(one({}), { startYears: [2050, 1970] })).toThrow(/earlier first/);
    expect(() => srbModel.forecast(fit, "Nowhere")).toThrow(/has no Nowhere/);
  });
});

describe("a forecast", () => {
  const annual = srbModel.forecast(fit, "Planted");

  it("covers 1980 to 2050, and does not depend on the years wanted or on other locations", () => {
    expect(annual.srb).toMatchObject({ start: 1980, step: 1, times: 71, count: 1000 });
    const draws = selectDraws(fit.draws, ({ location }) => location !== "Natural");
    const longer = srbModel.forecast({ spec: fit.spec, draws }, "Planted", {
      from: 1950,
      to: 2100,
    });
    expect(longer.srb.values.slice(30_000, 101_000)).toEqual(annual.srb.values);
  });

  it("returns to the stationary fluctuation around the baseline, long before and after the data", () => {
    const { srb } = srbModel.forecast(fit, "Planted", { from: 1900, to: 2200, trajectories: 4000 });
    for (const time of [0, 300]) {
      const logs = valuesAt(srb, time).map((ratio) => Math.log(ratio / 1.056));
      expect(mean(logs)).toBeCloseTo(0, 3);
      expect(Math.sqrt(variance(logs))).toBeCloseTo(0.004 / Math.sqrt(0.19), 3);
    }
  });

  it("averages each trajectory over the periods of any grid, with or without the transition", () => {
    const grid = { start: 2013, step: 5, periods: 20 };
    for (const [name, inflationFree] of Object.entries({ srb: false, inflationFree: true })) {
      const periods = srbOverPeriods(fit, "Planted", { ...grid, inflationFree });
      const years = span(2018, 2022).map((year) => valuesAt(annual[name], year - 1980)[7]);
      expect(periods).toMatchObject({ start: 2013, step: 5, times: 20, count: 1000 });
      expect(valuesAt(periods, 1)[7]).toBeCloseTo(mean(years), 12);
    }
    const [{ median }] = summariseTrajectories(
      srbOverPeriods(fit, "Planted", { ...grid, start: 2004 }),
    );
    expect(median).toBeGreaterThan(1.1);
  });
});

describe("the scenarios", () => {
  const births = (start, years, count = (_) => 1e6) =>
    fixedTrajectories(span(0, years - 1).map(count), { start, step: 1, count: 400 });

  it("cost nothing before their start, and a full transition's girls on the plateau", () => {
    const { years } = missingBirthScenarios(fit, "Natural", births(2000, 51));
    expect(years).toHaveLength(30 * 30);
    expect(years.filter(({ start, year, upper95 }) => year <= start && upper95 !== 0)).toEqual([]);
    const plateau = years.find(({ start, year }) => start === 2021 && year === 2036);
    expect(plateau.median / ((1e6 / 2.116) * (0.06 / 1.056))).toBeCloseTo(1, 1);
  });

  it("peak in the year with most births that a plateau can reach", () => {
    const { peak } = missingBirthScenarios(
      fit,
      "Natural",
      births(2021, 30, (t) => (t === 24 ? 2e6 : 1e6)),
    );
    expect(peak.year).toBe(2045);
    expect(Math.abs(peak.year - peak.start - 15)).toBeLessThanOrEqual(2);
  });

  it("do not exist if the births end with the data", () => {
    expect(missingBirthScenarios(fit, "Natural", births(1980, 41))).toBeUndefined();
  });
});

describe("validation", () => {
  it("scores a forecast by the definition of the CRPS", () => {
    const draws = Float64Array.of(3, 1, 4, 1.5, 9);
    const spread = mean(draws.map((a) => mean(draws.map((b) => Math.abs(a - b)))));
    const crps = mean(draws.map((x) => Math.abs(x - 2))) - spread / 2;
    expect(outcomeOf(2, draws)).toMatchObject({ error: -1, crps: expect.closeTo(crps, 12) });
  });

  it("leaves out by year of collection, and beats a constant where a transition is under way", () => {
    const late = [{ year: 1990, srb: 1.05, logSe: 0.02, collected: 2019 }];
    const series = [
      ...twoPlaces({ ...planted, start: 2000 }),
      { location: "New", observations: late },
    ];
    const result = validateSrb(srbModel.specify(series), { iterations: 500, trajectories: 400 });
    expect(result.until).toBe(2015);
    expect(result.training.spec.series.map((one) => one.observations.length)).toEqual([36, 36]);
    expect(result.leftOut).toMatchObject({ locations: 3, scores: { n: 9 } });
    expect(result.simulation.scores.n).toBe(81);
    expect(result.leftOut.scores.crps).toBeLessThan(0.6 * result.constant.scores.crps);
  });

  it("refuses a year that leaves nothing to fit or to score", () => {
    expect(() => validateSrb(fit.spec, { until: 2019 })).toThrow(
      /after 2019. Choose a year from 1980 to 2018/,
    );
    expect(() => validateSrb(fit.spec, { until: 1900 })).toThrow(/collected by 1900/);
  });
});
