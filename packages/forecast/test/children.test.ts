import { describe, expect, test } from "vitest";
import { forecastInputs, forecastPopulation, reviewData } from "../src/index.ts";
import { census, datasetOf, deathRates, run } from "./places.ts";

const TFR = 4;
const RATES = {
  mortality: deathRates("Arden", "2015-2020"),
  fertility: [15, 20, 25, 30, 35, 40, 45].map((age) => `Arden,2015-2020,${age},${TFR / 35}`),
};

/** The ages that fixed rates lead to: a census that agrees with them. `young` multiplies its children under 5. */
function stableCensus(place, young = 1) {
  const inputs = forecastInputs(datasetOf({ ...RATES, population: census("Arden") }), "Arden", {
    to: 2220,
  });
  return forecastPopulation(inputs, { rates: "fixed" })
    .indicators.filter(
      ({ indicator, sex, age }) =>
        indicator === "population" && sex !== "both" && age !== undefined,
    )
    .map(
      ({ sex, age, trajectories }) =>
        `${place},2020,${sex},${age},${(trajectories.values.at(-1) / 100) * (age === 0 ? young : 1)}`,
    );
}

const arden = async (young, options) =>
  (
    await run(datasetOf({ ...RATES, population: stableCensus("Arden", young) }), {
      to: 2025,
      deterministic: true,
      ...options,
    })
  ).of("Arden");
const warningOf = ({ remarks }) =>
  remarks.find(({ kind }) => kind === "census-contradicts-fertility");

describe.each([5, 1])("in steps of %i", (step) => {
  test("reverse survival finds the fertility that made the census", async () => {
    const { figures, text } = warningOf(await arden(1.5, { step }));
    expect(figures.implied / (1.5 * TFR)).toBeCloseTo(1, 1.4);
    expect(figures.used).toBe(figures.given);
    expect(text).toMatch(/imply a total fertility of [56]\.\d\d .* say 4\.00.* about 3\d% below/);
  });

  test("a census that agrees is left alone", async () => {
    const [counted, weighed] = await Promise.all(
      ["counted", "weighed"].map((children) => arden(1, { step, children })),
    );
    expect(warningOf(weighed)).toBeUndefined();
    expect(weighed.total.values).toEqual(counted.total.values);
  });

  test("so is one that misses by no more than the method's own error", async () => {
    const [counted, weighed] = await Promise.all(
      ["counted", "weighed"].map((children) => arden(0.975, { step, children })),
    );
    expect(weighed.total.values).toEqual(counted.total.values);
  });

  test("an estimate is not weighed, but is repaired on request", () => {
    const dataset = datasetOf({ ...RATES, population: stableCensus("Arden", 0.8) });
    const inputs = { ...forecastInputs(dataset, "Arden", { to: 2025, step }), isEstimate: true };
    const [counted, weighed, repaired] = ["counted", "weighed", "repaired"].map((children) =>
      forecastPopulation(inputs, { deterministic: true, children }),
    );
    expect(weighed.total.values).toEqual(counted.total.values);
    expect(weighed.remarks.map(({ kind }) => kind)).toContain("children-estimated");
    expect(repaired.total.values[0]).toBeGreaterThan(counted.total.values[0]);
  });

  test("a changed total is a warning with both figures, and the base that is shown has it", async () => {
    const { remarks, total, base } = await arden(0.8, { step, children: "weighed" });
    const { level, figures } = remarks.find(({ kind }) => kind === "children-repaired");
    expect(level).toBe("warning");
    expect(figures.total + figures.added).toBeCloseTo(total.values[0], 3);
    expect(base.persons.reduce((a, b) => a + b)).toBeCloseTo(total.values[0], 3);
  });

  test("weighing moves fertility toward the census, and takes no children away", async () => {
    const [counted, weighed] = await Promise.all(
      ["counted", "weighed"].map((children) => arden(1.5, { step, children })),
    );
    const rise = weighed.values("tfr")[0] / counted.values("tfr")[0];
    expect(rise).toBeGreaterThan(1.1);
    expect(rise).toBeLessThan(1.5);
    expect(weighed.total.values[0]).toBe(counted.total.values[0]);
  });

  test("the repair restores missed children, and weighing restores some", async () => {
    const [whole] = (await arden(1, { step })).total.values;
    const [counted, weighed, repaired] = await Promise.all(
      ["counted", "weighed", "repaired"].map(
        async (children) => (await arden(0.8, { step, children })).total.values[0],
      ),
    );
    expect((repaired - counted) / (whole - counted)).toBeCloseTo(1, 0.7);
    expect(weighed).toBeGreaterThan(counted);
    expect(weighed).toBeLessThan(repaired);
  });
});

