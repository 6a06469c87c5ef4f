import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { findLocation, locationInputs, openDataset, openTable } from "../src/index.ts";
import { ageRows, CENSUS, file, fives, inputs, POPULATION, rejection, total } from "./helpers.ts";
import { workbook } from "./workbook.ts";

const TFR = "location,year,tfr\nA,2018,3";
const E0 = "location,year,sex,e0\nA,2018,female,70";
const kinds = ({ remarks }) => remarks.map(({ kind }) => kind);
const zip = (name, texts) => ({
  name,
  bytes: zipSync(
    Object.fromEntries(Object.entries(texts).map(([one, text]) => [one, file(one, text).bytes])),
  ),
});

async function opened(files) {
  const dataset = await openDataset(files);
  return locationInputs(dataset, findLocation(dataset, "A"), { step: 5, to: 2050 });
}

function fertility(columns, cells) {
  const rows = [15, 20, 25, 30, 35].map((age, i) => `A,2018,${age}-${age + 4},${cells(i)}`);
  return inputs({ fertility: [`location,year,age,${columns}`, ...rows] });
}

test.each([
  ["asfr,percent_asfr", () => "0.1,20", (i) => `0.1,${10 + 5 * i}`],
  ["asfr,births,women", () => "0.1,101,1000", () => "0.1,150,1000"],
])("the columns %s warn only if they disagree", (columns, agreeing, other) => {
  expect(kinds(fertility(columns, agreeing))).not.toContain("figures-disagree");
  expect(kinds(fertility(columns, other))).toContain("figures-disagree");
});

test("births and women give birth rates", () => {
  expect(fertility("births,women", () => "200,2000").tfr.values[0]).toBeCloseTo(2.5, 10);
});

test.each([
  [[72, 68, 70], []],
  [[72, 68, 60], ["figures-disagree"]],
  [[60, 70, 65], ["e0-sexes-doubtful"]],
])("life expectancies of %j warn of %j", (values, warned) => {
  const rows = ["female", "male", "both"].map((sex, i) => `A,2018,${sex},${values[i]}`);
  const { remarks } = inputs({ e0: ["location,year,sex,e0", ...rows] });
  expect(kinds({ remarks: remarks.filter(({ level }) => level === "warning") })).toEqual(warned);
});

test("a census after the base year is listed as not used", () => {
  const population = [...CENSUS, ...ageRows("A,2010")];
  const later = (baseYear) =>
    inputs({ population }, { baseYear }).remarks.find(
      (one) => one.kind === "later-censuses-not-used",
    );
  expect(later(2010).figures.years).toEqual([2020]);
  expect(later(2020)).toBeUndefined();
});

test("years of another calendar warn", () => {
  expect(kinds(inputs({ tfr: ["location,year,tfr", "A,1397,3"] }))).toContain("other-calendar");
  const population = [POPULATION, ...ageRows("A,2078")];
  const tfr = ["location,year,tfr", "A,2076,2"];
  expect(kinds(inputs({ population, tfr }, { to: 2100 }))).toContain("other-calendar");
});

test("a folder takes the total of urban and rural rows", () => {
  const rows = [
    ["Total", 30],
    ["Urban", 10],
    ["Rural", 20],
  ].flatMap(([area, count]) => ageRows(`A,2020,${area}`, fives(), () => count));
  const { population } = inputs({ population: ["location,year,area,sex,age,population", ...rows] });
  expect(population.female).toEqual(fives().map(() => 30));
});

test("tables are known by their columns, unless the named ones are enough", async () => {
  const census = file("population.csv", CENSUS.join("\n"));
  const [e0, spare] = [file("e0.csv", E0), file("old.csv", "location,year,migrants\nA,2018,50")];
  const known = await opened([census, e0, spare, file("export (2).csv", TFR)]);
  expect([known.tfr.values, known.migration.length > 0]).toEqual([[3], true]);
  expect(kinds(known)).not.toContain("files-not-used");
  const named = await opened([census, e0, spare, file("tfr.csv", TFR)]);
  expect(named.migration).toBeUndefined();
  expect(kinds(named)).toContain("files-not-used");
});

test("the UN's two workbooks, one for each sex, are a population", async () => {
  const book = (sex, count) =>
    workbook(`WPP2024_POP_F02_POPULATION_5-YEAR_AGE_GROUPS_${sex.toUpperCase()}.xlsx`, {
      Estimates: [
        [`File POP/02: ${sex} population by five-year age group, annually (thousands)`],
        ["Index", "Region, subregion, country or area *", "Type", "Year", ...fives()],
        [1, "World", "World", 2020, ...fives().map(() => 900)],
        [2, "A", "Country/Area", 2020, ...fives().map(() => count)],
      ],
      "Medium variant": [["Index"]],
    });
  const { population } = await opened([await book("Female", 2.5), await book("Male", 3)]);
  expect([total(population.female), total(population.male)]).toEqual([40_000, 48_000]);
});

