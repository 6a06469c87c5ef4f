import { conformance, readReference } from "@popcast/testing";
import { beforeAll, expect, test } from "vitest";
import {
  extendRates,
  fitLeeCarter,
  leeCarterRates,
  lifeTable,
  spreadOpenGroup,
} from "../../src/index.ts";
import world from "../../src/rates/world.generated.json" with { type: "json" };
import { worldPatterns } from "../../src/rates/world-patterns.ts";
import { readUnRates } from "./un-rates.ts";

const CODES = { Pakistan: 586, Japan: 392, Nigeria: 566 };
const SEXES = ["female", "male"] as const;

function expectColumn(actual, rows, column, tolerance) {
  expect(actual.length).toBe(rows.length);
  const errors = rows.map((row, i) => Math.abs(actual[i] / Number(row[column]) - 1));
  expect(Math.max(...errors), column).toBeLessThan(tolerance);
}

const rowsOf = (file, location) =>
  readReference(`reference/bayesian/${file}.csv`).filter((row) => row.location === location);
const sum = (values) => values.reduce((a, b) => a + b, 0);

conformance("death rates on the UN's data", () => {
  let countries: ReturnType<typeof readUnRates>;
  beforeAll(() => {
    countries = readUnRates("wpp2019");
  });

  for (const [location, code] of Object.entries(CODES)) {
    test(`${location}'s life tables equal MortCast's`, () => {
      for (const sex of SEXES) {
        const table = lifeTable(countries.get(code).at(-1)[sex], { sex });
        const rows = rowsOf("life-tables", location).filter((row) => row.sex === sex);
        for (const column of ["mx", "ax", "qx", "lx", "Lx", "Tx", "ex"])
          expectColumn(table[column], rows, column, 1e-6);
      }
    });

    test(`${location}'s extended rates and Lee-Carter fit equal MortCast's`, () => {
      const rows = rowsOf("lee-carter-fit", location);
      const model = fitLeeCarter(countries.get(code));
      const extended = extendRates(countries.get(code).at(-1));
      for (const sex of SEXES) {
        expectColumn(extended[sex].mx, rows, `mx_${sex}`, 1e-5);
        expectColumn(model.ax[sex], rows, `ax_${sex}`, 1e-5);
      }
      expectColumn(model.bx, rows, "bx", 1e-5);
      expectColumn(model.ultimateBx, rows, "ultimate_bx", 1e-5);
      expect(model.notes).toEqual([]);
    });

    test.for(["2020", "2045", "2095"])(
      `${location}'s rotated rates for %s are within 1 % of MortCast's`,
      (year) => {
        const rows = rowsOf("lee-carter-rates", location).filter((row) => row.year === year);
        const target = { female: Number(rows[0].e0_female), male: Number(rows[0].e0_male) };
        const rates = leeCarterRates(fitLeeCarter(countries.get(code)), target);
        for (const sex of SEXES) expectColumn(rates[sex].mx, rows, `mx_${sex}`, 0.01);
      },
    );
  }

  test("life tables with Coale and Demeny's infant rule equal MortCast's", () => {
    const rows = readReference("reference/classical/r-life-tables-abridged.csv").filter(
      (row) => row.method === "greville",
    );
    const inputs = readReference("reference/classical/input-abridged-rates.csv");
    const groups = new Set(rows.map((row) => row.group));
    expect(groups.size).toBe(7);
    for (const group of groups) {
      const { sex } = inputs.find((row) => row.group === group);
      const expected = rows.filter((row) => row.group === group);
      const rates = {
        ages: expected.map((row) => Number.parseInt(row.age, 10)),
        mx: expected.map((row) => Number(row.mx)),
      };
      const table = lifeTable(rates, { sex, a0: "coale-demeny" });
      for (const column of ["ax", "qx", "lx", "dx", "ex"])
        expectColumn(table[column], expected, column, 1e-8);
    }
  });

  test.for(["wpp2019", "wpp2015"] as const)(
    "every country of %s reaches life expectancies from 20 to 105",
    (revision) => {
      const all = revision === "wpp2019" ? countries : readUnRates(revision);
      expect(all.size).toBe(201);
      for (const [code, periods] of all) {
        const model = fitLeeCarter(periods);
        const misses = [];
        for (let e0 = 20; e0 <= 105; e0 += 8.5) {
          for (const target of [
            { female: e0, male: Math.max(20, e0 - 6.3) },
            { female: Math.max(20, e0 - 1.1), male: e0 },
          ]) {
            const rates = leeCarterRates(model, target);
            for (const sex of SEXES)
              misses.push(Math.abs(lifeTable(rates[sex], { sex }).ex[0] - target[sex]));
          }
        }
        expect(Math.max(...misses), `country ${code}`).toBeLessThan(1e-4);
      }
    },
  );

  test("the shipped world patterns are those of the 2019 revision", () => {
    const computed = worldPatterns([...countries.values()]);
    const figures = ({ ax, bx, childOnInfant: { female, male, lowestLogRate } }) => [
      ...ax.female,
      ...ax.male,
      ...bx,
      ...female,
      ...male,
      lowestLogRate,
    ];
    expect(figures(world)).toEqual(figures(computed).map((value) => expect.closeTo(value, 6)));
  });

  test("a life table without its infant split keeps its life expectancy within 0.05 years", () => {
    for (const periods of countries.values()) {
      for (const sex of SEXES) {
        const { ages, mx, dx, Lx, ex } = lifeTable(periods.at(-1)[sex], { sex });
        const fiveYear = {
          ages: ages.toSpliced(1, 1),
          mx: [(dx[0] + dx[1]) / (Lx[0] + Lx[1]), ...mx.slice(2)],
        };
        expect(Math.abs(lifeTable(fiveYear, { sex }).ex[0] - ex[0])).toBeLessThan(0.05);
      }
    }
  });

  test.for([75, 85])(
    "a life table closed at %d keeps its life expectancy within 0.02 years when extended",
    (open) => {
      for (const periods of countries.values()) {
        const tables = SEXES.map((sex) => lifeTable(periods.at(-1)[sex], { sex }));
        const group = open / 5 + 1;
        const [female, male] = tables.map(({ ages, mx, ex }) => ({
          ages: ages.slice(0, group + 1),
          mx: [...mx.slice(0, group), 1 / ex[group]],
        }));
        const extended = extendRates({ female, male });
        SEXES.forEach((sex, i) => {
          expect(Math.abs(lifeTable(extended[sex], { sex }).ex[0] - tables[i].ex[0])).toBeLessThan(
            0.02,
          );
        });
      }
    },
  );

  test("spreading 75+ comes closer to the UN's age groups than the stationary population does", () => {
    const [female, male] = ["F", "M"].map((sex) => readReference(`data/wpp2019/pop${sex}.txt`));
    const misplaced = { spread: 0, stationary: 0 };
    for (const [code, periods] of countries) {
      const [f, m] = [female, male].map((rows) =>
        rows.filter((row) => Number(row.country_code) === code).map((row) => Number(row["2020"])),
      );
      const close = (counts) => [...counts.slice(0, 15), sum(counts.slice(15))];
      const spread = spreadOpenGroup({ female: close(f), male: close(m) }, periods.at(-1)).female;
      const { Lx, Tx } = lifeTable(periods.at(-1).female, { sex: "female" });
      const open = sum(f.slice(15));
      for (let group = 15; group < 20; group++) {
        misplaced.spread += Math.abs(spread[group] - f[group]) / open / 2 / countries.size;
        misplaced.stationary +=
          Math.abs(Lx[group + 1] / Tx[16] - f[group] / open) / 2 / countries.size;
      }
    }
    expect(misplaced.spread).toBeLessThan(misplaced.stationary);
  });
});
