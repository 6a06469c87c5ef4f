import { createTrajectories, fixedTrajectories, sum, valuesAt } from "@popcast/mcmc-core";
import { expect, test } from "vitest";
import {
  populationIndicators,
  projectPopulation,
  stateIndicators,
  stepPopulation,
  stepRegions,
  tieConstantsFor,
} from "../src/index.ts";

const [AGES, COUNT, PERIODS] = [71, 3, 4];
const shape = { start: 2020, step: 1, times: PERIODS, count: COUNT };
const byAge = (value) => Array.from({ length: AGES }, (_, age) => value(age));
const varying = (first, more) => ({
  ...shape,
  values: createTrajectories(shape).values.map((_, i) => first + more * i),
});
const ratios = byAge((age) => 0.999 - age * age * 2e-5);
const survival = Array.from({ length: PERIODS }, () => ratios).flat();
const inputs = {
  base: {
    year: 2020,
    ageSpan: 1,
    female: byAge((age) => 1000 - 9 * age),
    male: byAge((age) => 990 - 11 * age),
  },
  survival: { female: survival, male: survival },
  tfr: varying(2, 0.1),
  fertilityShares: { firstAge: 20, ages: 10, values: new Array(PERIODS * 10).fill(0.1) },
  sexRatioAtBirth: 1.05,
};
const inTrajectory = (rows, j) => Array.from(rows).filter((_, at) => at % COUNT === j);
const total = ({ female, male }, j) => sum(inTrajectory(female, j)) + sum(inTrajectory(male, j));
/** Migrants in proportion to the persons at risk. */
function proportional(totals, atRisk, into) {
  const persons = Array.from(totals, (_, j) => total(atRisk, j));
  for (const sex of ["female", "male"])
    into[sex].set(
      atRisk[sex].map((count, at) => (count * totals[at % COUNT]) / persons[at % COUNT]),
    );
}

test("rates given a period at a time, and indicators taken a date at a time, are those of the whole projection", () => {
  const options = { ageGroups: [{ age: 6, ageSpan: 6 }, { age: 10 }] };
  const whole = populationIndicators(projectPopulation(inputs), options);
  const stepper = stepPopulation({
    ...inputs,
    survival: (_, into) => {
      for (const sex of ["female", "male"])
        into[sex].set(ratios.flatMap((ratio) => new Array(COUNT).fill(ratio)));
    },
    fertilityShares: { ...inputs.fertilityShares, values: (_, into) => into.fill(0.1) },
  });
  const { indicators, read } = stateIndicators(stepper.state, options);
  for (let period = 0; period < PERIODS; period++) {
    stepper.advance();
    read(stepper.state, valuesAt(whole[2].trajectories, period));
    indicators.forEach(({ trajectories, ...measure }, i) => {
      expect(whole[i]).toMatchObject(measure);
      const time = measure.yearSpan === 0 ? period + 1 : period;
      expect(trajectories.values).toEqual(valuesAt(whole[i].trajectories, time));
    });
  }
  const pupils = whole.find(({ age, sex }) => age === 6 && sex === "female").trajectories.values[0];
  expect(pupils).toBe(6 * 1000 - 9 * (6 + 7 + 8 + 9 + 10 + 11));
});

test.each(["split", "start", "end"])(
  "a rate that is spread by the population holds with the timing %s",
  (migrationTiming) => {
    const rates = varying(-0.05, 0.01);
    const stepper = stepPopulation(
      { ...inputs, migration: { rates, spread: proportional } },
      { migrationTiming },
    );
    stepper.advance();
    for (let j = 0; j < COUNT; j++) {
      const migrants = total(stepper.state.netMigration, j);
      expect(migrants / (total(stepper.state.population, j) - migrants)).toBeCloseTo(
        rates.values[j],
        12,
      );
    }
  },
);

test("women who arrive at the end of a period bear half a period's children only as late mothers", () => {
  const arrivals = Array.from({ length: PERIODS }, () =>
    byAge((age) => (age === 25 ? 200 : 0)),
  ).flat();
  const births = (lateMothers) => {
    const { female, male } = projectPopulation(
      { ...inputs, migration: { female: arrivals, male: arrivals } },
      { migrationTiming: "end", lateMothers },
    ).births;
    return female.values[0] + male.values[0];
  };
  expect(births(true) - births(false)).toBeCloseTo((2 * 0.1 * 200) / 2, 9);
});

test("regions with their own errors, risks and moves add up to an uncertain parent, and keep their accounts", () => {
  const errors = Float64Array.from(
    { length: AGES * COUNT },
    (_, at) => 0.9 + 0.1 * (at % COUNT) + 0.001 * Math.floor(at / COUNT),
  );
  const parent = stepPopulation({
    ...inputs,
    baseError: { female: errors, male: errors },
    migration: { totals: varying(-900, 200), spread: proportional },
  });
  const part = (share) => ({
    female: inputs.base.female.map((n) => n * share),
    male: inputs.base.male.map((n) => n * share),
  });
  const own = errors.map((_, at) => [0.8, 1, 1.3][at % COUNT]);
  const family = stepRegions(parent, [
    {
      base: part(0.3),
      baseError: () => ({ female: own, male: own }),
      relativeRisk: fixedTrajectories([2, 2, 2, 2], shape),
    },
    {
      base: part(0.01),
      moves: { bandOf: () => 0, rates: (_period, _sex, _group, into) => into.fill(-2) },
    },
    { base: part(0.69) },
  ]);
  const [first, village, last] = family.states;
  expect(total(first.population, 2) / total(last.population, 2)).toBeCloseTo((0.3 * 1.3) / 0.69, 9);
  for (let period = 0; period < PERIODS; period++) {
    const before = family.states.map(({ population }) => total(population, 1));
    family.advance();
    for (const sex of ["female", "male"])
      parent.state.population[sex].forEach((persons, at) => {
        expect(sum(family.states.map(({ population }) => population[sex][at]))).toBeCloseTo(
          persons,
          8,
        );
      });
    family.states.forEach(({ population, births, deaths, netMigration }, r) => {
      expect(total(population, 1) - before[r]).toBeCloseTo(
        total(births, 1) - total(deaths, 1) + total(netMigration, 1),
        7,
      );
    });
    expect(Math.min(...village.population.male)).toBeGreaterThanOrEqual(0);
    expect(first.e0.female[0]).toBeLessThan(last.e0.female[0] - 5);
  }
});

test("annual ties reach the five-year persistence and variance after five steps", () => {
  const [one, five] = [tieConstantsFor(1), tieConstantsFor(5)];
  expect(one.fertilityPersistence ** 5).toBeCloseTo(five.fertilityPersistence, 12);
  expect(
    sum([0, 1, 2, 3, 4].map((k) => one.e0Variance * one.e0Persistence ** (2 * k))),
  ).toBeCloseTo(five.e0Variance, 12);
});
