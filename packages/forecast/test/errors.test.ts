import { mean, quantiles, randomStream, summarise, valuesAt, variance } from "@popcast/mcmc-core";
import { describe, expect, test } from "vitest";
import { errorAtAge } from "../src/base/errors/ages.ts";
import { REVISIONS } from "../src/base/errors/revisions.ts";
import { spreadDraws, studentQuantile } from "../src/base/errors/spread.ts";
import { jointScaleOf, scaleOf, traitsOf } from "../src/base/errors/traits.ts";
import { forecastInputs } from "../src/index.ts";
import { prepare, withErrors } from "../src/projection/prepare.ts";
import { census, datasetOf, gapBetween, run } from "./places.ts";

const COUNTED = 1_700_000;
const tables = {
  population: census("Arden"),
  tfr: ["Arden,2018,3"],
  e0: ["Arden,2018,female,72", "Arden,2018,male,68"],
};
const dataset = datasetOf(tables);
const inputs = forecastInputs(dataset, "Arden", { to: 2100 });
const many = { trajectories: 2000 };
const exact = prepare(inputs, many);
const drawn = (options) => withErrors(exact, inputs, { ...many, ...options });

/** Each trajectory's true persons in some groups of the base, over the count. */
function ratios({ base, baseError }, isIn = () => true) {
  const count = baseError.female.length / base.female.length;
  const cells = ["female", "male"]
    .flatMap((sex) => Array.from(base[sex], (persons, age) => ({ sex, age, persons })))
    .filter(isIn);
  const total = (factor) => cells.reduce((sum, cell) => sum + cell.persons * factor(cell), 0);
  return Array.from(
    { length: count },
    (_, j) => total(({ sex, age }) => baseError[sex][age * count + j]) / total(() => 1),
  );
}
const sd = (values) => Math.sqrt(variance(values.map(Math.log)));

test("the quantiles of Student's t are those of the printed tables", () => {
  expect([0.9, 0.975].map((p) => studentQuantile(p, 2).toFixed(3))).toEqual(["1.886", "4.303"]);
  expect([0.1, 0.975].map((p) => studentQuantile(p, 4).toFixed(3))).toEqual(["-1.533", "2.776"]);
});

test.each([1, 2, 7, 100])("%i spread draws have a median and a mean of 0", (count) => {
  const draws = spreadDraws(randomStream(1), count, 2);
  expect(quantiles(draws, [0.5])[0]).toBe(0);
  expect(mean(draws)).toBeCloseTo(0, 10);
});

test("single ages keep the error of their five-year group", () => {
  const groups = [0.1, -0.2, 0.4, 0.3];
  for (const [group, error] of groups.entries()) {
    const single = [0, 1, 2, 3, 4].map((age) => errorAtAge(groups, 5 * group + age, 1));
    expect(mean(single)).toBeCloseTo(error, 12);
    expect(errorAtAge(groups, 5 * group, 5)).toBeCloseTo(error, 12);
  }
});

