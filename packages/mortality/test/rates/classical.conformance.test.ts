import { readFileSync } from "node:fs";
import { conformance, readReference, referencePath } from "@popcast/testing";
import { expect, test } from "vitest";
import { estimateLifeTable, lifeTable, lifeTableSurvival } from "../../src/index.ts";

const GROUPS = ["all", "urban", "rural", "female", "male"];
const COLUMNS = {
  mx: "mx",
  ax: "ax",
  qx: "qx",
  lx: "lx",
  dx: "dx",
  Lx: "person_years",
  Tx: "person_years_above",
  ex: "ex",
};
const reference = (name) => readReference(`reference/classical/${name}.csv`);
const numbers = (rows, column) => rows.map((row) => Number.parseFloat(row[column]));
const sexOf = (group) =>
  group.endsWith("female") ? "female" : group.endsWith("male") ? "male" : "both";

function survey(group) {
  const by = sexOf(group) === "both" ? "area" : "sex";
  const rows = readReference(`data/pakistan/pds2007-by-${by}.csv`).filter(
    (row) => row[by] === group,
  );
  return {
    ages: numbers(rows, "age"),
    deaths: numbers(rows, "deaths"),
    population: numbers(rows, "population"),
  };
}

/** Checks every table of a reference file, and counts them. */
function expectTables(file, build) {
  const tables = new Map();
  for (const row of reference(file)) {
    const key = `${row.group} ${row.method}`;
    tables.set(key, [...(tables.get(key) ?? []), row]);
  }
  for (const [name, rows] of tables) {
    const table = build(rows[0].group, rows[0].method.replace("_", "-"), rows);
    for (const [ours, theirs] of Object.entries(COLUMNS)) {
      const errors = numbers(rows, theirs).map((value, i) => Math.abs(table[ours][i] / value - 1));
      expect(Math.max(...errors), `${name} ${ours}`).toBeLessThan(1e-8);
    }
  }
  return tables.size;
}

conformance("life tables", () => {
  test("five-year tables from deaths and population equal R's", () => {
    const count = expectTables("r-life-tables-five-year", (group, axRule) => {
      const givenAx = axRule === "midpoint" ? [0.7] : undefined;
      return estimateLifeTable(survey(group), { sex: sexOf(group), axRule, givenAx }).table;
    });
    expect(count).toBe(10);
  });

  test("abridged tables from rates equal R's and MortCast's", () => {
    const count = expectTables("r-life-tables-abridged", (group, axRule) => {
      const rows = reference("input-abridged-rates").filter((row) => row.group === group);
      const rates = { ages: numbers(rows, "age"), mx: numbers(rows, "mx") };
      return lifeTable(rates, { sex: rows[0].sex, a0: "coale-demeny", axRule });
    });
    expect(count).toBe(11);
  });

  test("the same tables come from their probabilities", () => {
    expectTables("r-life-tables-abridged", (group, axRule, rows) => {
      const data = {
        ages: numbers(rows, "age"),
        qx: numbers(rows, "qx"),
        openRate: Number(rows.at(-1).mx),
      };
      return estimateLifeTable(data, { sex: sexOf(group), a0: "coale-demeny", axRule }).table;
    });
  });

  test.for(GROUPS.slice(0, 3))(
    "births and infant deaths split ages 0-4 of %s areas as in R",
    (group) => {
      const row = readReference("data/pakistan/infant-deaths-births.csv").find(
        ({ year, area }) => year === "2007" && area === group,
      );
      const infants = { births: Number(row.births), deaths: Number(row.infant_deaths) };
      const { table } = estimateLifeTable(
        { ...survey(group), infants },
        { sex: "both", a0: "coale-demeny" },
      );
      const expected = numbers(
        reference("input-abridged-rates").filter((one) => one.group === group),
        "mx",
      );
      expect(table.mx).toEqual(expected.map((rate) => expect.closeTo(rate, 11)));
    },
  );

  test.for(GROUPS)("Shahzad's table for %s follows from his own widths and ax", (group) => {
    const settings = reference("input-shahzad-life-table-settings").filter(
      (row) => row.group === group,
    );
    const { table } = estimateLifeTable(survey(group), {
      sex: sexOf(group),
      givenAx: numbers(settings, "ax"),
      widths: {
        qx: numbers(settings, "width_for_qx"),
        Lx: numbers(settings, "width_for_person_years"),
      },
    });
    const printed = reference("printed-shahzad-life-tables").filter((row) => row.group === group);
    expect(printed.length).toBe(90);
    for (const { quantity, age, printed: value, tolerance } of printed) {
      const ours = table[quantity][table.ages.indexOf(Number.parseInt(age, 10))];
      expect(Math.abs(ours - Number(value)), `${quantity} ${age}`).toBeLessThanOrEqual(
        Number(tolerance),
      );
    }
  });

  test.for(["female", "male"])("%s survival ratios equal R's, closed at 85 or at 75", (sex) => {
    const cases = JSON.parse(
      readFileSync(referencePath("reference/classical/r-cohort-component.json"), "utf8"),
    );
    const { table } = estimateLifeTable(survey(sex), { sex, axRule: "midpoint", givenAx: [0.7] });
    for (const [name, openAge] of [
      ["pds2007_corrected", 85],
      ["sheikh_method_1998", 75],
    ]) {
      const expected = cases.find((one) => one.case === name).input[`survival_${sex}`];
      expect(lifeTableSurvival(table, { step: 5, openAge })).toEqual(
        expected.map((ratio) => expect.closeTo(ratio, 9)),
      );
    }
  });
});
