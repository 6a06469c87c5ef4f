import {
  drawsFromColumns,
  drawsOf,
  mean,
  quantiles,
  randomStream,
  studentT,
  valuesAt,
} from "@popcast/mcmc-core";
import gammaln from "@stdlib/math-base-special-gammaln";
import { describe, expect, it } from "vitest";
import { e0Model, e0World } from "../../src/index.ts";
import {
  curveResiduals,
  errorLikelihood,
} from "../../src/life-expectancy/calibrated/likelihood.ts";
import { pathSimulator } from "../../src/life-expectancy/calibrated/path.ts";
import { applyErrors, tabulateErrors } from "../../src/life-expectancy/calibrated/table.ts";
import { PRESETS } from "../../src/life-expectancy/presets.ts";
import { misfit } from "../../src/life-expectancy/sampler/likelihood.ts";
import { nextValue } from "./plain-errors.ts";
import { CURVE, simulatedPool } from "./simulated.ts";

const { calibrated } = PRESETS;
const world = e0World("calibrated");
const curve = Float64Array.from(Object.values(CURVE));
const draw = { omega: 0.6, errors: { rho: 0.5, df: 2, volatility: 2.5, recovery: 0.8 } };
const seriesOf = (female) => ({ location: "A", start: 1950, step: 5, female });
const forecastOf = (female, periods = 16) =>
  e0Model.forecast(e0Model.fitLocation(seriesOf(female), { world, draws: 400 }), "A", { periods });

describe("the likelihood of the calibrated errors", () => {
  const female = [40, 42, 45, 31, 44, 49, null, 53, 55, 54.5, 58];
  const table = tabulateErrors([seriesOf(female)], calibrated);
  const other = { omega: 1.3, errors: { rho: 0.1, df: 7, volatility: 0.4, recovery: 0.3 } };
  const plain = (values, given) =>
    [1, 2, 3, 4, 5, 8, 9, 10].reduce((sum, t) => {
      const { centre, scale } = nextValue(female.slice(0, t), values, given);
      const { df } = given.errors;
      const constant = gammaln((df + 1) / 2) - gammaln(df / 2) - Math.log(scale * Math.sqrt(df));
      return sum + constant - ((df + 1) / 2) * Math.log1p(((female[t] - centre) / scale) ** 2 / df);
    }, 0);

  it("changes with the error parameters as the plain formula does", () => {
    const residuals = curveResiduals(table, [curve]);
    const at = ({ errors, omega }) => errorLikelihood(table, residuals, errors, omega);
    expect(at(draw) - at(other)).toBeCloseTo(plain(curve, draw) - plain(curve, other), 8);
  });

  it.each([draw, other])("changes with the curve as the plain formula does (%#)", (given) => {
    applyErrors(table, given.errors, given.omega);
    const slower = curve.with(4, 2).with(1, 28);
    const at = (values) => misfit(table.adjusted, 0, values) / (-2 * given.omega ** 2);
    expect(at(curve) - at(slower)).toBeCloseTo(plain(curve, given) - plain(slower, given), 7);
  });
});

describe("a calibrated path", () => {
  it.each([
    ["one observation", [60]],
    ["a missing period", [58, null, 60]],
    ["a run of large gains", [50, 55, 60.5]],
    ["a crisis", [58, 60, 55, 56]],
  ])("has the model's Student-t shocks after %s", (_, female) => {
    const given = { ...draw, errors: { ...draw.errors, df: 5 } };
    const simulate = pathSimulator(seriesOf(female), calibrated, calibrated.errors);
    const random = randomStream(1);
    const paths = Array.from({ length: 4000 }, () =>
      simulate(random, { ...given, curve: CURVE }, 3),
    );
    for (const time of [0, 1, 2]) {
      const shocks = paths.map((path) => {
        const { centre, scale } = nextValue([...female, ...path.slice(0, time)], curve, given);
        return (path[time] - centre) / scale;
      });
      // 1.476 is the 90 % point of Student's t with 5 degrees of freedom.
      const below = [-1.476, 0, 1.476].map((x) => mean(shocks.map((shock) => Number(shock < x))));
      [0.1, 0.5, 0.9].forEach((share, i) => {
        expect(Math.abs(below[i] - share)).toBeLessThan(0.025);
      });
    }
  });
});