test("infants who were reported as older are moved back, where the census is in doubt", async () => {
  const shifted = { 0: 0.6, 3: 1.2, 4: 1.2 };
  const population = ["female", "male"].flatMap((sex) =>
    Array.from(
      { length: 81 },
      (_, age) => `Arden,2020,${sex},${age},${1e5 * 0.97 ** age * (shifted[age] ?? 1)}`,
    ),
  );
  const dataset = datasetOf({
    population,
    tfr: ["Arden,2018,4"],
    e0: ["Arden,2018,female,66", "Arden,2018,male,63"],
  });
  const ageGroups = [
    { age: 0, ageSpan: 1 },
    { age: 1, ageSpan: 1 },
    { age: 0, ageSpan: 5 },
  ];
  const [counted, weighed] = await Promise.all(
    ["counted", "weighed"].map(async (children) =>
      (await run(dataset, { step: 1, to: 2021, deterministic: true, ageGroups, children }))
        .of("Arden")
        .indicators.filter(
          ({ indicator, sex, age }) =>
            indicator === "population" && sex === "both" && age !== undefined,
        )
        .map(({ trajectories }) => trajectories.values[0]),
    ),
  );
  expect(weighed[0] / weighed[1]).toBeCloseTo(1 / 0.97, 1);
  expect(weighed[2]).toBeCloseTo(counted[2], 4);
  const { remarks } = (
    await run(dataset, { step: 1, to: 2021, deterministic: true, children: "weighed" })
  ).of("Arden");
  const { text } = remarks.find(({ kind }) => kind === "ages-poorly-reported");
  expect(text).toMatch(/repaired the youngest ages\.$/);
});

const REGIONS = { ...RATES, locations: ["Arden,", "North,Arden", "South,Arden", "Hill,North"] };

test("repaired children are shared among the regions, and make no rest", async () => {
  const population = [...stableCensus("Hill", 0.7), ...stableCensus("South", 0.7)];
  const { of, all } = await run(datasetOf({ ...REGIONS, population }), {
    depth: 1,
    children: "repaired",
  });
  expect(all).toHaveLength(3);
  expect(of("Arden").kinds).toContain("children-repaired");
  const north = of("North");
  expect(north.base.persons.reduce((a, b) => a + b)).toBeCloseTo(north.total.values[0], 3);
  expect(of("North").total.values[0] / of("Arden").total.values[0]).toBeCloseTo(0.5, 9);
});

test("regions keep their counted totals as the base, where infants are only moved between ages", async () => {
  const byAge = (place, infants) =>
    ["female", "male"].flatMap((sex) =>
      Array.from({ length: 81 }, (_, age) => {
        const persons = Math.round(9000 * 0.97 ** age * (age === 0 ? infants : 1));
        return [place, 2020, sex, age, persons];
      }),
    );
  const [hill, south] = [byAge("Hill", 0.4), byAge("South", 0.8)];
  const population = [...hill, ...south].map((row) => row.join());
  const tfr = ["Arden,2018,2.5"];
  const { of } = await run(datasetOf({ ...REGIONS, fertility: [], population, tfr }), {
    step: 1,
    to: 2021,
    depth: 1,
    deterministic: true,
    children: "weighed",
  });
  expect(of("Arden").kinds).toContain("infants-evened");
  const counted = south.reduce((sum, row) => sum + row[4], 0);
  expect(of("South").total.values[0]).not.toBeCloseTo(counted, 0);
  expect(of("South").base.persons.reduce((a, b) => a + b)).toBeCloseTo(counted, 3);
});

