import { readFileSync } from "node:fs";
import { conformance, readReference, referencePath } from "@popcast/testing";
import { expect, test } from "vitest";
import {
  accuracyIndex,
  ageRatios,
  assessCensus,
  bachi,
  gini,
  graduateAges,
  groupAges,
  myers,
  SMOOTHERS,
  sexRatios,
  smoothAges,
  whipple,
} from "../src/index.ts";

const reference = (name) => readReference(`reference/classical/${name}.csv`);
const hyphens = (name) => name.replaceAll("_", "-");
const firstAge = (label) => Number.parseInt(label, 10);
const range = (row) => ({ firstAge: Number(row.first_age), lastAge: Number(row.last_age) });
const sum = (values) => values.reduce((a, b) => a + b, 0);
const SCORES = {
  sex_ratio_score: "sexRatioScore",
  male_age_ratio_score: "maleAgeRatioScore",
  female_age_ratio_score: "femaleAgeRatioScore",
  accuracy_index: "index",
};

function expectClose(actual, expected, what) {
  if (expected === "") expect(actual, JSON.stringify(what)).toBeUndefined();
  else expect(Math.abs(actual / expected - 1), JSON.stringify(what)).toBeLessThan(1e-8);
}

/** Checks every row of a printed table, and that there are as many as were reproduced. */
function expectPrinted(name, count, compute) {
  const rows = reference(`printed-zakria-${name}`);
  expect(rows).toHaveLength(count);
  for (const row of rows) {
    const value = compute(row);
    expect(Math.abs(value - row.printed), JSON.stringify(row)).toBeLessThanOrEqual(
      Number(row.tolerance),
    );
    expectClose(value, row.recomputed, row);
  }
}

function bySex(rows) {
  const ages = [...new Set(rows.map((row) => firstAge(row.age)))].sort((a, b) => a - b);
  const of = (sex) => {
    const counts = ages.map(() => 0);
    for (const row of rows) {
      if (row.sex === sex) counts[ages.indexOf(firstAge(row.age))] += Number(row.population);
    }
    return counts;
  };
  return { ages, female: of("female"), male: of("male") };
}

let censuses;
function census(year) {
  censuses ??= ["census-age-sex", "pds2007-by-sex"].flatMap((name) =>
    readReference(`data/pakistan/${name}.csv`),
  );
  return bySex(censuses.filter((row) => row.year === year));
}

/** A census as Zakria smoothed it. */
function smoothedCensus({ year, method }) {
  const reported = census(year);
  if (method === "reported") return reported;
  const options = { method: hyphens(method), openGroup: "as-closed" };
  const smooth = (counts) => smoothAges({ ages: reported.ages, counts }, options).counts;
  return { ages: reported.ages, female: smooth(reported.female), male: smooth(reported.male) };
}

let populations;
function unPopulations() {
  if (populations) return populations;
  const [female, male] = ["F", "M"].map((sex) => readReference(`data/wpp2019/pop${sex}.txt`));
  const countries = new Set(
    female.filter((row) => row.country_code < 900).map((row) => row.country_code),
  );
  populations = [...countries].map((code) => {
    const [f, m] = [female, male].map((rows) => rows.filter((row) => row.country_code === code));
    const persons = (rows) => rows.map((row) => 1000 * row["2020"]);
    const ages = f.map((row) => firstAge(row.age));
    return { name: f[0].name, ages, female: persons(f), male: persons(m) };
  });
  return populations;
}

