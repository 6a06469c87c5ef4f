import fc from "fast-check";
import { expect, test } from "vitest";
import {
  childMortality,
  estimateLifeTable,
  lifeTable,
  lifeTableSurvival,
  regroupLifeTable,
} from "../../src/index.ts";
import { abridged, fiveYear, SURVEY, siler, single, sum } from "./fixtures.ts";

const sex = "female";
const RULES = ["greville", "midpoint", "constant-rate", "keyfitz"] as const;
const closeTo = (values, digits) => values.map((value) => expect.closeTo(value, digits));
const layouts = fc.constantFrom(abridged(100), fiveYear(105), single(21));
const closedRates = (highest) =>
  fc.array(
    fc.oneof(
      fc.constant(0),
      fc.double({ min: -12, max: Math.log(highest), noNaN: true }).map(Math.exp),
    ),
    { minLength: 21, maxLength: 21 },
  );

test.for(RULES)(
  "by the %s rule, any rates give probabilities in [0, 1] and deaths that sum to the radix",
  (axRule) => {
    fc.assert(
      fc.property(layouts, closedRates(4), (ages, closed) => {
        const table = lifeTable({ ages, mx: [...closed, 0.5] }, { sex, axRule, radix: 1 });
        expect(
          Object.values(table)
            .flat()
            .every((value) => value >= 0 && value < Infinity),
        ).toBe(true);
        expect(Math.max(...table.qx)).toBe(1);
        expect(sum(table.dx)).toBeCloseTo(1, 12);
        expect(table.Lx.map((years, i) => years * table.mx[i])).toEqual(closeTo(table.dx, 12));
      }),
      { seed: 1 },
    );
  },
);

test("Keyfitz's values satisfy his equation, and find a known hazard's adult life expectancy better than midpoints", () => {
  const rates = siler(abridged(100));
  const [keyfitz, midpoint] = ["keyfitz", "midpoint"].map((axRule) =>
    lifeTable(rates, { sex, axRule }),
  );
  const { ax, dx } = keyfitz;
  for (let i = 3; i < 19; i++)
    expect(ax[i]).toBeCloseTo(2.5 + ((5 / 24) * (dx[i + 1] - dx[i - 1])) / dx[i], 9);
  const at60 = lifeTable(siler(single(100)), { sex }).ex[60];
  expect(Math.abs(keyfitz.ex[13] - at60)).toBeLessThan(Math.abs(midpoint.ex[13] - at60) / 2);
});

test("Keyfitz's values are those of Shahzad's table 6.5 for men aged 10-39, to 0.002 years", () => {
  const { ax } = lifeTable(SURVEY.male, { sex: "male", axRule: "keyfitz" });
  [2.6231, 2.6117, 2.5794, 2.5288, 2.5237, 2.7416].forEach((printed, i) => {
    expect(Math.abs(ax[i + 2] - printed)).toBeLessThan(0.002);
  });
});

test("given values of ax are used as they are, and refused where the probability would pass 1", () => {
  const rates = { ages: fiveYear(15), mx: [0.02, 0.01, 0.6, 0.7] };
  for (const axRule of RULES)
    expect(lifeTable(rates, { sex, axRule, givenAx: [0.7, undefined, 1.5] }).qx[2]).toBeCloseTo(
      3 / 3.1,
      12,
    );
  expect(() => lifeTable(rates, { sex, givenAx: [0.7, 2.5, 2.5] })).toThrow(/age 10.*above 1/);
  expect(() => lifeTable(rates, { sex, givenAx: [7] })).toThrow(/from 0 to 5/);
});

test("a rate of 0.6 in a five-year group gives a probability below 1, and a note", () => {
  const mx = fiveYear(95).map((age) => (age >= 90 ? 0.6 : 0.01));
  const { table, notes } = estimateLifeTable(
    { ages: fiveYear(95), mx },
    { sex, axRule: "midpoint" },
  );
  expect(table.qx[18]).toBeCloseTo(1 - Math.exp(-3), 12);
  expect(notes.join()).toContain("At age 90");
});

test.for(RULES)("by the %s rule, any probabilities are kept exactly", (axRule) => {
  const closed = fc.array(fc.double({ min: 0, max: 0.99, noNaN: true }), {
    minLength: 21,
    maxLength: 21,
  });
  fc.assert(
    fc.property(layouts, closed, (ages, q) => {
      const { table } = estimateLifeTable({ ages, qx: [...q, 1], openRate: 0.5 }, { sex, axRule });
      expect(table.qx).toEqual(closeTo([...q, 1], 12));
    }),
    { seed: 1, numRuns: 25 },
  );
});