test("a region whose own rate contradicts its census says so, as do its regions and the check of the data", async () => {
  const population = [...stableCensus("Hill", 1.3), ...stableCensus("South")];
  const tfr = ["Arden,2018,4.6", "North,2018,4", "South,2018,5.2"];
  const dataset = datasetOf({ ...REGIONS, population, tfr });
  const { of } = await run(dataset, { depth: 2 });
  expect(warningOf(of("Arden"))).toBeUndefined();
  expect(warningOf(of("North")).figures.implied / 5.2).toBeCloseTo(1, 1.4);
  expect(warningOf(of("North")).figures.given).toBeCloseTo(4, 6);
  expect(warningOf(of("Hill")).figures.location).toBe("North");
  const check = {
    dataset,
    tables: [{ table: "population", locations: [] }],
    problems: [],
    notes: [],
  };
  expect(warningOf(reviewData(check)).figures.location).toBe("North");
});

test.each([5, 1])(
  "the repair agrees with DemoTools' basepop_five, in steps of %i",
  async (step) => {
    const bySex = (row) =>
      ["female", "male"].flatMap((sex) =>
        Array.from({ length: 21 }, (_, group) => row(sex, group)),
      );
    const dataset = datasetOf({
      population: bySex((sex, g) => `Arden,2020,${sex},${5 * g},${g < 2 ? 5e4 : 1e5 * 0.88 ** g}`),
      mortality: [...bySex((sex, g) => `${sex},${5 * g}`), "female,1", "male,1"].map(
        (cell) => `Arden,2015-2020,${cell},0.01`,
      ),
      tfr: ["Arden,2010-2015,5", "Arden,2015-2020,4"],
    });
    const { of } = await run(dataset, { step, to: 2025, rates: "fixed", children: "repaired" });
    const { persons } = of("Arden").base;
    const group = (g) =>
      persons.slice((5 * g) / step, (5 * (g + 1)) / step).reduce((a, b) => a + b);
    // What basepop_five gives for both sexes from the same women, life table and rates.
    expect(group(0) / 197_492).toBeCloseTo(1, 1.7);
    expect(group(1) / 217_241).toBeCloseTo(1, 1.7);
  },
);

test("a district's lack of children in a doubtful census is believed in part, with a warning", async () => {
  const population = [...stableCensus("Hill", 1.6), ...stableCensus("South", 0.6)];
  const e0 = ["Arden,2018,female,66", "Arden,2018,male,63"];
  const dataset = datasetOf({
    locations: REGIONS.locations,
    population,
    e0,
    tfr: ["Arden,2018,4.6"],
  });
  const [plain, learnt] = await Promise.all(
    [[], ["regions"]].map(async (uncertainty) =>
      (await run(dataset, { depth: 1, to: 2025, uncertainty })).of("South"),
    ),
  );
  expect(plain.kinds).not.toContain("children-doubted");
  const { figures } = learnt.remarks.find(({ kind }) => kind === "children-doubted");
  expect(figures.used / 4.6).toBeCloseTo((0.6 / 1.1) ** (2 / 3), 2);
});

test("the repair of an earlier census leaves the base year's total, and does not say otherwise", async () => {
  const earlier = stableCensus("Arden", 0.7);
  const total = Math.round(1.1 * earlier.reduce((all, row) => all + Number(row.split(",")[4]), 0));
  const dataset = datasetOf({ ...RATES, population: [...earlier, `Arden,2025,,,${total}`] });
  const options = { baseYear: 2025, to: 2030, deterministic: true, children: "repaired" };
  const forecast = (await run(dataset, options)).of("Arden");
  expect(forecast.total.values[0]).toBeCloseTo(total, 3);
  expect(forecast.kinds).not.toContain("children-repaired");
  expect(forecast.remarks.map(({ figures }) => figures.note?.kind)).toContain(
    "earlier-children-repaired",
  );
});