conformance("against DemoTools and R", () => {
  test("Whipple's, Myers' and Bachi's indices agree, with every digit's deviation", () => {
    const cases = JSON.parse(
      readFileSync(referencePath("reference/classical/r-heaping.json"), "utf8"),
    );
    expect(cases).toHaveLength(2);
    for (const expected of cases) {
      const rows = reference("input-single-ages").filter((row) => row.series === expected.series);
      const data = {
        ages: rows.map((row) => firstAge(row.age)),
        counts: rows.map((row) => Number(row.population)),
        open: rows.at(-1).age.endsWith("+"),
      };
      for (const row of expected.whipple) {
        const digits = row.digits.split("and").map(Number);
        expectClose(whipple(data, { ...range(row), digits }), row.index, row);
      }
      const found = [
        ...expected.myers.map((row) => [
          row,
          myers(data, { ...range(row), blend: hyphens(row.blend) }),
        ]),
        ...expected.bachi.map((row) => [
          row,
          bachi(data, { ...range(row), combine: hyphens(row.combine) }),
        ]),
      ];
      for (const [row, { index, deviations }] of found) {
        expectClose(index, row.index_half ?? row.index, row);
        for (const [d, value] of row.deviations.entries()) expectClose(deviations[d], value, row);
      }
    }
  });

  test("all five smoothers agree, with the open group kept or taken as closed", () => {
    const rows = reference("r-smoothing");
    expect(rows).toHaveLength(3 * 2 * 5 * 2 * 16);
    for (const row of rows) {
      const data = census(row.year);
      const { counts, smoothed } = smoothAges(
        { ages: data.ages, counts: data[row.sex] },
        { method: hyphens(row.method), openGroup: hyphens(row.open_group) },
      );
      const i = firstAge(row.age) / 5;
      if (row.population === "")
        expect([smoothed[i], counts[i]]).toEqual([false, data[row.sex][i]]);
      else expectClose(counts[i], row.population, row);
    }
  });

  test("the accuracy index and its scores agree over three ranges of age", () => {
    const rows = reference("r-accuracy-index");
    expect(rows).toHaveLength(12);
    for (const row of rows) {
      const found = accuracyIndex(census(row.year), range(row));
      for (const [column, name] of Object.entries(SCORES))
        expectClose(found[name], row[column], row);
    }
  });

  test("sex and age ratios agree, and are undefined beside the open group", () => {
    const rows = reference("r-age-sex-ratios");
    expect(rows).toHaveLength(66);
    for (const row of rows) {
      const data = census(row.year);
      const i = firstAge(row.age) / 5;
      expectClose(sexRatios(data).ratios[i], row.sex_ratio, row);
      for (const sex of ["female", "male"]) {
        const { ratios } = ageRatios({ ages: data.ages, counts: data[sex] });
        expectClose(ratios[i], row[`${sex}_age_ratio`], row);
      }
    }
  });
});

conformance("against Zakria (2009)", () => {
  test("tables 3.3-3.8, the smoothed censuses, come out", () => {
    expectPrinted("smoothing", 396, (row) => {
      const counts = smoothedCensus(row)[row.sex];
      return counts[firstAge(row.age) / 5];
    });
  });

  test("tables 3.9-3.17, the sex and age ratios, come out", () => {
    const at = ({ ratios }, row) => ratios[firstAge(row.age) / 5];
    expectPrinted("sex-ratios", 252, (row) => at(sexRatios(smoothedCensus(row)), row));
    expectPrinted("age-ratios", 360, (row) => {
      const data = smoothedCensus(row);
      return at(ageRatios({ ages: data.ages, counts: data[row.sex], open: false }), row);
    });
  });

  test("table 3.2, the accuracy index, comes out", () => {
    expectPrinted("accuracy-index", 72, (row) => {
      const found = accuracyIndex(smoothedCensus(row), { firstAge: 10, lastAge: 69 });
      return found[SCORES[row.quantity]];
    });
  });

  test("the Gini coefficients come out", () => {
    expectPrinted("gini", 36, (row) => gini(row.values.split(" ").map(Number)));
  });
});

conformance("on real populations", () => {
  test("Pakistan's 2023 census is flagged for heaping among the old and for missing infants", () => {
    const found = assessCensus(bySex(readReference("data/pakistan-2023/population.csv")));
    expect(found.problems).toEqual([
      expect.stringContaining("heaped on 0 and 5: Whipple's index at ages 58-72 is 120"),
      expect.stringContaining("Infants look under-counted"),
    ]);
    expect(found.whipple).toBeCloseTo(103.047, 3);
    expect(found.youngChildren.counted).toBe(5_203_921);
  });

  test("Pakistan's earlier censuses are flagged from five-year groups alone", () => {
    const smoothers = ["1972", "1981", "1998"].map((year) => assessCensus(census(year)).smoother);
    expect(smoothers).toEqual(["strong", "strong", "arriaga"]);
  });

  test("few of the UN's populations are called poor, and each is told that the cause may be real", () => {
    const poor = unPopulations().filter((data) => assessCensus(data).poor);
    expect(unPopulations()).toHaveLength(201);
    expect(poor.map(({ name }) => name).sort()).toEqual([
      "Romania",
      "Sao Tome and Principe",
      "Zimbabwe",
    ]);
    for (const text of poor.flatMap((data) => assessCensus(data).problems)) {
      expect(text).toMatch(/real swings in births|Unless births fell/);
    }
  });

  test("smoothing and graduating the UN's populations to 100+ keeps totals and stays positive", () => {
    for (const { ages, male: counts } of unPopulations()) {
      const results = SMOOTHERS.map((method) =>
        smoothAges({ ages, counts }, { method, keepTotal: true }),
      );
      for (const result of [...results, groupAges(graduateAges({ ages, counts }))]) {
        expect(Math.min(...result.counts)).toBeGreaterThanOrEqual(0);
        expect(sum(result.counts) / sum(counts)).toBeCloseTo(1, 12);
      }
    }
  });
});
