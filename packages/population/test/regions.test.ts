import {
  createTrajectories,
  fixedTrajectories,
  mean,
  randomStream,
  uniform,
  valuesAt,
  variance,
} from "@popcast/mcmc-core";
import fc from "fast-check";
import { expect, test } from "vitest";
import {
  divideProjection,
  projectPopulation,
  rakeRegions,
  sumProjections,
  tiedFertility,
  tiedLifeExpectancy,
  totalPopulation,
} from "../src/index.ts";

const SEXES = ["female", "male"];
const AGES = 12;
const SHAPE = { start: 2020, step: 5, times: 4, count: 3 };
const bySex = (make) => ({ female: make("female"), male: make("male") });
const filled = (length, draw) => Float64Array.from({ length }, draw);
const varying = (draw) => ({ ...SHAPE, values: filled(SHAPE.times * SHAPE.count, draw) });
const SHARES = { firstAge: 15, ages: 4, values: filled(16, (_, i) => [0.1, 0.4, 0.3, 0.2][i % 4]) };

function nation(bases, { survival, tfr, migration }, migrationTiming) {
  const base = {
    year: 2020,
    ageSpan: 5,
    ...bySex((sex) => filled(AGES, (_, age) => bases.reduce((sum, one) => sum + one[sex][age], 0))),
  };
  const inputs = { base, survival, tfr, fertilityShares: SHARES, sexRatioAtBirth: 1.05, migration };
  return {
    projection: projectPopulation(inputs, { flowsByAge: true, migrationTiming }),
    tfr,
    fertilityShares: SHARES,
    survival,
  };
}

/** Regions from empty to large, with rates and migration wild enough to meet every cap. */
function family(seed) {
  const random = randomStream(seed);
  const between = (low, high) => () => uniform(random, low, high);
  const maybe = (make) => (random.uniform() < 0.5 ? make() : undefined);
  const survival = () =>
    bySex(() =>
      filled(SHAPE.times * SHAPE.count * AGES, () => Math.min(1, uniform(random, 0.05, 1.3))),
    );
  const migrants = (size) => bySex(() => filled(SHAPE.times * AGES, between(-size, size)));
  const proportional = random.uniform() < 0.5;
  const regions = [1e5, 300, 2, 0].map((size) => ({
    base: bySex(() => filled(AGES, () => Math.round(size * Math.max(0, uniform(random, -0.1, 1))))),
    relativeFertility: maybe(() => varying(between(0.4, 2))),
    relativeFertilityByAge: maybe(() => [1.5, 1, 1, 0.5]),
    survival: maybe(survival),
    sexRatioAtBirth: maybe(() => filled(SHAPE.times, between(1, 1.2))),
    migration:
      maybe(() => migrants(500)) ??
      maybe(() => ({
        rates: varying(between(-0.5, 0.5)),
        schedule: bySex(() => filled(AGES, () => 0.5 / AGES)),
      })),
    migrationShare: proportional ? random.uniform() : undefined,
    flowsByAge: true,
  }));
  const migrationTiming = ["split", "start", "end"][seed % 3];
  const parent = nation(
    regions.map(({ base }) => base),
    { survival: survival(), tfr: varying(between(1, 6)), migration: migrants(3e4) },
    migrationTiming,
  );
  return {
    parent: parent.projection,
    parts: divideProjection(parent, regions, { migrationTiming }),
  };
}

const seeds = (check) =>
  fc.assert(
    fc.property(fc.nat(), (seed) => check(family(seed))),
    { seed: 1, numRuns: 150 },
  );
const everySeries = ({ population, births, deaths, netMigration, flowsByAge }) => [
  ...flowsByAge.births,
  ...SEXES.flatMap((sex) => [
    ...population[sex],
    births[sex],
    deaths[sex],
    netMigration[sex],
    ...flowsByAge.deaths[sex],
    ...flowsByAge.netMigration[sex],
  ]),
];
const worstGap = (a, b) => Math.max(...a.values.map((value, i) => Math.abs(value - b.values[i])));

test("regions add up to their parent by age and sex, in persons, births, deaths and migrants", () => {
  seeds(({ parent, parts }) => {
    const series = parts.map(({ projection }) => everySeries(projection));
    return everySeries(parent).every(({ values }, s) =>
      values.every(
        (value, i) =>
          Math.abs(series.reduce((sum, one) => sum + one[s].values[i], 0) - value) < 1e-6,
      ),
    );
  });
});

test("each region's accounts balance, with no negative count and finite rates", () => {
  seeds(({ parts }) =>
    parts.every(({ projection, tfr, survival }) => {
      const { values, count } = totalPopulation(projection);
      const both = (flow, i) => projection[flow].female.values[i] + projection[flow].male.values[i];
      const counts = SEXES.flatMap((sex) => [
        ...projection.population[sex],
        projection.births[sex],
        ...projection.flowsByAge.deaths[sex],
      ]);
      return (
        tfr.values.every(
          (rate, i) =>
            rate > 0 &&
            Math.abs(
              values[i + count] -
                values[i] -
                both("births", i) +
                both("deaths", i) -
                both("netMigration", i),
            ) < 1e-6,
        ) &&
        counts.every((series) => series.values.every((value) => value >= 0)) &&
        survival.female.every((ratio) => ratio >= 0 && ratio <= 1)
      );
    }),
  );
});

const flat = (value) => bySex(() => filled(SHAPE.times * AGES, () => value));
const CLOSED = { survival: flat(0.9), tfr: fixedTrajectories([3, 3, 2, 2], SHAPE) };
const YOUNG = bySex(() => filled(AGES, (_, age) => 1000 - 70 * age));
const OLD = bySex(() => filled(AGES, (_, age) => 100 + 20 * age));

