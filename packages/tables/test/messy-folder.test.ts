import { expect, test } from "vitest";
import { checkDataset, e0Series, findLocation, tfrSeries, topLocations } from "../src/index.ts";
import {
  ageRows,
  CENSUS,
  file,
  fives,
  folder,
  GRID,
  inputs,
  POPULATION,
  range,
} from "./helpers.ts";

const DEATHS = "location,year,sex,age,deaths,population";
const check = (files: Record<string, string[]>) =>
  checkDataset(Object.entries(files).map(([name, lines]) => file(`${name}.csv`, lines.join("\n"))));

test("a census as it is printed gives the population of the clean one, and says what was done", () => {
  const printed = [
    "Table 4: Population by age and sex (in thousands)",
    "District;Census year;Age group;Both sexes;Male;Female",
    "A;2020;All ages;3,2;1,6;1,6",
    ...fives()
      .map((age) => ({ "5-9": "05-Sep", "10-14": "Oct-14", "75+": "75 & above" })[age] ?? age)
      .map((age) => `A;2020;${age};0,2;0,1;0,1`),
    "Source: the census office",
  ];
  const { population, notes, warnings } = inputs({ population: printed });
  expect(population).toEqual(inputs({}).population);
  expect(notes.join(" ")).toMatch(/population\.csv: The column population was multiplied by 1,000/);
  expect(notes.join(" ")).toMatch(/"05-Sep" was read as 5-9/);
  expect(warnings).toEqual([]);
});

test("rates may have years as columns", () => {
  const dataset = folder({ tfr: ["Province,2010-15,2015-20", "A,4,3"] });
  expect(tfrSeries(dataset, dataset.locations[0], GRID)?.values).toEqual([4, 3]);
});

test.each([
  [["A,2020,female,Not stated,160"], [110, 100], /unstated age/],
  [
    ["A,2020,Transgender,20-24,140", "A,2020,Transgender,40-44,20"],
    [105, 105],
    /160 people of a third/,
  ],
  [["A,2020,X,20-24,160", "A,2020,X,Total,160", "A,2020,,,3360"], [105, 105], /160 people/],
])("nobody is lost or counted twice beside %j", (extra, expected, note) => {
  const { population, notes, warnings } = inputs({ population: [...CENSUS, ...extra] });
  expect([population.female[0], population.male[0]].map((n) => +n.toFixed(6))).toEqual(expected);
  expect(notes.join(" ")).toMatch(note);
  expect(warnings).toEqual([]);
});

test("deaths and people of unstated age are each spread over their own ages", () => {
  const rows = [...ageRows("A,2018", fives(), () => "1,100"), "A,2018,male,unknown,16,400"];
  const [{ female, male }] = inputs({ mortality: [DEATHS, ...rows] }).mortality ?? [];
  expect([female[0], male[0]]).toEqual([0.01, 2 / 125]);
});

test.each<[Record<string, string[]>, RegExp]>([
  [
    { population: [...CENSUS, "A,2020,both,5-9,250"] },
    /line 34: The sexes at age 5-9 add up to 200/,
  ],
  [
    { population: [...CENSUS, "A,2020,female,Total,1700", "A,2020,male,Total,1500"] },
    /line 34: The female ages add up to 1,600/,
  ],
  [
    { mortality: [DEATHS, ...ageRows("A,2018", fives(), () => "900,100000")] },
    /3,200,000 people.*thousands/,
  ],
  [{ migration: ["location,year,migrants", "A,2020,-20000"] }, /-20,000 net migrants.*thousands/],
])("figures that disagree are warned about (%#)", (files, warning) => {
  expect(inputs(files).warnings.join(" ")).toMatch(warning);
});

test("an Urdu name is found whichever keyboard typed it", () => {
  const dataset = folder({ tfr: ["location,year,tfr", "کراچی,2017,3"] });
  expect(findLocation(dataset, "\u200Fكراچي").name).toBe("کراچی");
});