describe("the base's errors", () => {
  test("leave the median on the count, with the learnt interval and a printable mean", () => {
    const total = summarise(ratios(drawn({ uncertainty: ["base"] })));
    const scale = jointScaleOf(REVISIONS.total.causes, traitsOf(inputs, inputs.e0));
    expect(total.median).toBeCloseTo(1, 12);
    expect(Math.log(total.upper80) / scale).toBeCloseTo(1.886, 1);
    expect(Math.log(total.lower95) / scale).toBeCloseTo(-4.28, 1);
    expect(total.mean).toBeLessThan(1.01);
  });

  test("are larger for small places, high mortality and much migration", () => {
    const scale = (changed) => {
      const own = forecastInputs(datasetOf({ ...tables, ...changed }), "Arden");
      return jointScaleOf(REVISIONS.total.causes, traitsOf(own, own.e0));
    };
    const moving = (migrants) => ({ migration: [`Arden,2015-2020,,,${migrants}`] });
    expect(scale({ population: census("Arden", 2020, 1e5) })).toBeLessThan(scale({}));
    expect(scale({ e0: ["Arden,2018,female,55", "Arden,2018,male,52"] })).toBeGreaterThan(
      scale({}),
    );
    expect(scale(moving(-200_000))).toBeGreaterThan(1.5 * scale(moving(1000)));
  });

  const scaleWith = (changed, step = 5) => {
    const own = forecastInputs(datasetOf({ ...tables, ...changed }), "Arden", { step });
    return jointScaleOf(REVISIONS.total.causes, traitsOf(own, own.e0));
  };
  const periods = (...migrants) => ({
    migration: migrants.map((n, t) => `Arden,${2005 + 5 * t}-${2010 + 5 * t},,,${n}`),
  });

  test.each([5, 1])(
    "are larger where migration swung than where it was steady, in steps of %i",
    (step) => {
      const [steady, swung] = [1, -1].map((sign) => periods(60_000, sign * 62_000, 64_000));
      expect(scaleWith(swung, step)).toBeGreaterThan(1.8 * scaleWith(steady, step));
    },
  );

  test("take one figure for many years as one figure, in both steps", () => {
    const lone = { migration: ["Arden,2005-2020,,,180000"] };
    expect(scaleWith(lone, 1) / scaleWith(lone, 5)).toBeCloseTo(1, 1);
  });

  test("do not grow with an epidemic, or vanish for a small place with long lives", () => {
    const living = (years) => ({ e0: [`Arden,2018,female,${years}`, "Arden,2018,male,48"] });
    expect(scaleWith(living(50))).toBe(scaleWith(living(64)));
    const [small, large] = [50, 1e4].map((persons) =>
      scaleWith({ ...living(85), population: census("Arden", 2020, persons) }),
    );
    expect(small).toBeGreaterThan(3 * large);
  });

  test("are those that the user states", () => {
    const stated = drawn({ uncertainty: ["base"], base: { error: 0.01, ageError: 0 } });
    expect(sd(ratios(stated))).toBeCloseTo(0.01, 4);
    expect(
      gapBetween(
        ratios(stated, ({ age }) => age === 3),
        ratios(stated),
      ),
    ).toBeLessThan(1e-12);
    const ages = drawn({ uncertainty: ["base"], base: { error: 0, ageError: 0.02 } });
    expect(sd(ratios(ages))).toBeLessThan(1e-12);
    expect(sd(ratios(ages, ({ sex, age }) => sex === "male" && age === 16))).toBeCloseTo(0.02, 2);
  });

  test("grow with the age of the census", () => {
    const [fresh, usual, old] = [2020, undefined, 1995].map((censusYear) =>
      sd(ratios(drawn({ uncertainty: ["base"], base: { censusYear } }))),
    );
    expect(fresh).toBeLessThan(0.9 * usual);
    expect(old).toBeGreaterThan(1.1 * usual);
  });

  test("are wider by age after a reconstruction, and no note says that they are left out", async () => {
    const population = [...census("Arden", 2000, 600), `Arden,2020,,,${COUNTED}`];
    const carried = forecastInputs(datasetOf({ ...tables, population }), "Arden", {
      baseYear: 2020,
      to: 2025,
    });
    const options = { ...many, uncertainty: ["base"], base: { error: 0 } };
    const isYoung = ({ age }) => age === 4;
    const prepared = prepare(carried, options);
    expect(sd(ratios(prepared, isYoung))).toBeGreaterThan(
      1.2 * sd(ratios(drawn(options), isYoung)),
    );
    const said = ({ remarks }) => remarks.find(({ kind }) => kind === "ages-reconstructed").text;
    expect(said(prepared)).not.toMatch(/leave out/);
    expect(said(prepare(carried, { trajectories: 2 }))).toMatch(/leave out/);
  });

  test.each([5, 1])("follow their cohorts, in steps of %i", async (step) => {
    const { indicators } = (await run(dataset, { step, uncertainty: ["base"], to: 2030 })).of(
      "Arden",
    );
    const women = (age, year) => {
      const { trajectories } = indicators.find(
        (one) => one.indicator === "population" && one.sex === "female" && one.age === age,
      );
      return valuesAt(trajectories, (year - 2020) / step);
    };
    const [before, after] = [women(10, 2020), women(20, 2030)];
    const survived = Array.from(after, (persons, j) => persons / before[j]);
    expect(sd(survived)).toBeLessThan(0.1 * sd([...before]));
  });

  test.each([5, 1])("go on growing by migration, unless stated, in steps of %i", (step) => {
    const moving = datasetOf({ ...tables, migration: ["Arden,2015-2020,,,5000"] });
    const own = forecastInputs(moving, "Arden", { step, to: 2025 });
    const options = { trajectories: 21, migrationFit: "shipped" };
    const plain = prepare(own, options);
    const changed = (base) => withErrors(plain, own, { ...options, uncertainty: ["base"], base });
    const growth = ({ rates }, j) =>
      rates.migration.migrants.rates.values
        .filter((_, i) => i % 21 === j)
        .reduce((sum, rate) => sum + Math.log1p(rate), 0);
    const learnt = changed();
    for (const [j, ratio] of ratios(learnt).entries()) {
      const added = growth(learnt, j) - growth(plain, j);
      expect(added).toBeCloseTo(REVISIONS.total.drift * Math.log(ratio), 10);
    }
    expect(changed({ error: 0.02 }).rates.migration).toBe(plain.rates.migration);
  });

  test("are shared by a location's scenarios", async () => {
    const request = { uncertainty: ["base", "rates"], scenarios: { low: { tfr: "low" } } };
    const { of } = await run(dataset, request);
    expect(valuesAt(of("Arden", "low").total, 0)).toEqual(valuesAt(of("Arden").total, 0));
    expect(of("Arden", "low").values("e0", "male")).toEqual(of("Arden").values("e0", "male"));
  });
});

