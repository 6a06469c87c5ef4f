import { expect, test } from "vitest";
import { extendRates, lifeTable, spreadOpenGroup } from "../../src/index.ts";
import { abridged, fiveYear, period, SEXES, SURVEY, single, sum } from "./fixtures.ts";

const logistic = (age, level) => 1 / (1 + Math.exp(-level - 0.11 * age));
const kannisto = (open, edit = (mx) => mx) => {
  const rates = (level) => ({
    ages: abridged(open),
    mx: edit(abridged(open).map((age) => logistic(age, level))),
  });
  return { year: 1990, female: rates(-11), male: rates(-10.5) };
};
const close = (values, digits = 10) => Array.from(values, (value) => expect.closeTo(value, digits));

test.for([75, 85, 100, 110])(
  "a Kannisto curve closed at %d is recovered, when its open rate is unusable",
  (open) => {
    const extended = extendRates(kannisto(open, (mx) => mx.with(-1, 1.3)));
    for (const sex of SEXES) expect(extended[sex].mx).toEqual(close(kannisto(130)[sex].mx));
    expect(extended.notes).toEqual(
      open < 100 ? [expect.stringContaining(`from age ${open} on`)] : [],
    );
  },
);

test("missing last rows, zeros and rates above 1 stay out of the old-age fit", () => {
  const odd = (mx) => mx.with(18, 0).with(20, 1.2).with(22, Number.NaN).with(23, Number.NaN);
  expect(extendRates(kannisto(110, odd)).male.mx.slice(21)).toEqual(
    close(kannisto(130).male.mx.slice(21)),
  );
});

test("rates that fall with age at the end are extended upward, with a note", () => {
  const { female, notes } = extendRates(
    kannisto(75, (mx) => mx.toSpliced(12, 4, 0.04, 0.04, 0.03, 0.03)),
  );
  const odds = female.mx.map((rate) => rate / (1 - rate));
  expect(odds[20] / odds[19]).toBeCloseTo(Math.exp(0.5), 10);
  expect(notes.join()).toMatch(/hardly rise/);
});

test("rates that already reach 130+ are kept", () => {
  const rates = kannisto(130, (mx) => mx.with(24, 0.5));
  expect(extendRates(rates).female).toEqual(rates.female);
});

test("single ages give the rates of the same hazard in abridged groups", () => {
  const [grouped, direct] = [single(102), abridged(100)].map(
    (ages) => extendRates(period(ages)).female.mx,
  );
  expect(grouped.map((rate, i) => rate / direct[i])).toEqual(
    close(
      direct.map(() => 1),
      1.5,
    ),
  );
});

test("a survey without an infant split gets one, and says so", () => {
  const { male, notes } = extendRates(SURVEY);
  expect(lifeTable(male, { sex: "male" }).lx[2]).toBeCloseTo(
    lifeTable(SURVEY.male, { sex: "male" }).lx[1],
    6,
  );
  expect(notes.join()).toMatch(/under age 5.*ages 65-84/);
});

test("extrapolated rates match the open group's observed rate, unless asked not to", () => {
  const at85 = (options, sex) => lifeTable(extendRates(SURVEY, options)[sex], { sex }).ex[18];
  for (const sex of SEXES) {
    expect(at85({}, sex)).toBeCloseTo(1 / SURVEY[sex].mx[17], 6);
    expect(at85({ matchOpenRate: false }, sex)).toBeGreaterThan(at85({}, sex) + 0.5);
  }
  expect(extendRates(SURVEY).notes.at(-1)).toMatch(/scaled to the rate observed at 85\+/);
});

test("rates that cannot be extended are refused by sex and year", () => {
  expect(() => extendRates(kannisto(50))).toThrow(/female death rates of 1990 close at 50\+/);
  expect(() => extendRates(kannisto(85, (mx) => mx.fill(0, 12)))).toThrow(/from age 65 to 84/);
  expect(() => extendRates(kannisto(85, (mx) => mx.with(5, Number.NaN)))).toThrow(
    /of 1990 have NaN at age 20/,
  );
});

test.for([75, 85, 100])("spreading the open group %d+ recovers a stable population", (open) => {
  const rates = kannisto(100);
  const { Lx } = lifeTable(extendRates(rates).female, { sex: "female" });
  const stable = fiveYear(130).map(
    (age, i) => (i ? Lx[i + 1] : Lx[0] + Lx[1]) * Math.exp(-0.023 * age),
  );
  const closed = [...stable.slice(0, open / 5), sum(stable.slice(open / 5))];
  const { female, male } = spreadOpenGroup({ female: closed, male: closed }, rates);
  expect([...female]).toEqual(close(stable, 4));
  expect(sum(male) / sum(closed)).toBeCloseTo(1, 12);
});

test("spreading keeps empty groups empty and refuses negative counts", () => {
  const nobody = Array(16).fill(0);
  const { female, male } = spreadOpenGroup({ female: nobody, male: nobody.with(15, 7) }, SURVEY);
  expect([sum(female), sum(male)]).toEqual(close([0, 7]));
  expect(() => spreadOpenGroup({ female: nobody, male: nobody.with(2, -1) }, SURVEY)).toThrow(
    /male population aged 10/,
  );
});
