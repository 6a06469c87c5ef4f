import { createTrajectories, fixedTrajectories } from "@popcast/mcmc-core";
import fc from "fast-check";
import { expect, test } from "vitest";
import {
  extendRates,
  fitLeeCarter,
  forecastSurvival,
  leeCarterRates,
  lifeTable,
  survivalRatios,
} from "../../src/index.ts";
import { survivalKernel } from "../../src/rates/survival-kernel.ts";
import world from "../../src/rates/world.generated.json" with { type: "json" };
import { abridged, fiveYear, period, SEXES, SURVEY, single, sum } from "./fixtures.ts";

const close = (values, digits) => Array.from(values, (value) => expect.closeTo(value, digits));
const history = (ages) => [2, 1.5, 1].map((level) => period(ages, level));
const model = fitLeeCarter(history(abridged(100)));
const shape = { start: 2020, step: 5, count: 2 };
const paths = (female, male) => ({
  female: fixedTrajectories(female, shape),
  male: fixedTrajectories(male, shape),
});

test("rates that follow the model exactly give back its ax and bx", () => {
  const bx = abridged(130).map((_, i) => (28 - i) / 406);
  const at = (k) => {
    const rates = (sex) => ({
      ages: abridged(130),
      mx: bx.map((b, i) => Math.exp(world.ax[sex][i] + b * k)),
    });
    return { female: rates("female"), male: rates("male") };
  };
  const fit = fitLeeCarter([at(20), at(7), at(0)]);
  expect(fit.bx).toEqual(close(bx, 12));
  expect(fit.ax.male).toEqual(close(world.ax.male, 12));
  expect(fitLeeCarter([at(20), at(-20)], { ax: "mean" }).ax.male).toEqual(close(world.ax.male, 12));
});

test.for([fiveYear, single])("age layout %# gives nearly the abridged bx from age 5", (layout) => {
  expect(fitLeeCarter(history(layout(100))).bx.slice(2)).toEqual(close(model.bx.slice(2), 2));
});

test("one table, little change or no table falls back on the world, and says so", () => {
  const cases = [
    [[SURVEY], /One life table/],
    [[period(abridged(100), 1.05), period(abridged(100))], /differ too little/],
    [[], /no life table/],
  ];
  for (const [periods, note] of cases) {
    const { bx, notes } = fitLeeCarter(periods);
    expect(bx).toEqual(world.bx);
    expect(notes.at(-1)).toMatch(note);
  }
});

test("a zero rate is interpolated on the log scale, with a note", () => {
  const { female, male } = period(abridged(100));
  const fit = fitLeeCarter([{ female: { ...female, mx: female.mx.with(3, 0) }, male }]);
  expect(Math.exp(fit.ax.female[3])).toBeCloseTo(Math.sqrt(female.mx[2] * female.mx[4]), 12);
  expect(fit.notes.join()).toMatch(/rates of zero/);
});

test("an age whose mortality rose still improves in the forecast", () => {
  const [first, , last] = history(abridged(100));
  const lower = (rates) => ({ ...rates, mx: rates.mx.with(0, 1e-3).with(6, 1e-4) });
  const { bx } = fitLeeCarter([{ female: lower(first.female), male: lower(first.male) }, last]);
  expect([bx[0] / bx[1], bx[6] / bx[5], sum(bx)]).toEqual(close([0.5, 0.5, 1], 12));
});

test("the fast life table equals the plain one for any rates", () => {
  const logs = fc.array(fc.double({ min: -30, max: 2, noNaN: true }), {
    minLength: 28,
    maxLength: 28,
  });
  const nearWorld = logs.map((noise) => noise.map((value, i) => world.ax.male[i] + value / 20));
  fc.assert(
    fc.property(
      fc.oneof(logs, nearWorld),
      fc.constantFrom(...SEXES),
      fc.constantFrom("andreev-kingkade", "coale-demeny"),
      (logRates, sex, a0) => {
        const rates = { ages: abridged(130), mx: logRates.map(Math.exp) };
        const ratios = new Float64Array(27);
        const e0 = survivalKernel(
          Float64Array.from(logRates),
          sex,
          a0,
          new Float64Array(28),
          ratios,
        );
        expect(e0 / lifeTable(rates, { sex, a0 }).ex[0]).toBeCloseTo(1, 7);
        const plain = survivalRatios({ female: rates, male: rates }, { a0 })[sex];
        // Past an age that nobody reaches, a ratio has no meaning.
        const reached = lifeTable(rates, { sex, a0 })
          .lx.slice(1)
          .filter((alive) => alive > 1e-280).length;
        expect([...ratios.slice(0, reached)]).toEqual(close(plain.slice(0, reached), 7));
      },
    ),
    { seed: 2, numRuns: 300 },
  );
});

