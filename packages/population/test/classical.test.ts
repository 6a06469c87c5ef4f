import fc from "fast-check";
import { expect, test } from "vitest";
import {
  chainFromCensuses,
  growPopulation,
  growthRates,
  leslieMatrix,
  markovLimit,
  planningIndicators,
  projectMarkov,
  projectPopulation,
  stablePopulation,
} from "../src/index.ts";
import { path, small, sum } from "./fixtures.ts";

const closeTo = (values, digits = 9) => values.map((value) => expect.closeTo(value, digits));
const between = (min, max) => fc.double({ min, max, noNaN: true });
const four = (value) => fc.array(value, { minLength: 4, maxLength: 4 });
const times = (matrix, vector) =>
  matrix.map((row) => sum(row.map((entry, i) => entry * vector[i])));
const rates = fc
  .tuple(four(between(0.2, 0.99)), between(0.1, 8), between(0, 1), between(0, 1))
  .map(([survival, tfr, a, b]) => ({
    ageSpan: 20,
    survival,
    tfr,
    fertilityShares: { firstAge: 20, values: [a, (1 - a) * b, (1 - a) * (1 - b)] },
    sexRatioAtBirth: 1.1,
  }));

test("the Leslie matrix moves women as the projection does", () => {
  fc.assert(
    fc.property(rates, (given) => {
      const inputs = {
        ...small(),
        survival: { female: given.survival, male: given.survival },
        tfr: path([given.tfr]),
        fertilityShares: { ...given.fertilityShares, ages: 3 },
      };
      const women = projectPopulation(inputs).population.female.map(({ values }) => values[1]);
      expect(times(leslieMatrix(given), inputs.base.female)).toEqual(closeTo(women));
    }),
    { seed: 1 },
  );
});

test("the stable age structure keeps its shape, and grows exactly when a woman is more than replaced", () => {
  fc.assert(
    fc.property(rates, (given) => {
      const { ageStructure, growthFactor, growthRate, netReproductionRate } =
        stablePopulation(given);
      expect(sum(ageStructure)).toBeCloseTo(1, 12);
      expect(Math.min(...ageStructure)).toBeGreaterThanOrEqual(0);
      expect(times(leslieMatrix(given), ageStructure)).toEqual(
        closeTo(
          ageStructure.map((share) => share * growthFactor),
          7,
        ),
      );
      expect(growthRate > 0).toBe(netReproductionRate > 1);
    }),
    { seed: 1 },
  );
});

test("a matrix with one group of mothers has the root of its quadratic", () => {
  const given = {
    ageSpan: 20,
    survival: [0.9, 0.8, 0.5, 0.25],
    tfr: 4,
    fertilityShares: { firstAge: 20, values: [1] },
    sexRatioAtBirth: 1,
  };
  const { growthFactor, netReproductionRate } = stablePopulation(given);
  expect(growthFactor).toBeCloseTo((0.72 + Math.sqrt(0.72 ** 2 + 4 * 0.72)) / 2, 12);
  expect(netReproductionRate).toBeCloseTo(2 * 0.9 * 0.8, 12);
  expect(stablePopulation({ ...given, tfr: 0 })).toMatchObject({
    growthFactor: 0.25,
    ageStructure: [0, 0, 0, 1],
  });
});

test("survival above 1 is refused unless asked for, and the accounts still balance", () => {
  const ratios = [0.9, 1.2, 0.5, 0.25];
  const inputs = { ...small(), survival: { female: ratios, male: ratios } };
  expect(() => projectPopulation(inputs)).toThrow(/between 0 and 1/);
  const { population, births, deaths } = projectPopulation(inputs, { survivalAboveOne: true });
  expect(population.male[1].values[1]).toBe(120);
  expect(sum(population.male.map(({ values }) => values[1]))).toBeCloseTo(
    200 + births.male.values[0] - deaths.male.values[0],
    9,
  );
});