describe("the calibrated preset", () => {
  it("ships a world fitted with today's constants", () => {
    const spec = e0Model.specify(simulatedPool(3), { preset: "calibrated" });
    expect({ ...spec, series: [], notes: [], remarks: undefined, borrowedGap: undefined }).toEqual(
      world.spec,
    );
    expect(e0World("un")).toEqual(e0World());
    expect(() => e0World("adil-2017")).toThrow(/No world posterior .* adil-2017/);
  });

  it("recovers the error parameters that made the data", { tags: "slow" }, () => {
    const random = randomStream(4);
    const truth = { omega: 0.6, errors: { rho: 0.5, df: 2.5, volatility: 2, recovery: 0.7 } };
    const pool = Array.from({ length: 40 }, (_, c) => {
      const female = [35 + c];
      while (female.length < 14) {
        const { centre, scale } = nextValue(female, curve, truth);
        female.push(studentT(random, truth.errors.df, centre, scale));
      }
      return { ...seriesOf(female), location: `${c}` };
    });
    const spec = e0Model.specify(pool, { preset: "calibrated" });
    const { draws } = e0Model.fit(spec, { chains: 1, warmup: 100, iterations: 4000 });
    for (const [name, value] of Object.entries({ omega: truth.omega, ...truth.errors })) {
      const [lower, upper] = quantiles(drawsOf(draws, name), [0.005, 0.995]);
      expect(value, name).toBeGreaterThan(lower);
      expect(value, name).toBeLessThan(upper);
    }
    expect(Math.abs(mean(drawsOf(draws, "rho")) - 0.5)).toBeLessThan(0.15);
  });

  it("fits a location under each world draw's own errors", () => {
    // Gains of 5 years move the curve if errors are small, and hardly if they are large.
    const half = (draw: number) => Number(draw >= 500);
    const paces = (omegas: number[]) => {
      const columns = world.draws.parameters.map(({ name }) => [
        name,
        drawsOf(world.draws, name).map((value, i) => (name === "omega" ? omegas[half(i)] : value)),
      ]);
      const given = { ...world, draws: drawsFromColumns(Object.fromEntries(columns)) };
      const { draws } = e0Model.fitLocation(seriesOf([35, 40, 45, 50, 55, 60]), { world: given });
      return [0, 1].map((turn) =>
        mean(drawsOf(draws, "k", "A").filter((_, i) => half(i) === turn)),
      );
    };
    const [tight, loose] = paces([0.6, 10]);
    expect(tight - loose).toBeGreaterThan(0.5);
    expect(Math.abs(tight - paces([0.6, 0.6])[0])).toBeLessThan(0.15);
    expect(Math.abs(loose - paces([10, 10])[1])).toBeLessThan(0.15);
  });

  it("forecasts from one observation, with intervals that widen", () => {
    const { female } = forecastOf([66]);
    const [first, last] = [0, 15].map((time) => quantiles(valuesAt(female, time), [0.1, 0.5, 0.9]));
    expect(Math.abs(first[1] - 68)).toBeLessThan(0.7);
    expect(last[2] - last[0]).toBeGreaterThan(3 * (first[2] - first[0]));
  });

  it.each([[[6]], [[18, 16]], [[70, 72, 20]], [[100, 104, 109]], [[119]]])(
    "keeps both sexes between 15 and 120 years after %j",
    (past) => {
      const { female, male } = forecastOf(past, 30);
      for (const { values } of [female, male]) {
        expect(values.every((value) => value >= 15 && value <= 120)).toBe(true);
      }
    },
  );

  it("recovers from a crisis at the end of a series, and says so", () => {
    const { female, notes } = forecastOf([60, 62, 64, 66, 54], 3);
    expect(quantiles(valuesAt(female, 2), [0.5])[0]).toBeGreaterThan(64);
    expect(notes.join()).toMatch(/ends 12.0 years below its highest value/);
    expect(forecastOf([60, 62, 64], 1).notes.join()).not.toMatch(/below its highest/);
  });

  it.each([
    [{ rho: [0, 1] }, /errors.rho.1 must be above -1 and below 1/],
    [{ df: [5, 2] }, /errors.df must be two numbers, the lower first/],
    [{ tails: 3 }, /no life expectancy option errors.tails/],
  ])("refuses the errors %j", (errors, message) => {
    expect(() => e0Model.specify(simulatedPool(3), { errors })).toThrow(message);
  });
});
