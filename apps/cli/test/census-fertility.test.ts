import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { csvFile, measures, printed, refused } from "./census-files.ts";
import { run } from "./popcast.ts";

const AGES = [15, 20, 25, 30, 35, 40, 45].map((age) => `${age}-${age + 4}`);
/** Rural Pakistan, 2005, per 1,000 women (Pakistan Demographic Survey). */
const RURAL = [26.2, 173.6, 233.9, 185.9, 115.4, 62, 21.9];
const byAge = (header, cells) =>
  csvFile(
    header,
    AGES.map((age, i) => [age, ...cells(i)]),
  );
const perThousand = byAge("age,asfr", (i) => [RURAL[i]]);

/** 1,000 of each sex in each of 16 groups, and 100 births in each group from 15 to 49. */
const everyone = ["female", "male"].flatMap((sex) =>
  Array.from({ length: 16 }, (_, i) => {
    const births = sex === "female" && i >= 3 && i <= 9 ? 100 : "";
    return [sex, i < 15 ? `${5 * i}-${5 * i + 4}` : "75+", 1000, births];
  }),
);
const whole = csvFile("sex,age,population,births", everyone);
const EXPECTED = {
  tfr: 3.5,
  mean_age: 32.5,
  births: 700,
  crude_birth_rate: 21.875,
  general_fertility_rate: 100,
  child_woman_ratio: 285.7143,
};

test("one file of population and births gives every rate", async () => {
  const { header, rows } = await printed(["fertility", whole]);
  expect(header).toBe("measure,value");
  expect(measures(rows)).toMatchObject(EXPECTED);
});

test("other files supply the women, the mortality and the sex ratio", async () => {
  const mortality = csvFile(
    "age,mx",
    everyone.slice(0, 16).map(([, age]) => [age, 0.01]),
  );
  const { rows } = await printed([
    ...["fertility", byAge("age,births", () => [100]), "--population", whole],
    ...["--mortality", mortality, "--births", csvFile("sex,births", ["female,40", "male,60"])],
  ]);
  const nrr = (0.4 * 0.1 * (Math.exp(-0.15) - Math.exp(-0.5))) / 0.01;
  expect(measures(rows)).toMatchObject({ ...EXPECTED, grr: 1.4, nrr: expect.closeTo(nrr, 2) });
});

test("rates per 1,000 are refused unless --per says so", async () => {
  await refused(["fertility", perThousand], /line 2.*--per 1000/);
  const { rows } = await printed(["fertility", perThousand, "--per", 1000]);
  expect(measures(rows).tfr).toBe(4.0945);
});

test("polynomials are printed, written and drawn", async () => {
  const args = ["fertility", perThousand, "--per", 1000, "--midpoints", "whole"];
  const { rows, stdout, out } = await run(args);
  expect(measures(rows("polynomials.csv"), { curve: "asfr" })).toMatchObject({
    b1: expect.closeTo(190.1, 1),
    cvpp: expect.closeTo(0.958, 3),
  });
  expect(stdout).toContain("Prediction power");
  expect(readdirSync(out)).toEqual(
    expect.arrayContaining(["fertility-by-age.svg", "fitted-polynomials.svg"]),
  );
});

test("an age with no women is a warning without births, and an error with them", async () => {
  const file = (last) => byAge("age,births,women", (i) => (i < 6 ? [10, 100] : [last, 0]));
  const { rows, stderr } = await printed(["fertility", file(0)]);
  expect(measures(rows).tfr).toBe(3);
  expect(stderr).toContain("no women from age 45");
  await refused(["fertility", file(2)], /2 births to 0 women aged 45-49/);
});

test("a second file that could mean two populations is refused", async () => {
  const rows = [1998, 2017].flatMap((year) => everyone.map((row) => [year, ...row]));
  const censuses = csvFile("year,sex,age,population,births", rows);
  await refused(["fertility", whole, "--population", censuses], /Both "1998" and "2017"/);
});

test("one count of people cannot serve two areas", () => {
  const rows = ["urban", "rural"].flatMap((area) => AGES.map((age) => [area, age, 0.1]));
  return refused(
    ["fertility", csvFile("area,age,asfr", rows), "--population", whole],
    /every area/,
  );
});

test("births without women are refused", () =>
  refused(["fertility", byAge("age,births", () => [100])], /line 2.*Add the column women/));

test("single ages may have no births between ages that have some", async () => {
  const rows = Array.from({ length: 45 }, (_, i) => [
    10 + i,
    [2, 20, 42].includes(i) ? 50 : 0,
    100,
  ]);
  const found = await printed(["fertility", csvFile("age,births,women", rows)]);
  expect(measures(found.rows)).toMatchObject({ tfr: 1.5, mean_age: expect.closeTo(95.5 / 3, 4) });
});
