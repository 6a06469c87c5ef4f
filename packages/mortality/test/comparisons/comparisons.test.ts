import fc from "fast-check";
import { expect, test } from "vitest";
import {
  chiSquareTest,
  directStandardisation,
  indirectStandardisation,
  kitagawa,
  logisticRegression,
  twoProportions,
} from "../../src/index.ts";

const ages = [0, 15, 65];
const town = { ages, deaths: [3, 0, 12], population: [1000, 800, 150] };
const near = (value, digits = 9) => expect.closeTo(value, digits);
const proportion = (least) =>
  fc
    .tuple(fc.integer({ min: least, max: 40 }), fc.nat(40))
    .map(([total, events]) => ({ events: Math.min(events, total), total }));

test("Kitagawa's effects add up to the difference and change sign with the order, empty ages included", () => {
  const population = fc.tuple(proportion(1), proportion(0), proportion(0)).map((groups) => ({
    ages,
    deaths: groups.map(({ events }) => events),
    population: groups.map(({ total }) => total),
  }));
  fc.assert(
    fc.property(population, population, (a, b) => {
      const { effects, difference, standardisedRates } = kitagawa(a, b);
      expect(effects.composition + effects.rate).toBeCloseTo(difference, 12);
      expect(standardisedRates[0] - standardisedRates[1]).toBeCloseTo(effects.rate, 12);
      expect(kitagawa(b, a).effects).toEqual({
        composition: near(-effects.composition),
        rate: near(-effects.rate),
      });
    }),
    { seed: 1 },
  );
});

test("a directly standardised rate has the gamma interval that R's qgamma gives", () => {
  expect(directStandardisation(town, { ages, population: [50, 30, 20] })).toEqual({
    value: near(0.0175),
    lower95: near(0.00953582122),
    upper95: near(0.02954566957),
  });
});

test("a mortality ratio has the interval of R's poisson.test", () => {
  const standard = { ages, deaths: [2, 2, 30], population: [2000, 1000, 750] };
  expect(indirectStandardisation(town, standard)).toEqual({
    observed: 15,
    expected: near(8.6),
    ratio: { value: near(15 / 8.6), lower95: near(0.976207689859), upper95: near(2.876769636219) },
    rate: near(((15 / 8.6) * 34) / 3750),
  });
  const { ratio } = indirectStandardisation({ ...town, deaths: [0, 0, 0] }, standard);
  expect(ratio).toEqual({ value: 0, lower95: 0, upper95: near(-Math.log(0.025) / 8.6) });
});

test("an empty age, other ages and rates per 1,000 are refused with the cause", () => {
  expect(() => directStandardisation({ ...town, population: [1000, 0, 150] }, town)).toThrow(
    /nobody aged 15/,
  );
  expect(() => kitagawa({ ...town, population: [0, 800, 150] }, town)).toThrow(
    /3 deaths but no population/,
  );
  expect(() => kitagawa({ ...town, ages: [0, 20, 65] }, town)).toThrow(/same age groups/);
  expect(() => kitagawa({ ...town, deaths: [3000, 0, 12000] }, town)).toThrow(/per 1,000/);
});

test("tests of counts equal R's prop.test and chisq.test", () => {
  expect(twoProportions({ events: 15, total: 50 }, { events: 25, total: 50 })).toMatchObject({
    difference: { lower95: near(-0.3879931412), upper95: near(-0.0120068588) },
    pearson: { statistic: near(25 / 6), pValue: near(0.0412268333) },
    yates: { pValue: near(0.0661925797) },
    oddsRatio: { value: near(3 / 7) },
  });
  expect(
    chiSquareTest([
      [762, 327, 468],
      [484, 239, 477],
    ]),
  ).toMatchObject({
    statistic: near(30.0701490958),
    degreesOfFreedom: 2,
    pValue: near(2.95358918e-7, 14),
  });
});

