import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import {
  findPool,
  isDataFile,
  locationInputs,
  openDataset,
  readTable,
  topLocations,
} from "../src/index.ts";
import {
  FERTILITY_DOWNLOAD,
  INDICATORS_DOWNLOAD,
  LIFE_TABLE_DOWNLOAD,
  POPULATION_DOWNLOAD,
} from "./downloads.ts";
import { file, range, rejection, streamed } from "./helpers.ts";

const BY_AGE = [POPULATION_DOWNLOAD, FERTILITY_DOWNLOAD, LIFE_TABLE_DOWNLOAD];

async function inputsOf(files: Parameters<typeof openDataset>[0]) {
  const dataset = await openDataset(files);
  const [country, ...others] = topLocations(dataset, "population");
  expect(others).toEqual([]);
  return { dataset, country, ...locationInputs(dataset, country, { step: 5, to: 2050 }) };
}

test("the three downloads by age give a country's estimates, in persons and per person", async () => {
  const { dataset, country, baseYear, population, tfr, e0, mortality, fertility } =
    await inputsOf(BY_AGE);
  expect(country).toEqual({
    name: "Côte, The",
    code: 8,
    area: "Asia",
    subregion: "Southern Asia",
    aggregate: false,
  });
  expect(findPool(dataset, "Asia")).toEqual([country]);
  expect(baseYear).toBe(2023);
  expect(population).toEqual({
    ages: range(0, 100, 5),
    female: Array(21).fill(2500),
    male: Array(21).fill(1500),
  });
  expect(tfr).toMatchObject({ start: 2013, values: [3, 3] });
  expect(e0).toMatchObject({ female: [80, 80], male: [50, 50] });
  expect(mortality?.at(-1)).toMatchObject({
    year: 2018,
    ages: [0, 1, ...range(5, 100, 5)],
    male: Array(22).fill(0.02),
  });
  expect(fertility?.periods.at(-1)).toEqual({
    year: 2028,
    shares: [0, 0, 0.25, 0.25, 0.25, 0.25, 0, 0, 0],
  });
});

test("the indicators give the rates, the sex ratio and migration, gzipped and in any pieces", async () => {
  const packed = [...BY_AGE, INDICATORS_DOWNLOAD].map(({ name, bytes }) =>
    streamed({ name: `${name}.gz`, bytes: gzipSync(bytes) }, 777),
  );
  const { tfr, e0, srb, migration } = await inputsOf([
    streamed(POPULATION_DOWNLOAD, 7),
    ...packed.slice(1),
  ]);
  expect([tfr?.values.at(-1), e0?.female.at(-1), e0?.male?.at(-1)]).toEqual([2.5, 72, 68]);
  expect(srb?.at(-1)?.value).toBeCloseTo(1.055, 12);
  expect(migration).toContainEqual({ year: 2023, kind: "total", total: -1250 });
});

test("downloads of percentages, projections and other variants are not inputs", () => {
  const names = [
    "Population1JanuaryBySingleAgeSex_Medium_1950-2023",
    "PopulationByAge5GroupSex_Percentage_Medium",
    "PopulationByAge5GroupSex_OtherVariants",
    "Life_Table_Abridged_Medium_2024-2100",
  ];
  expect(names.map((name) => isDataFile(`WPP2024_${name}.csv.gz`))).toEqual([
    true,
    false,
    false,
    false,
  ]);
});

const text = new TextDecoder().decode(POPULATION_DOWNLOAD.bytes);
test.each([
  [text.slice(0, -12), /line 1261: The row has 17 cells/],
  [text.replace("PopMale", "Men"), /line 1: There is no column PopMale/],
  [text.replaceAll(",2.5,", ",x,"), /line 947, column PopFemale: "x" is not a number/],
])("a damaged download is refused (%#)", async (damaged, message) => {
  expect((await rejection(openDataset([file(POPULATION_DOWNLOAD.name, damaged)]))).message).toMatch(
    message,
  );
});

test("a download read as one table has our columns and units", () => {
  const first = (source: typeof POPULATION_DOWNLOAD, column: string, index: number) => {
    const table = readTable(source);
    return [table.columns.join(), table.number(table.rows[index], column)];
  };
  expect(first(POPULATION_DOWNLOAD, "population", 0)).toEqual([
    "location,variant,year,age,sex,population",
    1500,
  ]);
  expect(first(FERTILITY_DOWNLOAD, "asfr", 2)).toEqual(["location,variant,year,age,asfr", 0.15]);
  expect(first(LIFE_TABLE_DOWNLOAD, "mx", 0)).toEqual(["location,variant,year,sex,age,mx", 0.02]);
});
