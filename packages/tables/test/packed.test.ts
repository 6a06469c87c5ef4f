import { gzipSync } from "node:zlib";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import { ageSchedule, findLocation, locationInputs, openDataset, openTable } from "../src/index.ts";
import { CENSUS, file, inputs, rejection, streamed } from "./helpers.ts";
import { workbook } from "./workbook.ts";

const TFR = ["location,year,tfr", "A,2017,3.125"];
const asCells = (lines: string[]) =>
  lines.map((line) => line.split(",").map((cell) => Number(cell) || cell));
const inputsOf = async (files: Parameters<typeof openDataset>[0]) => {
  const dataset = await openDataset(files);
  return locationInputs(dataset, findLocation(dataset, "A"), { step: 5, to: 2050 });
};
const gzipped = (name: string, lines: string[]) => ({ name, bytes: gzipSync(lines.join("\n")) });

/** The workbook with the XML of its first sheet changed. */
function edited(
  { name, bytes }: { name: string; bytes: Uint8Array },
  edit: (xml: string) => string,
) {
  const parts = unzipSync(bytes);
  const sheet = "xl/worksheets/sheet1.xml";
  return { name, bytes: zipSync({ ...parts, [sheet]: strToU8(edit(strFromU8(parts[sheet]))) }) };
}

test("a workbook, several workbooks and gzip give the inputs of plain files", async () => {
  const expected = inputs({ tfr: TFR });
  const book = await workbook("data.xlsx", {
    Notes: [["hello"]],
    Population: asCells(CENSUS),
    TFR: asCells(TFR),
  });
  const { notes, remarks, ...figures } = await inputsOf([book]);
  expect({ ...figures, notes: notes.slice(1), remarks: remarks.slice(1) }).toEqual(expected);
  expect(notes[0]).toContain("data.xlsx[Notes] was not read");
  const single = await workbook("tfr.xlsx", { Sheet1: asCells(TFR) });
  for (const size of [1, 100]) {
    expect(await inputsOf([streamed(gzipped("population.csv.gz", CENSUS), size), single])).toEqual(
      expected,
    );
  }
});

test("date cells are the ages that were typed, and number cells are never in doubt", async () => {
  const date = (text: string) => ({ value: new Date(text), format: "d-mmm" });
  const rows = [
    ["Census"],
    [],
    ["age", "population"],
    ["0-4", 1.234],
    [date("2024-09-05"), 2],
    [date("2014-10-01"), 3],
  ];
  const table = await openTable(await workbook("a.xlsx", { one: rows }));
  const { ages, values, rows: found } = ageSchedule(table, table.rows, "population");
  expect([ages, values, found.map(({ line }) => line)]).toEqual([
    [0, 5, 10],
    [1.234, 2, 3],
    [4, 5, 6],
  ]);
});

test("a formula's error is refused, not taken for a missing value", async () => {
  const book = edited(await workbook("a.xlsx", { tfr: asCells(TFR) }), (xml) =>
    xml.replace(/<c r="C2".*?<\/c>/, '<c r="C2" t="e"><f>1/0</f><v>#DIV/0!</v></c>'),
  );
  const table = await openTable(book);
  expect(() => table.optionalNumber(table.rows[0], "tfr")).toThrow(
    /a\.xlsx\[tfr\], line 2, column tfr: "#DIV\/0!"/,
  );
});

test("a sheet of notes beside the table is passed over", async () => {
  const book = await workbook("a.xlsx", { "Read me": [["Version", 2]], Data: asCells(TFR) });
  const { file, notes } = await openTable(book);
  expect([file, notes]).toEqual(["a.xlsx[Data]", [expect.stringMatching(/No other sheet/)]]);
});

test("one of several sheets must be chosen", async () => {
  const book = await workbook("a.xlsx", { One: asCells(CENSUS), Two: asCells(TFR) });
  expect((await rejection(openTable(book))).message).toMatch(/"One" and "Two" with --sheet/);
  expect((await openTable(book, { sheet: "two" })).has("tfr")).toBe(true);
});

test("a stray cell in the far corner of a sheet is refused before the rectangle is filled", async () => {
  const book = edited(await workbook("a.xlsx", { tfr: asCells(TFR) }), (xml) =>
    xml.replace(
      "</sheetData>",
      '<row r="1048576"><c r="XFD1048576"><v>1</v></c></row></sheetData>',
    ),
  );
  expect((await rejection(openTable(book))).message).toMatch(/10,000,000 cells/);
});

const packed = gzipped("t.gz", CENSUS).bytes;
test.each([
  [packed.subarray(0, -20), /cut short/],
  [packed.with(-6, packed.at(-6) ^ 1), /damaged/],
  [zipSync({ "a.pdf": strToU8("a") }), /holds no table/],
  [Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0, 0xa1), /password, or is damaged/],
  [Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0, 0), /not text/],
  [new Uint8Array(), /empty/],
])("a damaged or foreign file is named as such (%#)", async (bytes, message) => {
  expect((await rejection(openTable({ name: "t", bytes }))).message).toMatch(message);
});

test.each([
  ["rows", `a,b\n${"\n".repeat(2_000_001)}`],
  ["columns", Array.from({ length: 1001 }, (_, i) => `c${i}`).join()],
  ["characters in a row", `a,b\n1${",".repeat(100_001)}`],
  ["rows", `age,${Array.from({ length: 900 }, (_, i) => 1100 + i)}\n${"0,1\n".repeat(2500)}`],
])("too many %s are refused (%#)", async (what, text) => {
  expect((await rejection(openTable(file("t.csv", text)))).message).toMatch(
    new RegExp(`limit is [\\d,]+ ${what}`),
  );
});

const many = (count: number, line: (i: number) => string) =>
  Array.from({ length: count }, (_, i) => line(i));
test.each([
  ["locations", { tfr: [TFR[0], ...many(20_001, (i) => `L${i},2017,3`)] }],
  ["years", { population: CENSUS, tfr: [TFR[0], ...many(1001, (i) => `A,${1010 + i},3`)] }],
  [
    "levels",
    {
      tfr: TFR,
      locations: ["location,parent", "A,L0", ...many(30, (i) => `L${i},L${i + 1}`), "L30,"],
    },
  ],
])("too many %s are refused", async (what, tables) => {
  const files = Object.entries(tables).map(([name, lines]) =>
    file(`${name}.csv`, lines.join("\n")),
  );
  expect((await rejection(inputsOf(files))).message).toMatch(
    new RegExp(`limit is [\\d,]+ ${what}`),
  );
});
