import fc from "fast-check";
import { strFromU8, unzipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { csvLine, csvRows, printableLine } from "../src/index.ts";
import { workbookParts } from "../src/workbook/workbook.ts";

const SEEDED = { seed: 1, numRuns: 300 };
const awkward = fc.string({
  unit: fc.constantFrom(..."=+-@＝'\",; \t\r\n\u001b\u009b\u202e<>&./\\01eaپ😀"),
});

/** Each sheet's name and XML, with the shared texts written into their cells. */
function sheetsOf(bytes) {
  const files = unzipSync(bytes);
  const names = [...strFromU8(files["xl/workbook.xml"]).matchAll(/<sheet name="([^"]*)"/g)];
  const texts = strFromU8(files["xl/sharedStrings.xml"]).match(/<t\b.*?<\/t>/g);
  return Object.fromEntries(
    names.map(([, name], index) => [
      name,
      strFromU8(files[`xl/worksheets/sheet${index + 1}.xml`]).replace(
        /t="s"><v>(\d+)<\/v>/g,
        (_, text) => `>${texts[text]}`,
      ),
    ]),
  );
}

describe("any text", () => {
  test("is no formula in CSV, and comes back for the workbook wherever the file is cut", () => {
    const property = fc.property(awkward, fc.nat(40), (text, cut) => {
      expect(csvLine([text])).not.toMatch(/^"?\s*[=+\-@＝]/);
      const bytes = Buffer.from(csvLine(["location", "n"]) + csvLine([text, -1.5]));
      const rows = [...csvRows([bytes.subarray(0, cut), bytes.subarray(cut)])];
      expect(rows[1]).toEqual([printableLine(text) || undefined, -1.5]);
    });
    fc.assert(property, SEEDED);
  });
});

describe("a workbook", () => {
  test("keeps codes, age groups and long figures as text", () => {
    const cells = ["007", "5-9", "1e5", "12345678901234567890", 586];
    const lines = csvLine(["a", "b", "c", "d", "e"]) + csvLine(cells);
    expect([...csvRows([Buffer.from(lines)])][1]).toEqual(cells);
  });

  test("holds each text once, outside its cells, where openxlsx reads & rightly", () => {
    const rows = [["location"], ["Jammu & Kashmir"], ["Jammu & Kashmir"]];
    const files = unzipSync(Buffer.concat([...workbookParts([{ name: "t", rows }])]));
    expect(strFromU8(files["xl/sharedStrings.xml"]).match(/Jammu &amp; Kashmir/g)).toHaveLength(1);
    expect(strFromU8(files["xl/worksheets/sheet1.xml"])).not.toContain("Jammu");
  });

  test("names the ranges of its filter, and of the headings that every printed page has", () => {
    const sheet = {
      name: "ages 5-9",
      rows: [
        ["a", "b", "c"],
        [1, 2, 3],
      ],
      frozenColumns: 2,
    };
    const files = unzipSync(Buffer.concat([...workbookParts([sheet])]));
    const book = strFromU8(files["xl/workbook.xml"]);
    expect(book).toMatch(/_FilterDatabase[^>]*>'ages 5-9'!\$A\$1:\$C\$2</);
    expect(book).toMatch(/Print_Titles[^>]*>'ages 5-9'!\$A:\$B,'ages 5-9'!\$1:\$1</);
  });

  test.each([
    [0, [[]]],
    [3, [[1, 2, 3]]],
    [7, [[1, 2, 3], [4, 5, 6], [7]]],
  ])("with room for four rows a sheet, carries %i rows on under the header", (count, expected) => {
    const rows = [["n"], ...Array.from({ length: count }, (_, i) => [i + 1])];
    const sheets = sheetsOf(Buffer.concat([...workbookParts([{ name: "t", rows }], 4)]));
    expect(Object.keys(sheets)).toEqual(["t", "t 2", "t 3"].slice(0, expected.length));
    expect(
      Object.values(sheets).map((xml) =>
        [...xml.matchAll(/<[vt]\b[^>]*>([^<]*)/g)].map(([, cell]) => cell),
      ),
    ).toEqual(expected.map((numbers) => ["n", ...numbers.map(String)]));
  });
});

test("a small number is written as toPrecision rounds it, also at ties and powers of ten", () => {
  const nearTie = fc
    .tuple(fc.integer({ min: 999_990, max: 9_999_999 }), fc.integer({ min: 2, max: 16 }))
    .map(([digits, decimals]) => Number(`${digits}.5e-${decimals}`));
  const anySize = fc
    .tuple(fc.double({ min: -1, max: 1, noNaN: true }), fc.integer({ min: -14, max: 4 }))
    .map(([digits, power]) => digits * 10 ** power);
  const plain = (value) => `${Number(value.toPrecision(7))}\n`;
  fc.assert(
    fc.property(fc.oneof(nearTie, anySize), (value) => csvLine([value]) === plain(value)),
    { seed: 1, numRuns: 20_000 },
  );
  for (const value of [99_999.999, 0.99999996, 9.9999994, 1e-7, -0.1 - 0.2])
    expect(csvLine([value])).toBe(plain(value));
});
