import fc from "fast-check";
import { expect, test } from "vitest";
import { migrationSchedule, splitMigrants } from "../src/index.ts";

const sum = (values) => values.reduce((a, b) => a + b, 0);
const groups = { ages: 27, ageSpan: 5 };

test.for([
  [0, 0.06133],
  [10, 0.02067],
  [15, 0.10467],
  [20, 0.188],
  [25, 0.18067],
  [40, 0.064],
  [60, 0.012],
  [80, 0.00333],
  [85, 0],
])("the share at age %d is within 0.0013 of bayesPop's %d", ([age, share]) => {
  expect(Math.abs(migrationSchedule(groups)[age / 5] - share)).toBeLessThan(0.0013);
});

test("any age groups are sums of the single ages, the last taking all older ones", () => {
  const single = migrationSchedule({ ages: 131, ageSpan: 1 });
  expect(sum(single)).toBeCloseTo(1, 12);
  fc.assert(
    fc.property(
      fc.integer({ min: 1, max: 30 }),
      fc.integer({ min: 1, max: 10 }),
      (ages, ageSpan) => {
        migrationSchedule({ ages, ageSpan }).forEach((share, i) => {
          expect(share).toBeCloseTo(
            sum(single.slice(i * ageSpan, i === ages - 1 ? undefined : (i + 1) * ageSpan)),
            12,
          );
        });
      },
    ),
    { seed: 1 },
  );
});

test("the labour curve peaks where Rogers and Castro's formula puts it", () => {
  const curve = { childLevel: 0, labourAge: 20, labourDescent: 0.1, labourAscent: 0.4 };
  const shares = migrationSchedule({ ages: 100, ageSpan: 1, curve });
  expect(shares.indexOf(Math.max(...shares))).toBe(Math.floor(20 - Math.log(0.1 / 0.4) / 0.4));
});

test("totals are kept by period and shared between the sexes as asked", () => {
  const byPeriod = ({ female, male }) =>
    [female, male].flatMap((sex) => [sum(sex.slice(0, 27)), sum(sex.slice(27))]);
  const close = (values) => values.map((value) => expect.closeTo(value, 9));
  expect(byPeriod(splitMigrants([100, -40], groups))).toEqual(close([50, -20, 50, -20]));
  expect(byPeriod(splitMigrants([100, -40], { ...groups, femaleShare: 0.1 }))).toEqual(
    close([10, -4, 90, -36]),
  );
  expect(byPeriod(splitMigrants({ female: [1, 0], male: [-3, 4] }, groups))).toEqual(
    close([1, 0, -3, 4]),
  );
});

test("bad totals, shares and groups are refused with the cause", () => {
  expect(() => splitMigrants([1, Number.NaN], groups)).toThrow(/Total 2 .* NaN/);
  expect(() => splitMigrants({ female: [1], male: [] }, groups)).toThrow(/1 female and 0 male/);
  expect(() => splitMigrants([1], { ...groups, femaleShare: 50 })).toThrow(/between 0 and 1/);
  expect(() => migrationSchedule({ ages: 0, ageSpan: 5 })).toThrow(/whole number/);
  expect(() => migrationSchedule({ ...groups, curve: { labourAge: -1 } })).toThrow(/labourAge/);
  expect(() => migrationSchedule({ ...groups, curve: { endAge: 0 } })).toThrow(/no age/);
});