test("any two proportions give finite results, with chi-square the square of the pooled z", () => {
  fc.assert(
    fc.property(proportion(1), proportion(1), (a, b) => {
      const result = twoProportions(a, b);
      expect(JSON.stringify(result)).not.toContain("null");
      expect(result.zPooled ** 2).toBeCloseTo(result.pearson.statistic, 9);
      expect(result.pearson.pValue).toBeLessThanOrEqual(result.yates.pValue);
      expect(result.yates.pValue).toBeLessThanOrEqual(1);
    }),
    { seed: 1, numRuns: 300 },
  );
  expect(() => twoProportions({ events: 6, total: 5 }, { events: 1, total: 5 })).toThrow(/6 of 5/);
});

const dose = [0, 1, 2, 3, 4, 5];
const killed = { events: [1, 4, 9, 13, 18, 20], totals: dose.map(() => 20) };

test("a grouped logistic fit equals R's glm, whatever the predictor's unit and origin", () => {
  const [intercept, slope] = logisticRegression({ ...killed, predictors: { dose } }).coefficients;
  expect(intercept).toMatchObject({
    estimate: near(-2.81855496732, 7),
    standardError: near(0.547986816778, 7),
  });
  expect(slope).toMatchObject({ estimate: near(1.2589494242, 7), z: near(5.93660665815, 6) });
  const far = logisticRegression({
    ...killed,
    predictors: { dose: dose.map((x) => 1e12 + 1e6 * x) },
  });
  expect(far.coefficients[1].z).toBeCloseTo(slope.z, 6);
});

test("one binary predictor has the odds ratio and interval of its two-by-two table", () => {
  const { oddsRatio } = twoProportions({ events: 15, total: 50 }, { events: 25, total: 60 });
  const fit = logisticRegression({
    events: [15, 25],
    totals: [50, 60],
    predictors: { urban: [1, 0] },
  });
  expect(fit.coefficients[1].oddsRatio).toEqual({
    value: near(oddsRatio.value, 7),
    lower95: near(oddsRatio.lower95, 7),
    upper95: near(oddsRatio.upper95, 7),
  });
});

test("a fit with one predictor is refused exactly when a threshold separates the outcomes", () => {
  const values = fc.array(fc.integer({ min: 0, max: 12 }), { minLength: 2, maxLength: 6 });
  fc.assert(
    fc.property(values, values, fc.integer({ min: 0, max: 10 }), (low, raw, shift) => {
      const high = raw.map((x) => x + shift);
      const x = [...low, ...high];
      fc.pre(new Set(x).size > 1);
      const fit = () =>
        logisticRegression({ events: x.map((_, i) => Number(i >= low.length)), predictors: { x } });
      if (Math.max(...low) <= Math.min(...high) || Math.max(...high) <= Math.min(...low))
        expect(fit).toThrow(/separated by x:/);
      else expect(fit().fitted.reduce((a, b) => a + b)).toBeCloseTo(high.length, 6);
    }),
    { seed: 1, numRuns: 400 },
  );
});

test.for([
  [{ age: [1, 2, 3, 4, 5, 6, 2, 5], twin: [0, 0, 0, 0, 0, 0, 1, 1] }, /separated by twin:/],
  [{ a: [5, 1, 2, 6, 9, 3, 0, 4], b: [-6, 0, -3, -5, -10, -2, 1, -3] }, /separated by a and b:/],
  [{ a: [1, 2, 3, 4, 5, 6, 7, 8], b: [3, 5, 7, 9, 11, 13, 15, 17] }, /b follows exactly/],
  [{ a: [1, 1, 1, 1, 1, 1, 1, 1] }, /a never varies/],
  [{ a: [1, 2] }, /each of 8 rows/],
])("predictors that allow no estimate are named %#", ([predictors, message]) => {
  expect(() => logisticRegression({ events: [0, 1, 0, 1, 0, 1, 1, 1], predictors })).toThrow(
    message,
  );
});
