import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError, readTable } from "../src/index.ts";
import { file, refusal, SEEDED } from "./helpers.ts";

const read = (text: string) => readTable(file("t.csv", text));

test.each([",", "\t", ";"])(
  "a mark, CRLF, capitals and blank rows do not matter, with %j between cells",
  (d) => {
    const table = read(`\uFEFF\r\nAge${d} Year End \r\n\r\n${d}\r\n 5-9 ${d}"2020"${d}\r\n`);
    expect(table.columns).toEqual(["age", "year_end"]);
    expect(table.rows.map(({ line }) => line)).toEqual([5]);
    expect(table.age(table.rows[0])).toEqual({ first: 5, width: 5 });
    expect(table.number(table.rows[0], "year_end")).toBe(2020);
  },
);

test("any quoted cells come back as written, on the lines where their rows start", () => {
  const cell = fc.string({ unit: fc.constantFrom(...'a,;\t"\n é'), maxLength: 6 });
  fc.assert(
    fc.property(fc.array(fc.tuple(cell, cell)), (pairs) => {
      const records = pairs.map(
        (pair) => `${pair.map((c) => `"${c.replaceAll('"', '""')}"`).join(",")},x\n`,
      );
      const table = read(`a,b,c\n${records.join("")}`);
      expect(
        table.rows.map((row) => [table.text(row, "a"), table.text(row, "b"), row.line]),
      ).toEqual(
        pairs.map(([a, b], i) => [
          a.trim(),
          b.trim(),
          records.slice(0, i).join("").split("\n").length + 1,
        ]),
      );
    }),
    SEEDED,
  );
});

test("any text gives cells or an InputError", () => {
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(...'ab1,;\t"\n\r '), maxLength: 30 }), (text) => {
      try {
        const table = read(text);
        for (const row of table.rows) for (const column of table.columns) table.text(row, column);
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
    }),
    { ...SEEDED, numRuns: 2000 },
  );
});

test("ages, years and sexes are understood in their usual forms", () => {
  const table = read(
    "age,year,year_end,sex\n7,2020,,F\n75+,2015-2020,,Male\nTotal,1984,1988,\n00 – 04,1992,1992,both",
  );
  expect(table.rows.map((row) => [table.age(row), table.years(row), table.sex(row)])).toEqual([
    [{ first: 7 }, { start: 2020, end: 2020 }, "female"],
    [{ first: 75, width: Infinity }, { start: 2015, end: 2020 }, "male"],
    [undefined, { start: 1984, end: 1988 }, "both"],
    [{ first: 0, width: 5 }, { start: 1992, end: 1992 }, "both"],
  ]);
});

test.each(["12a", "0x10", "Infinity", "1e999", "1,23,4", "10 00", ""])(
  "%j is refused as a number, by file, line and column",
  (text) => {
    const table = read(`k;n\na;1\nb;${text}`);
    const error = refusal(() => table.number(table.rows[1], "n"));
    expect(error).toMatchObject({ name: "InputError", file: "t.csv", line: 3, column: "n" });
    expect(error.message).toMatch(/^t\.csv, line 3, column n: .* is not a number/);
  },
);

test.each([
  ["", /empty/],
  ["a,A\n1,2", /line 1: Two columns/],
  ['a,b\n1,2\n"x,2\n3,4', /line 3: A quotation mark/],
  ["a,b\n1,234,567", /line 2: The row has more cells/],
  ["c\n1", /line 1: There is no column a; the header has c/],
])("the malformed file %j is refused", (text, message) => {
  const action = () => {
    const table = read(text);
    return table.rows.map((row) => table.number(row, "a"));
  };
  expect(refusal(action).message).toMatch(message);
});