test("the planning indicators equal a hand calculation", () => {
  const options = {
    exposure: "geometric",
    schoolAges: [20, 60],
    childbearingAges: [20, 40],
  } as const;
  const projection = projectPopulation({
    ...small(),
    base: { ...small().base, male: [120, 60, 30, 10] },
  });
  const found = Object.fromEntries(
    planningIndicators(projection, options).map(({ indicator, trajectories }) => [
      indicator,
      [...trajectories.values],
    ]),
  );
  const middle = Math.sqrt(420 * 445);
  expect(found).toEqual({
    school_age_population: closeTo([180, 236]),
    childbearing_women: closeTo([60, 80]),
    childbearing_women_share: closeTo([6000 / 420, 8000 / 445]),
    sex_ratio: closeTo([110, 23500 / 210]),
    mid_period_population: closeTo([middle]),
    person_years: closeTo([20 * middle]),
    population_change: closeTo([25]),
    natural_increase_rate: closeTo([25000 / (20 * middle)]),
  });
});

test("a chain from two censuses a step apart leads from the first to the second", () => {
  const [first, second] = [
    [100, 80, 50, 30],
    [130, 110, 70, 40],
  ];
  const kept = chainFromCensuses(first, second, { ageSpan: 10, survivalAboveOne: true });
  expect(projectMarkov(first, kept, { steps: 1, survivalAboveOne: true })[1]).toEqual(
    closeTo(second),
  );
  expect(() => projectMarkov(first, kept, { steps: 1 })).toThrow(/between 0 and 1/);
  expect(chainFromCensuses(first, second, { ageSpan: 10 })).toMatchObject({
    survival: closeTo([1, 0.875, 0.5]),
    growingCohorts: [0],
  });
});

test("censuses of a stable population give its chain, however far apart they are", () => {
  const chain = { entryRatio: 0.4, survival: [0.95, 0.9, 0.6] };
  const { ageStructure, growthFactor } = markovLimit(chain);
  for (const years of [9, 17]) {
    const later = ageStructure.map((share) => share * growthFactor ** (years / 10));
    expect(chainFromCensuses(ageStructure, later, { ageSpan: 10, years })).toMatchObject({
      entryRatio: expect.closeTo(0.4, 9),
      survival: closeTo(chain.survival),
    });
  }
});

test.for([true, false])(
  "the chain tends to its age structure, and its stationary distribution is fixed (open group survives: %s)",
  (openGroupSurvives) => {
    const [r, a, b, c] = [0.4, 0.95, 0.9, 0.6];
    const chain = { entryRatio: r, survival: [a, b, c] };
    const { ageStructure, stationary } = markovLimit(chain, { openGroupSurvives });
    const last = projectMarkov([1, 0, 0, 9], chain, { steps: 200, openGroupSurvives }).at(-1);
    expect(last.map((count) => count / sum(last))).toEqual(closeTo(ageStructure));
    const stay = openGroupSurvives ? c : 0;
    const into = [
      [0, 0, 0, 0, r],
      [a, 0, 0, 0, 0],
      [0, b, 0, 0, 0],
      [0, 0, c, stay, 0],
      [1 - a, 1 - b, 1 - c, 1 - stay, 1 - r],
    ];
    expect(times(into, stationary)).toEqual(closeTo(stationary));
    expect(sum(stationary)).toBeCloseTo(1, 12);
  },
);

test("a chain that does not fit its population is refused with the cause", () => {
  const project = (entryRatio, survival) => () =>
    projectMarkov([3, 2, 1], { entryRatio, survival }, { steps: 1 });
  expect(project(0.4, [0.9])).toThrow(/need 2 survival ratios/);
  expect(project(40, [0.9, 0.5])).toThrow(/such as 0.4/);
  expect(project(0.4, [0.9, 1])).toThrow(/nobody there would ever die/);
  expect(() => chainFromCensuses([3, 0, 1], [3, 2, 1], { ageSpan: 10 })).toThrow(/at age 10/);
});

test("each growth rate leads from the first count to the second", () => {
  fc.assert(
    fc.property(between(1, 1000), between(1, 1000), between(1, 50), (start, end, years) => {
      const found = growthRates(start, end, years);
      for (const law of ["linear", "compound", "exponential"])
        expect(growPopulation(start, { rate: found[law], years, law })).toBeCloseTo(end, 7);
    }),
    { seed: 1 },
  );
});

test("a population doubles if it grows, halves if it shrinks, and does neither if it is level", () => {
  expect(growthRates(1, 4, 30).doublingTime).toBeCloseTo(15, 12);
  expect(growthRates(4, 1, 30)).toMatchObject({ halvingTime: expect.closeTo(15, 12) });
  expect(growthRates(4, 4, 30)).toEqual({ linear: 0, compound: 0, exponential: 0 });
  expect(() => growthRates(0, 4, 30)).toThrow(/population above 0/);
});