test.for([abridged(85), single(87)].map((ages) => [ages]))(
  "probabilities alone are closed by extrapolation, near the true life expectancy %#",
  ([ages]) => {
    const truth = lifeTable(siler(ages), { sex });
    const { table, notes } = estimateLifeTable({ ages, qx: truth.qx }, { sex });
    expect(Math.abs(table.ex[0] - truth.ex[0])).toBeLessThan(0.15);
    expect(notes.join()).toContain("extrapolated");
  },
);

test("empty or deathless old ages are joined into the open group, and deathless young ones warned of", () => {
  const ages = fiveYear(100);
  const population = ages.map((age) => (age === 95 ? 0 : age === 100 ? 2 : 50));
  const deaths = ages.map((age) => (age === 10 || age >= 95 ? 0 : age === 90 ? 13 : 1));
  const { table, notes, warnings } = estimateLifeTable({ ages, deaths, population }, { sex });
  expect([table.ages.at(-1), table.mx.at(-1), table.qx[2]]).toEqual([90, 0.25, 0]);
  expect(notes.join()).toContain("joined into 90+");
  expect(warnings.join()).toContain("Nobody dies at age 10");
});

const ages = fiveYear(70);
const all = (value) => ages.map(() => value);
test.for([
  [
    { ages, deaths: all(1), population: all(90).with(3, 0) },
    /Age 15 has 1 deaths in a population of 0/,
  ],
  [{ ages, deaths: all(0), population: all(90) }, /No deaths are recorded/],
  [{ ages, deaths: all(-1), population: all(90) }, /counts of 0 or more/],
  [{ ages, deaths: all(1), population: all(90), infants: { births: 20, deaths: 2 } }, /do not fit/],
  [{ ages, mx: all(0.4).with(-2, 6) }, /Divide rates per 1,000/],
  [{ ages, qx: all(12).with(-1, 1000) }, /per 1,000/],
  [{ ages, qx: all(0.1) }, /last group is open/],
  [{ ages, qx: all(1) }, /make it the open group/],
])("bad data are refused with the cause %#", ([data, message]) => {
  expect(() => estimateLifeTable(data, { sex })).toThrow(message);
});

test("an open group that lives implausibly long is warned of", () => {
  expect(estimateLifeTable({ ages, mx: all(0.01) }, { sex }).warnings.join()).toContain(
    "100.0 more years",
  );
});

test("infant and child mortality compound to under-five mortality, and 0-4 gives only the last", () => {
  const table = lifeTable(siler(abridged(85)), { sex });
  const { infant, child, underFive } = childMortality(table);
  expect([infant, child]).toEqual(closeTo(table.qx.slice(0, 2), 12));
  expect(underFive).toBeCloseTo(1 - (1 - infant) * (1 - child), 12);
  const grouped = regroupLifeTable(table, { sex, layout: "five-year" });
  expect(childMortality(grouped)).toEqual({ underFive: expect.closeTo(underFive, 12) });
});

test("graduating to single ages and grouping again gives the same table", () => {
  fc.assert(
    fc.property(
      closedRates(0.3),
      fc.boolean(),
      fc.constantFrom(...RULES),
      (closed, isAbridged, axRule) => {
        const [ages, layout] = isAbridged
          ? [abridged(100), "abridged"]
          : [fiveYear(105), "five-year"];
        const table = lifeTable({ ages, mx: [...closed, 0.5] }, { sex, axRule, radix: 1 });
        const fine = regroupLifeTable(table, { sex, layout: "single" });
        expect(fine.qx.every((q) => q >= 0 && q <= 1)).toBe(true);
        const back = regroupLifeTable(fine, { sex, layout });
        expect(back.lx).toEqual(closeTo(table.lx, 10));
        expect(back.ex).toEqual(closeTo(table.ex, 1));
        expect(back.ex[0]).toBeCloseTo(table.ex[0], 2);
      },
    ),
    { seed: 1 },
  );
});

test("graduated rates are within 3% of a known hazard's at ages 20-84", () => {
  const { mx } = regroupLifeTable(lifeTable(siler(abridged(100)), { sex }), {
    sex,
    layout: "single",
  });
  const truth = siler(single(100)).mx;
  for (let age = 20; age < 85; age++) expect(Math.abs(mx[age] / truth[age] - 1)).toBeLessThan(0.03);
});

test("survival ratios need ages that the table has", () => {
  const table = lifeTable(SURVEY.male, { sex: "male" });
  expect(() => lifeTableSurvival(table, { step: 1 })).toThrow(/starts at age 1/);
  expect(() => lifeTableSurvival(table, { step: 10 })).toThrow(/open group at 85/);
});