test("regions with their parent's rates grow as if each were projected alone", () => {
  const parts = divideProjection(nation([YOUNG, OLD], CLOSED), [{ base: YOUNG }, { base: OLD }]);
  [YOUNG, OLD].forEach((base, r) => {
    expect(
      worstGap(
        totalPopulation(parts[r].projection),
        totalPopulation(nation([base], CLOSED).projection),
      ),
    ).toBeLessThan(1e-8);
    expect(worstGap(parts[r].tfr, CLOSED.tfr)).toBeLessThan(1e-12);
  });
  expect(
    worstGap(
      totalPopulation(sumProjections(parts.map((part) => part.projection))),
      totalPopulation(nation([YOUNG, OLD], CLOSED).projection),
    ),
  ).toBeLessThan(1e-8);
});

test("a region projected alone on its reconciled rates is the region", () => {
  const regions = [
    {
      base: YOUNG,
      relativeFertility: fixedTrajectories([0.9, 0.9, 0.9, 0.9], SHAPE),
      survival: flat(0.95),
      flowsByAge: true,
    },
    {
      base: OLD,
      relativeFertility: fixedTrajectories([0.6, 0.6, 0.6, 0.6], SHAPE),
      survival: flat(0.85),
      flowsByAge: true,
    },
  ];
  const parts = divideProjection(nation([YOUNG, OLD], CLOSED), regions);
  parts.forEach(({ projection, ...rates }, r) => {
    const alone = projectPopulation({
      base: { year: 2020, ageSpan: 5, ...regions[r].base },
      ...rates,
      sexRatioAtBirth: 1.05,
    });
    expect(worstGap(totalPopulation(projection), totalPopulation(alone))).toBeLessThan(1e-8);
  });
  expect(parts[0].tfr.values[0] / parts[1].tfr.values[0]).toBeCloseTo(1.5, 10);
  expect(parts[0].tfr.values[0]).toBeGreaterThan(3);
  expect((1 - parts[1].survival.male[3]) / (1 - parts[0].survival.male[3])).toBeCloseTo(3, 10);
});

test("the parent's migrants follow given proportions, on top of moves between regions", () => {
  const parent = nation([YOUNG, OLD], { ...CLOSED, migration: flat(10) });
  const regions = [
    { base: YOUNG, migrationShare: 0.25, migration: flat(-2) },
    { base: OLD, migrationShare: 0.75, migration: flat(2) },
  ];
  const net = divideProjection(parent, regions).map(
    ({ projection }) => projection.netMigration.male.values[0],
  );
  expect(net).toEqual([expect.closeTo(AGES * 0.5), expect.closeTo(AGES * 9.5)]);
});

test("regions that do not add up are refused, and raking mends them while keeping their shares", () => {
  const parent = nation([YOUNG, OLD], CLOSED);
  expect(() => divideProjection(parent, [{ base: YOUNG }, { base: YOUNG }])).toThrow(/rakeRegions/);
  const target = bySex((sex) => parent.projection.population[sex].map(({ values }) => values[0]));
  const raked = rakeRegions(target, [YOUNG, bySex((sex) => YOUNG[sex].toReversed())]);
  expect(mean(raked[0].female) / mean(raked[1].female)).toBeCloseTo(1, 9);
  expect(
    divideProjection(
      parent,
      raked.map((base) => ({ base })),
    ),
  ).toHaveLength(2);
});

test("tied rates have the published means and variances", () => {
  const shape = { ...SHAPE, count: 20_000 };
  const scales = (siblings) =>
    valuesAt(tiedFertility(randomStream(1), { last: 1.3, siblings }, shape), 1);
  expect(mean(scales([0.7, 1.3]))).toBeCloseTo(1 + 0.3 * 0.92464 ** 2, 2);
  expect(variance(scales([0.7, 1.3])) / (0.04522 ** 2 * (1 + 0.92464 ** 2))).toBeCloseTo(1, 1);
  expect(variance(scales([0.99, 1.01])) / (2e-4 * (1 - 0.92464 ** 4))).toBeCloseTo(1, 1);
  const parent = createTrajectories(shape);
  parent.values.fill(70);
  const gaps = valuesAt(tiedLifeExpectancy(randomStream(1), -2, parent), 0);
  expect(mean(gaps)).toBeCloseTo(-1.9, 1);
  expect(variance(gaps) / (0.0482 + 0.0154 * 12.5)).toBeCloseTo(1, 1);
});

test("emigrants whom an age group cannot supply may leave from the others, keeping the total", () => {
  const migration = bySex(() => filled(SHAPE.times * AGES, (_, i) => (i === 4 ? -3000 : 0)));
  const inputs = {
    ...CLOSED,
    base: { year: 2020, ageSpan: 5, ...YOUNG },
    fertilityShares: SHARES,
    sexRatioAtBirth: 1.05,
    migration,
  };
  const [capped, kept] = [false, true].map((keepMigrantTotal) =>
    projectPopulation(inputs, { keepMigrantTotal }),
  );
  const first = (flow) => flow.female.values[0] + flow.male.values[0];
  expect(first(capped.netMigration)).toBeGreaterThan(-3500);
  expect(first(kept.netMigration)).toBeCloseTo(-6000, 8);
  const { values, count } = totalPopulation(kept);
  expect(values[count] - values[0]).toBeCloseTo(first(kept.births) - first(kept.deaths) - 6000, 8);
});
