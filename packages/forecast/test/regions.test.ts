import { mean, valuesAt } from "@popcast/mcmc-core";
import { findLocation, readDataset } from "@popcast/tables";
import { expect, test } from "vitest";
import { forecastInputs, forecastPopulation, forecastTree, regionTrees } from "../src/index.ts";

const SEXES = ["female", "male"];
const census = (name, size, { infants = 1, open = 75 } = {}) =>
  SEXES.flatMap((sex) =>
    Array.from(
      { length: open / 5 + 1 },
      (_, g) => `${name},2020,${sex},${5 * g},${size * (90 - 5 * g) * (g === 0 ? infants : 1)}`,
    ),
  );
const POPULATION = [
  "location,year,sex,age,population",
  ...census("Hill", 100, { infants: 1.2 }),
  ...census("Vale", 300),
  ...census("South", 600, { open: 85 }),
];
const TFR = ["location,year,tfr", "Arden,2015-2020,3"];
const E0 = ["location,year,sex,e0", "Arden,2015-2020,female,70", "Arden,2015-2020,male,66"];

function datasetOf(tables) {
  const all = {
    locations: [
      "location,parent",
      "Arden,",
      "North,Arden",
      "South,Arden",
      "Hill,North",
      "Vale,North",
    ],
    population: POPULATION,
    tfr: TFR,
    e0: E0,
    migration: ["location,year,migrants", "Arden,2020-2025,-5000"],
    ...tables,
  };
  return readDataset(
    Object.entries(all).map(([name, lines]) => ({
      name: `${name}.csv`,
      bytes: new TextEncoder().encode(lines.join("\n")),
    })),
  );
}

function forecasts(tables = {}, { name = "Arden", depth = 2, ...options } = {}) {
  const dataset = datasetOf(tables);
  const [tree] = regionTrees(dataset, [findLocation(dataset, name)], { depth, to: 2040 });
  return Object.fromEntries(
    [...forecastTree(tree, { trajectories: 30, ...options })].map(({ forecast }) => [
      forecast.location,
      forecast,
    ]),
  );
}
const series = ({ indicators }, name, sex = "both", age = undefined) =>
  indicators.find((one) => one.indicator === name && one.sex === sex && one.age === age)
    .trajectories;
const first = (forecast, name, sex) => mean(valuesAt(series(forecast, name, sex), 0));

function expectSum(parent, regions) {
  for (const { indicator, sex, age, trajectories } of parent.indicators) {
    if (!["population", "births", "deaths", "net_migration"].includes(indicator)) continue;
    const parts = regions.map((region) => series(region, indicator, sex, age).values);
    const worst = Math.max(
      ...trajectories.values.map((value, i) =>
        Math.abs(parts.reduce((sum, part) => sum + part[i], 0) - value),
      ),
    );
    expect(worst, `${indicator} ${sex} ${age}`).toBeLessThan(1e-6);
  }
}

const OWN_RATES = {
  tfr: [...TFR, "North,2015-2020,2.8", "South,2015-2020,2"],
  e0: [...E0, "North,2015-2020,female,66", "South,2015-2020,female,72"],
  srb: ["location,year,srb", "South,2020,1.15"],
};

test.each(["tied", "pooled"])(
  "with %s rates, two levels of regions add up in every trajectory",
  (rates) => {
    const { Arden, North, South, Hill, Vale } = forecasts(OWN_RATES, { regions: { rates } });
    expectSum(Arden, [North, South]);
    expectSum(North, [Hill, Vale]);
  },
);

test("a parent's forecast does not depend on its regions, nor a region's on what else is asked for", () => {
  const all = forecasts(OWN_RATES);
  expect(all.Arden.total).toEqual(
    forecastPopulation(forecastInputs(datasetOf(OWN_RATES), "Arden", { to: 2040 }), {
      trajectories: 30,
    }).total,
  );
  const alone = forecasts(OWN_RATES, { name: "Hill", depth: 0 });
  expect(Object.keys(alone)).toEqual(["Hill"]);
  expect(alone.Hill.total).toEqual(all.Hill.total);
  expect(alone.Hill.assumptions.join()).toContain("Arden: Migration is taken as given");
});

