import { readTable } from "@popcast/tables";
import { expect, test } from "vitest";
import { measureFertility } from "../src/index.ts";

const tableOf = (...lines) =>
  readTable({ name: "data.csv", bytes: new TextEncoder().encode(lines.flat().join("\n")) });
const kinds = ({ remarks }) =>
  remarks.map(({ kind, place }) => (place ? `${place}: ${kind}` : kind));

const AGES = [15, 20, 25, 30, 35, 40, 45].map((age) => `${age}-${age + 4}`);
const rates = () =>
  tableOf(
    "area,age,asfr",
    ["urban", "rural"].flatMap((area) => AGES.map((age) => `${area},${age},0.1`)),
  );

test("a second table is matched to the populations, and one that it lacks is named", () => {
  const found = measureFertility(rates(), {
    births: tableOf("area,sex,births", "urban,female,40", "urban,male,60"),
  });
  expect(found.groups.map(({ measures }) => measures.grr)).toEqual([
    expect.closeTo(1.4, 9),
    expect.closeTo(3.5 / 2.05, 9),
  ]);
  expect(kinds(found)).toEqual(["rural: srb-assumed", "rural: no-matching-rows"]);
});

test.each([
  ["Under 20", AGES.slice(1), 15, 3.5],
  ["<15", AGES, 10, 4],
])("mothers %s are the five years before the next group", (label, older, first, tfr) => {
  const rows = [label, ...older].map((age) => `${age},0.1`);
  const [group] = measureFertility(tableOf("age,asfr", rows)).groups;
  expect(group.rates.ages[0]).toBe(first);
  expect(group.measures.tfr).toBeCloseTo(tfr, 9);
});