test("the Human Mortality Database's rates are a mortality table, up to their first gap", () => {
  const lines = range(0, 110).map((age) => {
    const [female, male] = [0.01, age > 104 ? "." : 0.02];
    return `  2018  ${age === 110 ? "110+" : age}  ${female}  ${male}  0.015`;
  });
  const mortality = [
    "A, Death rates (period 1x1), \tLast modified: 2022;  Methods",
    "",
    "  Year  Age  Female  Male  Total",
  ];
  const [{ ages, female, male }] =
    inputs({ "mortality.txt": [...mortality, ...lines] }).mortality ?? [];
  expect(ages).toEqual([0, 1, ...range(5, 100, 5)]);
  for (const rate of female) expect(rate).toBeCloseTo(0.01, 12);
  for (const rate of male) expect(rate).toBeCloseTo(0.02, 12);
});

test("regional files give countries and their regions, each with its own series", () => {
  const dataset = folder({
    "tfr.txt": [
      "country_code,country,reg_code,name,2000-2005,2005-2010,2010-2015,last.observed,include_code",
      "8,A,0,A,3,2.5,2,2015,0",
      "8,A,1,North,,4,3,2009,2",
      "8,A,2,A,5,5,5,2015,2",
      "8,A,3,Left out,5,5,5,2015,0",
      "12,B,1,North,2,2,2,2015,1",
    ],
    "e0F.txt": [
      "country_code,country_name,reg_code,name,2010-2015",
      "8,A,1,N.,70",
      "12,B,7,North,60",
    ],
  });
  expect(dataset.locations.map(({ name, parent }) => [name, parent])).toEqual([
    ["A", undefined],
    ["B", undefined],
    ["North", "A"],
    ["A (A)", "A"],
    ["North (B)", "B"],
  ]);
  const [a, , north, , northB] = dataset.locations;
  expect(topLocations(dataset, "tfr")).toEqual([a]);
  expect(tfrSeries(dataset, a, GRID)?.values).toEqual([3, 2.5, 2]);
  expect(tfrSeries(dataset, north, GRID)).toMatchObject({ start: 2005, values: [4] });
  expect([north, northB].map((one) => e0Series(dataset, one, GRID)?.female)).toEqual([[70], [60]]);
});

test("a check lists every problem once, by file, line and column, without their consequences", async () => {
  const { problems, dataset } = await check({
    population: [
      ...CENSUS.with(2, "A,2020,femail,5-9,many").with(20, "A,2020,male,15-19,-1"),
      ...ageRows("B,2020").toSpliced(17, 1).toSpliced(3, 1),
    ],
    tfr: ["location,year,tfr", "A,2017,36", "A,soon,3", "B,2017,3", "B,2017,3"],
    e0: ["location,year,e0"],
    srb: ['location,year,srb\n"A,2017,1'],
  });
  expect(problems.map(({ file, line, column }) => [file, line, column])).toEqual([
    ["e0.csv", 1, undefined],
    ["population.csv", 3, "sex"],
    ["population.csv", 3, "population"],
    ["population.csv", 21, "population"],
    ["population.csv", 37, undefined],
    ["population.csv", 50, undefined],
    ["srb.csv", 2, undefined],
    ["tfr.csv", 2, "tfr"],
    ["tfr.csv", 3, "year"],
    ["tfr.csv", 5, undefined],
  ]);
  expect(dataset).toBeUndefined();
});

test("a check of sound tables says what they hold, and warns of regions in another unit", async () => {
  const { problems, tables, warnings } = await check({
    locations: ["location,parent", "A,", "B,A"],
    population: [POPULATION, ...ageRows("B,2020"), "A,2020,,,3200000"],
  });
  expect(problems).toEqual([]);
  expect(tables).toMatchObject([
    { table: "population", locations: ["A", "B"], figures: 33, lastYear: 2020 },
  ]);
  expect(warnings).toEqual([
    { location: "A", text: expect.stringMatching(/regions add up to 3,200\./) },
  ]);
});

test("a check stops at a thousand problems", async () => {
  const { problems, truncated } = await check({
    tfr: ["location,year,tfr", ...Array(1500).fill("A,2017,x")],
  });
  expect([problems.length, truncated]).toEqual([1000, true]);
});
