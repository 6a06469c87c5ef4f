import { expect, test } from "vitest";
import { findLocation, findPool, isDataFile, locationInputs, topLocations } from "../src/index.ts";
import { fives, folder, range, refusal } from "./helpers.ts";

const TFR = ["location,year,tfr", "A,2017,3"];
const tabbed = (...rows: (string | number)[][]) => rows.map((row) => row.join("\t"));
const un = () =>
  folder({
    "UNlocations.txt": tabbed(
      ["name", "country_code", "area_code", "area_name", "location_type"],
      ["Asia", 1917, -1, "", 1917000],
      ["Asia", 935, -1, "", 2],
      ["China", 156, 935, "Asia", 4],
      ["China, Macao SAR", 446, 935, "Asia", 4],
      ["Côte d'Ivoire", 384, 903, "Africa", 4],
      ["Saint Martin (French part)", 663, 904, "", 4],
      ["Saint Martin (Dutch part)", 534, 904, "", 4],
    ),
    "tfr.txt": tabbed(["country_code", "2015-2020"], [935, 2], [156, 2], [446, 1], [384, 5]),
  });

test("inputs are told from projections and other files by name", () => {
  const names = [
    "popF.txt",
    "POPULATION.CSV",
    "a/e0F_supplemental.txt",
    "tfrprojMed.txt",
    "tfr_supplemental.txt",
    "README.md",
    "._tfr.csv",
  ];
  expect(names.filter(isDataFile)).toEqual(names.slice(0, 3));
});

test.each([
  ["CHINA", 156],
  ["446", 446],
  ["macau", 446],
  ["cote d’ivoire", 384],
  ["asia", 935],
  ["Asia (1917)", 1917],
])("%s finds location %i", (query, code) => {
  expect(findLocation(un(), query).code).toBe(code);
});

test.each([
  ["Chna", /Did you mean "China"\?/],
  ["Saint Martin", /could be .*French.* or .*Dutch/],
  ["Atlantis", /Choose from China/],
])("%s is refused with help", (query, message) => {
  expect(refusal(() => findLocation(un(), query)).message).toMatch(message);
});

test("pools are areas, the world, or lists whose names may hold commas", () => {
  const codes = (query: string) => findPool(un(), query).map(({ code }) => code);
  expect(codes("asia")).toEqual([156, 446]);
  expect(codes("World")).toEqual([156, 446, 384]);
  expect(codes("384,China, Macao SAR, China, china")).toEqual([384, 446, 156]);
  expect(refusal(() => codes(",")).message).toMatch(/no location/);
});

test("top locations are countries with data, and a missing table is named", () => {
  expect(topLocations(un(), "tfr").map(({ code }) => code)).toEqual([156, 446, 384]);
  expect(refusal(() => topLocations(un(), "population")).message).toMatch(/popF.txt and popM.txt/);
});

test("UN counts are thousands, and its projected death rates are dropped", () => {
  const pop = tabbed(
    ["country_code", "name", "age", 2020],
    ...fives().map((age) => [8, "A", age, 1.5]),
  );
  const mx = tabbed(
    ["country_code", "name", "age", "2015-2020", "2020-2025"],
    ...range(0, 80, 5).map((age) => [8, "A", age, 0.02, 0.01]),
  );
  const migration = tabbed(["country_code", "name", "2020-2025"], [8, "A", -2]);
  const dataset = folder({
    "popF.txt": pop,
    "popM.txt": pop,
    "mxF.txt": mx,
    "mxM.txt": mx,
    "migration.txt": migration,
  });
  const result = locationInputs(dataset, dataset.locations[0], { step: 5, to: 2030 });
  expect(result.population.male[0]).toBe(1500);
  expect(result.migration).toEqual([{ year: 2020, kind: "total", total: -2000 }]);
  expect(result.mortality?.map(({ year }) => year)).toEqual([2015]);
});

test("tidy tables may name a location in any case or by its code", () => {
  const dataset = folder({
    locations: ["location,code,parent", "B,PK-1,586", "A,586"],
    tfr: ["location,year,tfr", "586,2017,3", "b,2017,3"],
  });
  expect(findLocation(dataset, "pk-1")).toEqual({
    name: "B",
    code: "PK-1",
    parent: "A",
    aggregate: false,
  });
  expect(topLocations(dataset, "tfr")).toEqual([{ name: "A", code: 586, aggregate: false }]);
});

test.each<[Record<string, string[]>, RegExp]>([
  [{ "notes.csv": ["a"] }, /no recognised data file/],
  [{ tfr: TFR, "tfr.tsv": TFR }, /same table/],
  [{ tfr: TFR, "e0F.txt": ["country_code"] }, /one layout/],
  [
    { tfr: TFR, locations: ["location", "Aa"] },
    /tfr.csv, line 2, column location: "A" is not in locations.csv/,
  ],
  [
    { tfr: TFR, locations: ["location,parent", "A,Z"] },
    /line 2, column parent: .*"Z", is not a location/,
  ],
  [
    { tfr: TFR, locations: ["location,parent", "A,B", "B,C", "C,A"] },
    /line 4.*cycle: C → A → B → C/,
  ],
  [{ tfr: TFR, locations: ["location,parent", "A,A"] }, /cycle: A → A/],
  [{ tfr: TFR, locations: ["location", "A", "a"] }, /line 3: "a" is already used on line 2/],
])("a faulty folder is refused (%#)", (files, message) => {
  expect(refusal(() => folder(files)).message).toMatch(message);
});
