import fc from "fast-check";
import { expect, test } from "vitest";
import {
  FERTILITY_CURVES,
  fertilityMeasures,
  fertilityRates,
  fitFertilityCurve,
} from "../../src/index.ts";

const ages = [15, 20, 25, 30, 35, 40, 45];
const flat = (value) => ({ ages, values: ages.map(() => value) });
/** Rural Pakistan, 2005 (Pakistan Demographic Survey). */
const RURAL = { ages, values: [0.0262, 0.1736, 0.2339, 0.1859, 0.1154, 0.062, 0.0219] };
const schedules = fc
  .array(fc.integer({ min: 1, max: 400 }), { minLength: 7, maxLength: 7 })
  .map((rates) => ({ ages, values: rates.map((rate) => rate / 1000) }));

/** The same number of people at each single age up to 79, and in the open group. */
function population(people) {
  const all = Array.from({ length: 81 }, (_, age) => age);
  const widths = all.map((age) => (age < 80 ? 1 : Number.POSITIVE_INFINITY));
  return { ages: all, widths, values: all.map(() => people) };
}

test("a flat schedule in a flat population gives the measures worked by hand", () => {
  const options = {
    srb: 1.5,
    personYears: flat(4),
    female: population(100),
    male: population(150),
  };
  expect(fertilityMeasures(flat(0.1), options)).toEqual({
    tfr: expect.closeTo(3.5, 9),
    grr: expect.closeTo(1.4, 9),
    nrr: expect.closeTo(1.12, 9),
    meanAge: expect.closeTo(32.5, 9),
    births: expect.closeTo(350, 9),
    generalFertilityRate: expect.closeTo(100, 9),
    crudeBirthRate: expect.closeTo(350 / 20.25, 9),
    childWomanRatio: expect.closeTo(1250 / 3.5, 9),
  });
});

test("women of childbearing age alone give no crude rate or child-woman ratio", () => {
  const found = fertilityMeasures(RURAL, { female: flat(100), male: flat(100) });
  expect([found.crudeBirthRate, found.childWomanRatio]).toEqual([undefined, undefined]);
});

test("rates turn back into their births, and net reproduction is gross if nobody dies", () => {
  fc.assert(
    fc.property(schedules, ({ values }) => {
      const births = { ages, values: values.map((rate) => 5000 * rate) };
      const female = population(1000);
      const found = fertilityMeasures(fertilityRates(births, female), {
        female,
        personYears: flat(5),
      });
      expect(found.births).toBeCloseTo(
        births.values.reduce((a, b) => a + b),
        8,
      );
      expect(found.nrr).toBeCloseTo(found.grr, 12);
    }),
    { seed: 1 },
  );
});

test("splitting a group at the same rate changes no measure", () => {
  const split = { ages: [15, 18, ...ages.slice(1)], values: [RURAL.values[0], ...RURAL.values] };
  const [whole, parts] = [RURAL, split].map((rates) => fertilityMeasures(rates));
  expect(parts.tfr).toBeCloseTo(whole.tfr, 12);
  expect(parts.meanAge).toBeCloseTo(whole.meanAge, 12);
});

test("no births give a rate of 0 and no mean age, even with no women", () => {
  const found = fertilityMeasures(fertilityRates(flat(0), flat(0)), { female: flat(0) });
  expect(found).toMatchObject({ tfr: 0, meanAge: undefined, generalFertilityRate: undefined });
});

test("births without women, and figures in the wrong unit, are refused", () => {
  expect(() => fertilityRates(flat(3), flat(0))).toThrow("3 births to 0 women aged 15-19");
  expect(() => fertilityMeasures(flat(100))).toThrow("not per 1,000");
  expect(() => fertilityMeasures(RURAL, { srb: 105 })).toThrow("boys per girl");
  expect(() => fertilityMeasures(RURAL, { personYears: flat(450_000) })).toThrow("radix");
  expect(() => fertilityMeasures(flat(-0.1))).toThrow("give 0 or more");
});

test("ages that do not match, or are not mothers', are refused", () => {
  const decades = { ages: [10, 20, 30, 40], values: [9, 9, 9, 9] };
  expect(() => fertilityRates(flat(1), decades)).toThrow("not given for ages 15-19");
  expect(() => fertilityMeasures({ ages: [0, 5], values: [0.1, 0.1] })).toThrow("ages 0-4");
  expect(() => fertilityMeasures({ ages: [20, 15], values: [0.1, 0.1] })).toThrow("ascend");
});

test("the cubic for rural Pakistan in 2005 is Zakria's, with the sign he misprinted", () => {
  const fit = fitFertilityCurve(RURAL, { midpoints: "whole" });
  expect(fit.terms.map(({ coefficient }) => coefficient)).toEqual([
    expect.closeTo(-1848, 0),
    expect.closeTo(190.1, 1),
    expect.closeTo(-5.56, 2),
    expect.closeTo(0.05, 3),
  ]);
  expect(fit.predictionPower).toBeCloseTo(0.958, 3);
});

test("the coefficients give the fitted values, and prediction power never exceeds R²", () => {
  const varied = schedules.filter(({ values }) => new Set(values).size > 1);
  const curves = fc.constantFrom(...FERTILITY_CURVES);
  fc.assert(
    fc.property(varied, curves, fc.integer({ min: 1, max: 4 }), (rates, curve, degree) => {
      const fit = fitFertilityCurve(rates, { curve, degree });
      fit.midpoints.forEach((age, i) => {
        const value = fit.terms.reduce((y, { coefficient }, j) => y + coefficient * age ** j, 0);
        expect(value).toBeCloseTo(fit.fitted[i], 6);
      });
      expect(fit.predictionPower).toBeLessThanOrEqual(fit.rSquared);
      for (const { pValue = 0 } of fit.terms) expect(pValue >= 0 && pValue <= 1).toBe(true);
    }),
    { seed: 1 },
  );
});

test("an exact fit has no p-values, and too high a degree no prediction power or no fit", () => {
  const exact = fitFertilityCurve(flat(0.1), { curve: "forward-cumulative" });
  expect(exact.terms.map(({ pValue }) => pValue)).toEqual([undefined, undefined, undefined]);
  expect(fitFertilityCurve(RURAL, { degree: 5 }).predictionPower).toBeUndefined();
  expect(() => fitFertilityCurve(RURAL, { degree: 6 })).toThrow("from 1 to 5");
  expect(() => fitFertilityCurve(flat(0.1))).toThrow("the same at all ages");
});