test("a zip is a folder, or the one table in it", async () => {
  const tables = {
    "d/population.csv": CENSUS.join("\n"),
    "d/tfr.csv": TFR,
    "__MACOSX/._tfr.csv": "",
  };
  expect((await opened([zip("d.zip", tables)])).tfr.values).toEqual([3]);
  const table = await openTable(zip("a.zip", { "API.csv": TFR, "Metadata_API.csv": "a,b\n1,2" }));
  expect(table.number(table.rows[0], "tfr")).toBe(3);
  expect((await rejection(openTable(zip("d.zip", tables)))).message).toContain("d/tfr.csv");
});

test("a zip that states too large a size, or less than it holds, is refused", async () => {
  const stating = (size, level) => {
    const content = file("", TFR + "\nB,2018,2".repeat(1000)).bytes;
    const bytes = zipSync({ "tfr.csv": content }, { level });
    const entry = Buffer.from(bytes).lastIndexOf("PK\x01\x02");
    new DataView(bytes.buffer, bytes.byteOffset).setUint32(entry + 24, size, true);
    return { name: "a.zip", bytes };
  };
  expect((await rejection(openTable(stating(2e9, 0)))).message).toMatch(/bytes in an archive/);
  expect((await rejection(openTable(stating(TFR.length, 6)))).message).toMatch(
    /archive is damaged/,
  );
});

test("a time series of the ONS is read by year, without its quarters and months", async () => {
  const lines = [
    ...['"Title","Births"', '"CDID","ABCD"', '"Source dataset ID","POP"', '"PreUnit",""'],
    ...['"Unit",""', '"Release date","08-10-2024"', '"Important notes",""'],
    ...['"2019","40"', '"2020","44"', '"2020 Q1","11"', '"2020 JAN","4"'],
  ];
  const table = await openTable(file("series.csv", lines.join("\n")));
  expect(table.rows.map((row) => [table.years(row).start, table.number(row, "value")])).toEqual([
    [2019, 40],
    [2020, 44],
  ]);
  expect(table.remarks.at(-1).figures).toMatchObject({ reason: "part-of-year", lines: 2 });
});

test.each([
  [["location,indicator,2015-2020", "A,Net migration (thousands),-0.2"], { total: -200 }],
  [["location,indicator,2015-2020", "A,Net migration rate,-2"], { annualRate: -0.002 }],
  [["Net migration rate", "location,2015-2020", "A,-2"], { annualRate: -0.002 }],
])("the title or the indicator says what the figures of %j are", (migration, period) => {
  expect(inputs({ migration }).migration[0]).toMatchObject(period);
});

test("a survey's table of fertility may be open at both ends, and end in the TFR", () => {
  const ages = ["Under 20", "20-24", "25-29", "30-34", "35-39", "40-44", "45+"];
  const rows = [...ages.map((age) => `A,2018,${age},0.1`), "A,2018,TFR (15-49),3.5"];
  const { tfr, fertility } = inputs({ fertility: ["location,year,age,asfr", ...rows] });
  expect(fertility.firstAge).toBe(15);
  expect(tfr.values[0]).toBeCloseTo(3.5, 10);
});

test.each(["2017-12-31", "31/12/2017", "31 December 2017"])(
  "a population of %s warns until the stock date is given",
  async (date) => {
    const dated = file(
      "population.csv",
      CENSUS.join("\n").replace(/,20\d\d,(?=[fm])/g, `,${date},`),
    );
    const warns = async (options) => {
      const dataset = await openDataset([dated], options);
      const found = locationInputs(dataset, findLocation(dataset, "A"), { step: 5, to: 2050 });
      return kinds(found).includes("stock-date-differs");
    };
    expect(await warns({})).toBe(true);
    expect(await warns({ stockDate: "31 December" })).toBe(false);
  },
);

test.each(["lx", "qx", "dx", "Lx"])(
  "a life table's %s is never offered as deaths",
  async (name) => {
    const mortality = file("mortality.csv", `location,year,sex,age,${name}\nA,2018,female,0,1`);
    const { message } = await rejection(
      opened([file("population.csv", CENSUS.join("\n")), mortality]),
    );
    expect(message).toContain("Add the column mx");
    expect(message).not.toContain("--map");
  },
);