describe("a stated coverage", () => {
  test("raises the base, even on one path, and leaves the count on record", async () => {
    const request = { deterministic: true, base: { coverage: 0.85 } };
    const { total, observations, kinds } = (await run(dataset, request)).of("Arden");
    expect(total.values[0]).toBeCloseTo(2_000_000, 4);
    expect(observations[0].value).toBeCloseTo(COUNTED, 4);
    expect(kinds).toContain("coverage-corrected");
  });

  test("may differ by sex and age", () => {
    const raised = drawn({ base: { coverage: { female: 1, male: [0.8, 0.5] } } });
    const of = (sex, age) => ratios(raised, (cell) => cell.sex === sex && cell.age === age)[0];
    expect([of("female", 0), of("male", 0), of("male", 9)]).toEqual([1, 1.25, 2]);
  });
});

test.each([
  [{ coverage: 97 }, /base.coverage/],
  [{ coverage: [] }, /base.coverage/],
  [{ coverage: { female: 1 } }, /base.coverage/],
  [{ error: 2 }, /base.error/],
  [{ eror: 0.01 }, /setting of the base/],
  [{ censusYear: 2021 }, /after the base year/],
])("the settings %j are refused", (base, message) => {
  expect(() => prepare(inputs, { trajectories: 2, uncertainty: ["base"], base })).toThrow(message);
});

test("a stated error that the run cannot use gets a warning", () => {
  const { baseError, remarks } = drawn({ base: { error: 0.01 } });
  expect(baseError).toBeUndefined();
  expect(remarks.map(({ kind }) => kind)).toContain("base-error-unused");
});

test("errors in today's rates last ten years, then halve in twenty-five", () => {
  const { fertility, mortality } = drawn({ uncertainty: ["rates"] }).rates;
  const traits = traitsOf(inputs, inputs.e0);
  const error = (changed, before, period, of) =>
    summarise(valuesAt(changed, period).map((value, j) => of(value, valuesAt(before, period)[j])));
  const tfr = (period) =>
    error(fertility.tfr, exact.rates.fertility.tfr, period, (a, b) => Math.log(a / b));
  expect(tfr(0).median).toBe(0);
  expect(tfr(0).upper80 / scaleOf(REVISIONS.tfr, traits)).toBeCloseTo(1.886, 1);
  expect(tfr(1).upper80).toBeCloseTo(tfr(0).upper80, 12);
  expect(tfr(8).upper80).toBeCloseTo(tfr(3).upper80 / 2, 12);
  const e0 = error(mortality.e0.female, exact.rates.mortality.e0.female, 0, (a, b) => a - b);
  expect(e0.upper80 / scaleOf(REVISIONS.e0, traits)).toBeCloseTo(1.533, 1);
  expect(mortality.e0.male.values.every((men, i) => men <= mortality.e0.female.values[i])).toBe(
    true,
  );
});
