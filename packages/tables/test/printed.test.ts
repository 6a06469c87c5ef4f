import { expect, test } from "vitest";
import { readTable } from "../src/index.ts";
import { file, refusal } from "./helpers.ts";

const read = (...lines: string[]) => readTable(file("a.csv", lines.join("\n")));
const column = (table, name) => table.rows.map((row) => table.number(row, name));
const kinds = (table) => table.remarks.map(({ kind }) => kind);
const people = (table) =>
  table.rows.map((row) => [table.sex(row), table.age(row)?.first, table.number(row, "population")]);

test.each([
  ...["2020 (p)", "2020p", "2020 r", "2020[1]", "2020²", "2020 1/", "2020 (provisional)"],
  ...["2020-07-01", "01/07/2020", "1 July 2020", '"July 1, 2020"', "Mid-2020"],
])("%s is the year 2020, with a note", (year) => {
  const table = read("year,population", "2019,4", `${year},5`);
  expect(table.years(table.rows[1])).toEqual({ start: 2020, end: 2020 });
  expect(kinds(table)).toHaveLength(1);
});

test("a marked year above a column is not lost", () => {
  expect(column(read("location,2019,2020r,2021 (p)", "A,4,5,6"), "value")).toEqual([4, 5, 6]);
});

test("a mark is no part of a figure, but a unit or a calendar is not taken for a mark", () => {
  const table = read("year,population", "2018,7*", "2019,8.5 (a)", "2020,9 p", "2078 (BS),3m");
  expect(table.rows.slice(0, 3).map((row) => table.number(row, "population"))).toEqual([7, 8.5, 9]);
  expect(refusal(() => table.number(table.rows[3], "population")).line).toBe(5);
  expect(refusal(() => table.years(table.rows[3])).line).toBe(5);
});

test.each([
  [0, 5, ["0-4 (a)", "Moins de 5 ans", "Menores de 5 años", "unter 5 Jahre", ".Under 5 years"]],
  [5, 5, ["Y5T9", ".5 to 9 years", "5 à 9 ans", "De 5 a 9 años", "5 bis unter 10 Jahre"]],
  [80, Infinity, ["80 ans ou plus", "80 años y más", "80 anos ou mais", "80 Jahre und mehr"]],
])("ages from %i are read in other spellings", (first, width, labels) => {
  const table = read("age,population", ...labels.map((label) => `${label},1`));
  for (const row of table.rows) expect(table.age(row)).toEqual({ first, width });
});

const COUNTED = [
  ["male", 0, 1],
  ["male", 5, 2],
  ["female", 0, 3],
  ["female", 5, 4],
];

test.each([
  ["merged cells", ["sex,age,population", "Male,0-4,1", ",5+,2", "Female,0-4,3", ",5+,4"]],
  [
    "a row for each sex",
    ["age,population", "Males,", "0-4,1", "5+,2", "Females,", "0-4,3", "5+,4"],
  ],
])("the sex is read from %s", (_, lines) => {
  expect(people(read(...lines))).toEqual(COUNTED);
});

test("an empty sex below each sex's total still means both", () => {
  const table = read("sex,age,population", "male,,3", "female,,7", ",0-4,4", ",5+,6");
  expect(people(table).map(([sex]) => sex)).toEqual(["male", "female", "both", "both"]);
});

test("urban and rural areas may stand above the sexes", () => {
  const table = read("Age,Urban,,Rural,", ",Male,Female,Male,Female", "0-4,1,2,3,4", "5+,5,6,7,8");
  const rural = table.rows.filter((row) => table.text(row, "area") === "Rural");
  expect(rural.map((row) => table.number(row, "population"))).toEqual([3, 4, 7, 8]);
});

test.each([
  ["Death rate (‰)", "mx", 0.025],
  ["Deaths per 1000", "mx", 0.025],
  ['"Death rate (per 10,000)"', "mx", 0.0025],
  ['"Central death rate m(x,n)"', "mx", 25],
  ["qx (per 1000)", "qx", 0.025],
  ["TFR (per 1000 women)", "tfr", 0.025],
  ["Net migration rate (%)", "net_migration_rate", 250],
  ["Net migration (per 1000 people)", "net_migration_rate", 25],
  ["Sex ratio at birth (males per 100 females)", "srb", 0.25],
  ["Sex ratio at birth (females per 1000 males)", "srb", 25],
  ["Population (1000 persons)", "population", 25_000],
  ["Población (en miles)", "population", 25_000],
])("25 under %s is an %s of %f", (heading, name, value) => {
  expect(column(read(`year,${heading}`, "2020,25"), name)).toEqual([value]);
});

test.each([
  ["year,unit,population", "2020,thousands,25"],
  ["year,UNIT_MULT,population", "2020,3,25"],
  ["Table 1,Population,2000-2020\nUnit: 1000 persons,,\nyear,population,growth", "2020,25,1.5"],
])("thousands are found in %s", (...lines) => {
  expect(column(read(...lines), "population")).toEqual([25_000]);
});

test("rows in different units are refused", () => {
  const mixed = () => read("year,unit,population", "2010,persons,24000", "2020,thousands,25");
  expect(refusal(mixed).message).toContain("different units");
});

test("groups between exact ages end a year earlier, but subtotals among single ages do not", () => {
  const widths = (...ages) => {
    const table = read("age,mx", ...ages.map((age) => `${age},0.1`));
    return table.rows.map((row) => table.age(row).width);
  };
  expect(widths("0-1", "1-5", "5-10", "10-15", "15+")).toEqual([1, 4, 5, 5, Infinity]);
  expect(widths("0-4", "4", "5-9", "9", "10-14", "14", "15-19", "19")[0]).toBe(5);
});

test("a unit that both the file and the user state is applied once", () => {
  const table = read("age,mx per 1000,qx", "0,25,24");
  expect([table.divisor("mx", 1000), table.divisor("qx", 1000)]).toEqual([1, 1000]);
  expect(refusal(() => table.divisor("mx", 100)).message).toContain("Leave out --per");
});

test("a date gives way to a column of years", () => {
  const table = read("Census year,Date,population", "2020,1 July,5");
  expect(table.years(table.rows[0]).start).toBe(2020);
});

test("a last total is of both sexes, unless each sex has one", () => {
  const [males, females] = [
    ["Males,", "0+,1"],
    ["Females,", "0+,2"],
  ];
  const last = (...lines) => people(read("age,population", ...lines)).at(-1)[0];
  expect(last(...males, ...females, "Total,3")).toBe("both");
  expect(last(...males, "Total,1", ...females, "Total,2")).toBe("female");
});
