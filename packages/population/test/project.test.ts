import { createTrajectories, randomStream, uniform } from "@popcast/mcmc-core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { populationIndicators, projectPopulation, totalPopulation } from "../src/index.ts";
import { path, repeat, SEXES, small, sum } from "./fixtures.ts";

const close = (values, digits = 8) => Array.from(values, (value) => expect.closeTo(value, digits));
const at = (groups, i) => groups.map((group) => group.values[i]);
const EARLY = { split: 0.5, start: 1, end: 0 };
const [PERIODS, COUNT] = [4, 3];

/** Different inputs in every trajectory, with emigration often larger than its age group. */
function randomInputs(seed, ageSpan, ages) {
  const random = randomStream(seed, "inputs");
  const draw = (length, low, high) =>
    Float64Array.from({ length }, () => uniform(random, low, high));
  const both = (length, low, high) => ({
    female: draw(length, low, high),
    male: draw(length, low, high),
  });
  const cells = PERIODS * COUNT;
  const shape = { start: 2000, step: ageSpan, times: PERIODS, count: COUNT };
  return {
    base: { year: 2000, ageSpan, ...both(ages, 0, 1000) },
    survival: both(cells * ages, 0, 1),
    tfr: { ...createTrajectories(shape), values: draw(cells, 0, 8) },
    fertilityShares: {
      firstAge: 15,
      ages: 2,
      values: [...draw(cells, 0, 1)].flatMap((share) => [share, 1 - share]),
    },
    sexRatioAtBirth: draw(cells, 0.9, 1.2),
    migration: both(cells * ages, -600, 400),
  };
}

/** The method as a textbook states it, for one period of one trajectory. */
function plainStep(inputs, before, cell, early) {
  const ages = before.female.length;
  const of = (values, width = ages) => Array.from(values).slice(cell * width, (cell + 1) * width);
  const migrate = (persons, sex, share) =>
    persons.map((n, x) => Math.max(0, n + share * of(inputs.migration[sex])[x]));
  const [women, men] = SEXES.map((sex) => {
    const start = migrate(before[sex], sex, early);
    const entering = [0, ...start.slice(0, -2), sum(start.slice(-2))];
    return { start, end: entering.map((n, x) => n * of(inputs.survival[sex])[x]) };
  });
  const { ageSpan } = inputs.base;
  const asfr = of(inputs.fertilityShares.values, 2).map(
    (share) => (inputs.tfr.values[cell] * share) / ageSpan,
  );
  const births =
    ageSpan *
    sum(
      asfr.map(
        (rate, i) => (rate * (women.start[15 / ageSpan + i] + women.end[15 / ageSpan + i])) / 2,
      ),
    );
  const ratio = inputs.sexRatioAtBirth[cell];
  women.end[0] = (of(inputs.survival.female)[0] * births) / (1 + ratio);
  men.end[0] = (of(inputs.survival.male)[0] * births * ratio) / (1 + ratio);
  return {
    female: migrate(women.end, "female", 1 - early),
    male: migrate(men.end, "male", 1 - early),
  };
}

function forAnyProjection(check) {
  fc.assert(
    fc.property(
      fc.nat(),
      fc.constantFrom([5, 14], [1, 67]),
      fc.constantFrom("split", "start", "end"),
      (seed, [ageSpan, ages], migrationTiming) => {
        const inputs = randomInputs(seed, ageSpan, ages);
        check(
          projectPopulation(inputs, { migrationTiming, flowsByAge: true }),
          inputs,
          migrationTiming,
        );
      },
    ),
    { seed: 1, numRuns: 30 },
  );
}

test("one step equals the arithmetic done by hand", () => {
  const { population, births, deaths } = projectPopulation(small());
  expect(at(population.female, 1)).toEqual(close([90, 80, 30, 10]));
  expect(at(population.male, 1)).toEqual(close([99, 80, 30, 10]));
  expect(at([births.female, births.male, deaths.female, deaths.male], 0)).toEqual(
    close([100, 110, 90, 91]),
  );
});

test("every trajectory equals the plain method, in five-year and single-year steps", () => {
  forAnyProjection(({ population }, inputs, timing) => {
    for (let trajectory = 0; trajectory < COUNT; trajectory++) {
      let plain = { female: [...inputs.base.female], male: [...inputs.base.male] };
      for (let cell = trajectory; cell < PERIODS * COUNT; cell += COUNT) {
        plain = plainStep(inputs, plain, cell, EARLY[timing]);
        for (const sex of SEXES)
          expect(at(population[sex], cell + COUNT)).toEqual(close(plain[sex]));
      }
    }
  });
});

