import { conformance, readReference, readReferenceFolder } from "@popcast/testing";
import { expect, test } from "vitest";
import {
  e0Series,
  findLocation,
  findPool,
  locationInputs,
  periodGrid,
  readDataset,
  tfrSeries,
  topLocations,
} from "../src/index.ts";
import { CENSUS, file, folder, inputs, range, refusal, total } from "./helpers.ts";

const OPTIONS = { step: 5, to: 2100 };
const load = (name: string) =>
  readDataset(readReferenceFolder(`data/${name}`).map((one) => file(one.name, one.text)));

conformance("real data folders", () => {
  test.each([
    ["wpp2019", 2020],
    ["wpp2015", 2015],
  ])("%s gives every input of 201 countries as published", (name, baseYear) => {
    const dataset = load(name);
    const published = (table: string) => {
      const rows = readReference(`data/${name}/${table}.txt`);
      return (code: unknown, column: string) =>
        rows.filter((row) => row.country_code === `${code}`).map((row) => Number(row[column]));
    };
    const [popF, mxM, tfr, e0M, migration] = ["popF", "mxM", "tfr", "e0M", "migration"].map(
      published,
    );
    const last = `${baseYear - 5}-${baseYear}`;
    const countries = topLocations(dataset, "population");
    expect(countries).toHaveLength(201);
    for (const country of countries) {
      const { code } = country;
      const result = locationInputs(dataset, country, OPTIONS);
      expect(result).toMatchObject({ baseYear, warnings: [], laterTotals: [] });
      expect(
        result.remarks?.filter(({ kind }) => !/-(unused|not-used|not-listed)$/.test(kind)),
      ).toMatchObject([{ kind: "counts-unit", figures: { counts: "thousands" } }]);
      expect(result.population.female).toEqual(popF(code, `${baseYear}`).map((n) => n * 1000));
      expect(result.mortality?.map(({ year }) => year)).toEqual(range(1950, baseYear - 5, 5));
      expect(result.mortality?.at(-1)?.male).toEqual(mxM(code, last));
      expect([result.tfr?.start, result.tfr?.values.at(-1)]).toEqual([1950, ...tfr(code, last)]);
      expect(result.e0?.male?.at(-1)).toBe(e0M(code, last)[0]);
      expect(result.migration?.at(-1)).toEqual({
        year: 2095,
        kind: "total",
        total: migration(code, "2095-2100")[0] * 1000,
      });
      expect([result.srb?.length, result.fertility?.periods.length]).toEqual([30, 30]);
      expect(structuredClone(result)).toEqual(result);
    }
  });

  test("wpp2019's names, pools, supplemental series and repeated rows are understood", () => {
    const dataset = load("wpp2019");
    const names = ["Iran", "bolivia", "Tanzania", "Vietnam", "USA", "Russia", "Taiwan", "DRC"];
    expect(names.map((name) => findLocation(dataset, name).code)).toEqual([
      364, 68, 834, 704, 840, 643, 158, 180,
    ]);
    expect(refusal(() => findLocation(dataset, "Korea")).message).toMatch(
      /Did you mean .*Republic of Korea/,
    );
    expect(new Set(dataset.locations.map(({ name }) => name)).size).toBe(dataset.locations.length);
    const pools = ["world", "Asia", "Southern Asia", "Australia/New Zealand", "Northern America"];
    expect(pools.map((pool) => findPool(dataset, pool).length)).toEqual([201, 51, 9, 2, 2]);
    const sweden = e0Series(dataset, findLocation(dataset, "Sweden"), periodGrid(dataset, OPTIONS));
    expect([sweden?.start, sweden?.female.length]).toEqual([1750, 54]);
    expect(locationInputs(dataset, findLocation(dataset, "Europe"), OPTIONS).warnings).toEqual([
      expect.stringMatching(/Europe is a group of countries/),
      expect.stringMatching(/mxM.txt repeats/),
    ]);
  });

  test("wpp2024's annual rates end in 2018-2023 and agree with pakistan-2023", () => {
    const [world, pakistan] = [load("wpp2024"), load("pakistan-2023")];
    const grid = periodGrid(world, OPTIONS);
    expect(grid.baseYear).toBe(2023);
    const countries = topLocations(world, "tfr");
    expect(countries).toHaveLength(236);
    for (const country of countries) {
      const [tfr, e0] = [tfrSeries(world, country, grid), e0Series(world, country, grid)];
      expect([tfr?.start, tfr?.values.length, e0?.male?.filter(Number.isFinite).length]).toEqual([
        1948, 15, 15,
      ]);
    }
    const [ours, theirs] = [pakistan, world].map((one) =>
      tfrSeries(one, findLocation(one, 586), grid),
    );
    expect(ours?.values).toEqual(theirs?.values.map((value) => expect.closeTo(value, 3)));
  });

  test("pakistan-2023's 136 districts and 5 provinces each add up to 240,437,758 persons", () => {
    const dataset = load("pakistan-2023");
    const byDepth: number[][] = [[], [], []];
    for (const location of dataset.locations) {
      const { population, baseYear, warnings } = locationInputs(dataset, location, OPTIONS);
      expect([baseYear, population.ages.at(-1), warnings]).toEqual([2023, 75, []]);
      const depth = location.parent ? (location.parent === "Pakistan" ? 1 : 2) : 0;
      byDepth[depth].push(total([...population.female, ...population.male]));
    }
    expect(byDepth.map(({ length }) => length)).toEqual([1, 5, 136]);
    expect(byDepth.map(total)).toEqual(Array(3).fill(240_437_758));
    expect(topLocations(dataset, "population").map(({ name }) => name)).toEqual(["Pakistan"]);
  });

  test("the Pakistani papers' tables are read as they are, or refused by the column that divides them", () => {
    const texts = new Map(
      readReferenceFolder("data/pakistan").map(({ name, text }) => [name, text]),
    );
    const lines = (name: string) => (texts.get(`${name}.csv`) ?? "").split("\n");
    const dataset = folder({
      population: lines("census-age-sex"),
      tfr: lines("tfr-surveys"),
      e0: lines("e0"),
      mortality: lines("pds2007-by-sex"),
      fertility: lines("percent-asfr"),
      migration: lines("net-migration-rate"),
    });
    const result = locationInputs(dataset, dataset.locations[0], OPTIONS);
    expect(result).toMatchObject({
      baseYear: 1998,
      warnings: [],
      tfr: { start: 1983 },
      mortality: [{ year: 2003 }],
    });
    expect(result.mortality?.[0].female[0]).toBe(159_889 / 9_756_608);
    const byArea = lines("asfr").map((line) => line.replace("Pakistan", "A"));
    const [whole, parts] = [/urban|rural/, /,(?:total|all),/].map((left) =>
      byArea.filter((line) => !left.test(line)),
    );
    expect(inputs({ fertility: byArea }).fertility).toEqual(inputs({ fertility: whole }).fertility);
    expect(refusal(() => inputs({ population: CENSUS, fertility: parts })).message).toMatch(
      /column area/,
    );
  });
});