test("the rates meet any life expectancies from 20 to 105 within 1e-4 years", () => {
  const e0 = fc.integer({ min: 20_000, max: 105_000 }).map((value) => value / 1000);
  const models = fc.constantFrom(
    model,
    fitLeeCarter([]),
    fitLeeCarter([SURVEY], { a0: "coale-demeny" }),
  );
  fc.assert(
    fc.property(models, e0, e0, (fit, female, male) => {
      const rates = leeCarterRates(fit, { female, male });
      for (const [sex, target] of Object.entries({ female, male })) {
        expect(Math.abs(lifeTable(rates[sex], { sex, a0: fit.a0 }).ex[0] - target)).toBeLessThan(
          1e-4,
        );
      }
    }),
    { seed: 3, numRuns: 300 },
  );
});

test.for([
  [75, 0],
  [91, Math.SQRT1_2],
  [104, 1],
])("at a life expectancy of %d the ultimate pattern has weight %d", ([e0, weight]) => {
  const { mx } = leeCarterRates(model, { female: e0 + 2, male: e0 - 2 }).female;
  const change = mx.map((rate, i) => Math.log(rate) - model.ax.female[i]);
  const pattern = model.bx.map((b, i) => (1 - weight) * b + weight * model.ultimateBx[i]);
  expect(change.map((value) => value / sum(change))).toEqual(close(pattern, 9));
});

test("the oldest males die no slower than females, while females outlive them", () => {
  const crossed = {
    ...model,
    ax: { ...model.ax, male: model.ax.male.map((a, i) => (i > 19 ? a - 1 : a)) },
  };
  const { female, male } = leeCarterRates(crossed, { female: 80, male: 76 });
  expect(male.mx.slice(22)).toEqual(female.mx.slice(22));
  expect(male.mx[21]).toBeLessThan(female.mx[21]);
  expect(leeCarterRates(crossed, { female: 76, male: 80 }).male.mx[25]).toBeLessThan(0.5);
});

test("each trajectory's survival ratios are those of its own rates", () => {
  const e0 = {
    female: createTrajectories({ ...shape, times: 2 }),
    male: createTrajectories({ ...shape, times: 2 }),
  };
  e0.female.values.set([60, 85, 70.3, 95]);
  e0.male.values.set([61, 80, 66.6, 91]);
  const survival = forecastSurvival(model, e0);
  for (let i = 0; i < 4; i++) {
    const plain = survivalRatios(
      leeCarterRates(model, { female: e0.female.values[i], male: e0.male.values[i] }),
    );
    for (const sex of SEXES)
      expect([...survival[sex].subarray(27 * i, 27 * (i + 1))]).toEqual(close(plain[sex], 10));
  }
});

test("survival ratios chain into the life table's person-years", () => {
  const { Lx, Tx } = lifeTable(extendRates(SURVEY).male, { sex: "male", radix: 1 });
  const { male } = survivalRatios(SURVEY);
  expect([5 * male[0], 5 * male[0] * male[1], male[26]]).toEqual(
    close([Lx[0] + Lx[1], Lx[2], Tx[27] / Tx[26]], 12),
  );
});

test("an observed period keeps its own rates in every trajectory", () => {
  const e0 = paths([70, 72], [66, 68]);
  const { female } = forecastSurvival(model, e0, { observed: [SURVEY] });
  const observed = [...survivalRatios(SURVEY).female];
  expect([...female]).toEqual([
    ...observed,
    ...observed,
    ...forecastSurvival(model, e0).female.subarray(54),
  ]);
});

test("impossible life expectancies are refused by sex and year", () => {
  expect(() => forecastSurvival(model, paths([70, 72], [66, Number.NaN]))).toThrow(
    /male life expectancy of NaN in 2025/,
  );
  expect(() => forecastSurvival(model, paths([170], [66]))).toThrow(/between 10 and 120/);
  expect(() => forecastSurvival(model, paths([70, 72], [66]))).toThrow(/same times/);
});