test("regional rates that all lie below the nation's are reconciled with it, keeping their differences", () => {
  const { Arden, North, South } = forecasts(OWN_RATES, {
    deterministic: true,
    trajectories: undefined,
  });
  expect(first(North, "tfr")).toBeGreaterThan(first(Arden, "tfr"));
  expect(first(South, "tfr")).toBeLessThan(first(Arden, "tfr"));
  // 2.8 and 2 average 2.32 over the women, and each departure shrinks by 0.92464 in a period.
  expect(first(North, "tfr") / first(South, "tfr")).toBeCloseTo(
    (1 + 0.92464 * (2.8 / 2.32 - 1)) / (1 + 0.92464 * (2 / 2.32 - 1)),
    6,
  );
  expect(first(South, "e0", "female") - first(North, "e0", "female")).toBeCloseTo(0.95 * 6, 0);
  expect(first(South, "srb") - first(North, "srb")).toBeCloseTo(0.1, 2);
  expect(North.assumptions.join()).toContain("average 23% below that of Arden");
});

test("a region with only a census takes its fertility from its child-woman ratio, and inherits mortality", () => {
  const { Arden, Hill, Vale } = forecasts({}, { deterministic: true, trajectories: undefined });
  expect(first(Hill, "tfr") / first(Vale, "tfr")).toBeCloseTo(
    (1 + 0.92464 * (1.2 / 1.05 - 1)) / (1 + 0.92464 * (1 / 1.05 - 1)),
    6,
  );
  expect(series(Hill, "e0", "male")).toEqual(series(Arden, "e0", "male"));
  expect(Hill.assumptions.join()).toMatch(/children under 5 per woman.*inherits its parent's/);
  const plain = forecasts({}, { regions: { childWomanRatio: false } });
  expect(first(plain.Hill, "tfr")).toBeCloseTo(first(plain.Arden, "tfr"), 10);
});

const TWO = ["location,parent", "Arden,", "North,Arden", "South,Arden"];
const withTotals = (north, south) => ({
  locations: TWO,
  population: [
    POPULATION[0],
    ...census("Arden", 1000),
    `North,2020,,,${north * 1_680_000}`,
    `South,2020,,,${south * 1_680_000}`,
  ],
});

test("a region with a total but no ages is given its parent's structure", () => {
  const { Arden, North } = forecasts(withTotals(0.25, 0.75));
  expect(series(North, "population", "female", 20).values[0]).toBeCloseTo(
    0.25 * series(Arden, "population", "female", 20).values[0],
  );
  expect(North.assumptions.join()).toContain("is given its parent's structure");
});

test("regions that contradict their parent's total are completed, scaled or refused, by name", () => {
  const short = forecasts(withTotals(0.25, 0.6));
  expect(short["Rest of Arden"].total.values[0]).toBeCloseTo(0.15 * 1_680_000);
  expectSum(short.Arden, [short.North, short.South, short["Rest of Arden"]]);
  expect(forecasts(withTotals(0.3, 0.75)).Arden.warnings.join()).toContain(
    "The regions of Arden add up to 1,764,000, against its total of 1,680,000",
  );
  expect(() => forecasts(withTotals(0.5, 0.75))).toThrow(/regions of Arden.*counted twice/);
});

test("national migrants follow given shares, and moves between districts net to zero at every level", () => {
  const regions = {
    migrationShares: { North: 0.1, South: 0.9 },
    internalMigration: [{ from: "Hill", to: "South", migrants: 100 }],
  };
  const { Arden, North, South, Hill, Vale } = forecasts({}, { regions });
  expect([Arden, North, South].map((one) => first(one, "net_migration"))).toEqual(
    [-5000, -1000, -4000].map((n) => expect.closeTo(n, 1)),
  );
  expect(first(Hill, "net_migration") + first(Vale, "net_migration")).toBeCloseTo(-1000, 1);
  expect(first(Vale, "net_migration") / -375).toBeCloseTo(1, 1);
});

test("a district that everybody leaves never goes negative, and says so", () => {
  const { North, Hill, Vale } = forecasts({
    migration: ["location,year,migrants", "Hill,2020-2025,-400000"],
  });
  expectSum(North, [Hill, Vale]);
  for (const { indicator, trajectories } of Hill.indicators) {
    expect(
      trajectories.values.every(
        (value) => Number.isFinite(value) && (value >= 0 || /migration|growth/.test(indicator)),
      ),
      indicator,
    ).toBe(true);
  }
  expect(Hill.warnings.join()).toContain("capped");
});
