import fc from "fast-check";
import { expect, test } from "vitest";
import { lifeTable } from "../../src/index.ts";
import { splitUnderFive } from "../../src/rates/under-five.ts";
import { abridged, fiveYear, SURVEY, siler, single, sum } from "./fixtures.ts";

const sex = "female";

test.for([abridged, fiveYear, single])(
  "life expectancy is within 0.03 years of a known hazard's in layout %#",
  (layout) => {
    const rates = siler(layout(100));
    expect(Math.abs(lifeTable(rates, { sex }).ex[0] - rates.e0)).toBeLessThan(0.03);
  },
);

test("any rates give probabilities in [0, 1], deaths that sum to the radix, and the rates back", () => {
  const rate = fc.oneof(
    fc.constant(0),
    fc.double({ min: -14, max: 1.5, noNaN: true }).map(Math.exp),
  );
  const layouts = fc.constantFrom(abridged(100), fiveYear(105), single(21));
  fc.assert(
    fc.property(
      layouts,
      fc.array(rate, { minLength: 21, maxLength: 21 }),
      fc.constantFrom("female", "male", "both"),
      (ages, closed, sex) => {
        const table = lifeTable({ ages, mx: [...closed, 0.5] }, { sex, radix: 1 });
        expect(
          Object.values(table)
            .flat()
            .every((value) => value >= 0 && value < Infinity),
        ).toBe(true);
        expect(Math.max(...table.qx)).toBe(1);
        expect(sum(table.dx)).toBeCloseTo(1, 12);
        expect(sum(table.Lx)).toBeCloseTo(table.ex[0], 9);
        expect(table.Lx.map((years, i) => years * table.mx[i])).toEqual(
          table.dx.map((deaths) => expect.closeTo(deaths, 12)),
        );
      },
    ),
    { seed: 1 },
  );
});

test("a rate too high for the usual separation factor acts as a constant hazard", () => {
  const { qx } = lifeTable({ ages: abridged(15), mx: [0.05, 0.01, 0.6, 0.1, 0.2] }, { sex });
  expect(qx[2]).toBeCloseTo(1 - Math.exp(-3), 12);
});

test("with no deaths before the open group, everyone reaches it", () => {
  expect(lifeTable({ ages: fiveYear(30), mx: [0, 0, 0, 0, 0, 0, 0.1] }, { sex }).ex[0]).toBeCloseTo(
    40,
    12,
  );
});

test("the 2007 survey gives Pakistan the life expectancies of its midpoint tables, within 0.1 years", () => {
  expect(Math.abs(lifeTable(SURVEY.female, { sex }).ex[0] - 68.03)).toBeLessThan(0.1);
  expect(Math.abs(lifeTable(SURVEY.male, { sex: "male" }).ex[0] - 63.2)).toBeLessThan(0.1);
});

test.for([1e-5, 0.001, 0.02, 0.15])(
  "splitting a rate of %d at ages 0-4 keeps it, with infants dying faster",
  (rate) => {
    const { infant, child } = splitUnderFive(rate, sex, "andreev-kingkade");
    const { dx, Lx } = lifeTable({ ages: [0, 1, 5], mx: [infant, child, 0.02] }, { sex });
    expect((dx[0] + dx[1]) / (Lx[0] + Lx[1]) / rate).toBeCloseTo(1, 9);
    expect(infant).toBeGreaterThan(2 * child);
  },
);

test.for([
  [[0, 1, 10], [0.1, 0.1, 0.1], /age 10 where 5 should be/],
  [[0, 1, 5], [0.1, 0.1], /3 ages and 2 rates/],
  [[], [], /at least three/],
  [[0, 1, 5], [0.1, -0.1, 0.1], /-0.1 at age 1/],
  [[0, 1, 5], [0.1, Number.NaN, 0.1], /NaN at age 1/],
  [[0, 1, 5], [59, 4, 150], /Divide rates per 1,000/],
  [[0, 1, 5], [0.1, 0.1, 0], /at 5\+ is 0/],
])("ages %j with rates %j are refused with the cause", ([ages, mx, message]) => {
  expect(() => lifeTable({ ages, mx }, { sex })).toThrow(message);
});