test("births, deaths and migration account for the change in each sex and each cohort", () => {
  forAnyProjection(({ population, births, deaths, netMigration, flowsByAge }) => {
    for (let cell = 0; cell < PERIODS * COUNT; cell++) {
      expect(sum(at(flowsByAge.births, cell))).toBeCloseTo(
        births.female.values[cell] + births.male.values[cell],
        8,
      );
      for (const sex of SEXES) {
        const [start, end] = [at(population[sex], cell), at(population[sex], cell + COUNT)];
        const [born, died, moved] = at([births[sex], deaths[sex], netMigration[sex]], cell);
        expect(sum(end) - sum(start)).toBeCloseTo(born - died + moved, 8);
        const cohorts = [born, ...start.slice(0, -2), sum(start.slice(-2))];
        const [dead, migrants] = [
          at(flowsByAge.deaths[sex], cell),
          at(flowsByAge.netMigration[sex], cell),
        ];
        expect(end).toEqual(close(cohorts.map((n, x) => n - dead[x] + migrants[x])));
        expect(Math.min(...end, ...dead, born)).toBeGreaterThanOrEqual(0);
      }
    }
  });
});

test("the emigration reported as cut is what was asked for less what happened", () => {
  forAnyProjection((projection, { migration }) => {
    const moved =
      sum(projection.netMigration.female.values) + sum(projection.netMigration.male.values);
    expect(projection.cappedEmigration.meanPersons * COUNT).toBeCloseTo(
      moved - sum(migration.female) - sum(migration.male),
      7,
    );
    expect(
      populationIndicators(projection).every(({ trajectories }) =>
        trajectories.values.every(Number.isFinite),
      ),
    ).toBe(true);
  });
});

test("a cap is reported by trajectory, period and persons", () => {
  const none = Array(16).fill(0);
  const inputs = { ...small(2, 2), migration: { female: none, male: none.with(15, -25) } };
  expect(projectPopulation(inputs, { migrationTiming: "end" }).cappedEmigration).toEqual({
    trajectories: 1,
    years: [2040],
    meanPersons: 7.5,
    mostPersons: 15,
  });
  expect(projectPopulation(small()).cappedEmigration).toEqual({
    trajectories: 0,
    years: [],
    meanPersons: 0,
    mostPersons: 0,
  });
});

test("one path for all trajectories gives what its copies give", () => {
  const moves = [
    [1, -5, 3, 0],
    [2, 9, -1, 0],
  ];
  const migration = (copies) => ({
    female: moves.flatMap((period) => repeat(period, copies)),
    male: Array(8).fill(1),
  });
  expect(projectPopulation({ ...small(2, 3), migration: migration(1) })).toEqual(
    projectPopulation({ ...small(2, 3), migration: migration(3) }),
  );
});

test.for(["split", "start", "end"])(
  "migrants at a rate are that share of the end population less themselves, with timing %s",
  (migrationTiming) => {
    const rates = { ...path([0, 0], 2), values: Float64Array.of(0.3, -0.05, 0, 0.1) };
    const schedule = { female: [0.1, 0.3, 0, 0], male: [0.1, 0.4, 0.1, 0] };
    const projection = projectPopulation(
      { ...small(2, 2), migration: { rates, schedule } },
      { migrationTiming },
    );
    const { female, male } = projection.netMigration;
    const end = totalPopulation(projection).values.subarray(2);
    expect(
      [...end].map(
        (n, i) => (female.values[i] + male.values[i]) / (n - female.values[i] - male.values[i]),
      ),
    ).toEqual(close(rates.values, 12));
    expect(female.values[0] / male.values[0]).toBeCloseTo(2 / 3, 12);
  },
);

const { base, survival } = small();
test.for([
  [{ base: { ...base, male: [1, -2, 3, 4] } }, /male population at age 20 in 2020 is -2/],
  [{ base: { ...base, male: [1, 2, 3] } }, /4 female and 3 male/],
  [{ base: { ...base, year: 2023 } }, /starts in 2020 .* that of 2023/],
  [
    { survival: { ...survival, female: [1, 1, 1.2, 1] } },
    /survival ratio at age 40 in 2020 is 1.2/,
  ],
  [{ survival: { ...survival, female: [1, 1, 1] } }, /has 3 values/],
  [{ tfr: path([Number.NaN]) }, /fertility rate in 2020 is NaN/],
  [{ fertilityShares: { firstAge: 20, ages: 1, values: [100] } }, /not a percentage/],
  [{ fertilityShares: { firstAge: 20, ages: 1, values: [0.9] } }, /sum to 0.9/],
  [{ fertilityShares: { firstAge: 15, ages: 1, values: [1] } }, /do not fit/],
  [{ sexRatioAtBirth: 105 }, /such as 1.05/],
  [
    { migration: { female: [0, 0, 0, 0], male: [0, Infinity, 0, 0] } },
    /male net migration at age 20/,
  ],
  [
    { migration: { rates: path([0.1]), schedule: { female: [0, 1, 0, 0], male: [0, 1, 0, 0] } } },
    /sums to 2/,
  ],
  [
    { migration: { rates: path([12]), schedule: { female: [0, 1, 0, 0], male: [0, 0, 0, 0] } } },
    /not per 1,000/,
  ],
])("bad input %# is refused with its cause", ([change, message]) => {
  expect(() => projectPopulation({ ...small(), ...change })).toThrow(message);
});
