import fc from "fast-check";
import { expect, test } from "vitest";
import { ageSchedule, type ReadOptions, readTable, type Table } from "../src/index.ts";
import { file, refusal, SEEDED } from "./helpers.ts";

const read = (text: string, options?: ReadOptions) => readTable(file("t.csv", text), options);
const numbers = (table: Table, column: string) =>
  table.rows.map((row) => table.optionalNumber(row, column));
const cells = (table: Table) =>
  table.rows.map((row) => table.columns.map((column) => table.text(row, column)).join(" "));

const TEXT = "location,age,population\r\nCôte d’Ivoire,0–4,12\r\n";
const utf16 = (text: string) => Buffer.from(text, "utf16le");

test.each([
  ["UTF-16", utf16(`\uFEFF${TEXT}`)],
  ["big-endian UTF-16", utf16(`\uFEFF${TEXT}`).swap16()],
  ["UTF-16 without a mark", utf16(TEXT)],
  ["Windows-1252", Buffer.from(TEXT.replace("’", "\x92").replace("–", "\x96"), "latin1")],
])("%s gives the same cells as UTF-8", (name, bytes) => {
  const table = readTable({ name: "t.csv", bytes });
  expect(cells(table)).toEqual(["Côte d’Ivoire 0–4 12"]);
  expect(table.notes).toHaveLength(name === "Windows-1252" ? 1 : 0);
});

test("Urdu in a code page is refused until its encoding is named", () => {
  const source = {
    name: "t.csv",
    bytes: Buffer.from("location,tfr\n\x81\xe4\xcc\xc7\xc8,3", "latin1"),
  };
  expect(refusal(() => readTable(source)).message).toMatch(/line 2: .*--encoding windows-1256/);
  expect(cells(readTable(source, { encoding: "windows-1256" }))).toEqual(["پنجاب 3"]);
  expect(refusal(() => readTable(source, { encoding: "urdu" })).message).toMatch(/as urdu/);
});

test("a number is the same in every national style", () => {
  const styles = ["en-US", "en-IN", "de-DE", "fr-FR", "de-CH", "sv-SE"];
  const hundredths = fc.array(fc.integer({ min: -1e9, max: 2e9 }), { minLength: 1, maxLength: 5 });
  fc.assert(
    fc.property(
      fc.constantFrom(...styles),
      fc.constantFrom(",", ";", "\t"),
      hundredths,
      (style, d, all) => {
        const values = [...all.map((n) => n / 100), 0.5];
        const lines = values.map((value) => `x${d}"${value.toLocaleString(style)}"`);
        expect(numbers(read([`location${d}migrants`, ...lines].join("\n")), "migrants")).toEqual(
          values,
        );
      },
    ),
    { ...SEEDED, numRuns: 200 },
  );
});

test.each([
  ['year,population\n1,"1,23,45,678"', 12345678],
  ['year,population\n1,"12,345"', 12345],
  ["year,population\n1,12.345", 12.345],
  ["year\tpopulation\n1\t12,345", 12345],
  ["year;population\n1;12.345\n2;1.234.567", 12345],
  ["year;population;mx\n1;12.345;0,02", 12345],
  ["year;population\n1;12.345\n2;0.5", 12.345],
  ["year,population\n1,۱۲۳", 123],
  ["year,Population (thousands)\n1,1.1", 1100],
  ["year,Population ('000)\n1,12", 12000],
  ["year,population_millions\n1,33.74", 33740000],
  ["Population in thousands\nyear,population\n1,12", 12000],
  ["Census of 2000\nyear,population\n1,12", 12],
  ["A nation of 240 million\nyear,population\n1,12", 12],
  ["Population ('000) and births per 1 000\nyear,population\n1,12", 12000],
  ["Deaths per thousand\nyear,population\n1,12", 12],
  ["age,population\n1,-", 0],
])("%j holds %d people", (text, expected) => {
  expect(numbers(read(text), "population")[0]).toBe(expected);
});

test("a number that could be read either way is refused until the mark is given", () => {
  const text = "year;population\n2020;12.345";
  expect(refusal(() => numbers(read(text), "population")).message).toMatch(
    /line 2, column population: "12.345" could be 12345 or 12.345.*--decimal/,
  );
  expect(numbers(read(text, { decimal: "," }), "population")).toEqual([12345]);
  expect(numbers(read(text, { decimal: "." }), "population")).toEqual([12.345]);
  expect(numbers(read("year;tfr\n2020;3,456"), "tfr")).toEqual([3.456]);
});

test("a column does not mix decimal marks", () => {
  expect(refusal(() => numbers(read("year;tfr\n1;2.5\n2;2,5"), "tfr")).line).toBe(3);
});

test("rates per 1,000 become rates per person, and migration rates stay per 1,000", () => {
  const table = read('"ASFR (per 1,000 women)","Net migration rate (per 1,000)"\n250,2');
  expect([...numbers(table, "asfr"), ...numbers(table, "net_migration_rate")]).toEqual([0.25, 2]);
});

test("a heading in another unit is not taken for a count or an age in years", () => {
  const table = read(
    'Age (months),Population (%),"Deaths per 1,000",Net migration (per 1000)\n1,2,3,4',
  );
  expect(
    ["age", "population", "deaths", "migrants", "net_migration_rate"].filter((one) =>
      table.has(one),
    ),
  ).toEqual(["net_migration_rate"]);
});

test("an accent is the same whether composed or not", () => {
  expect([...read("location,tfr\nCôte,1\nCo\u0302te,2").rowsBy("location").keys()]).toEqual([
    "Côte",
  ]);
});

test("a first age takes its width from age_span", () => {
  const table = read("age,age_span,population\n0,10,1\n10,10,1\n20,,1");
  expect(ageSchedule(table, table.rows, "population").widths).toEqual([10, 10, Infinity]);
});

test("titles, repeated headers and footnotes are set aside, and said to be", () => {
  const table = read(
    "Table 4: Population, by age\nCensus year;2023\n\nAge group;Persons\n0-4;1,5\nAge group;Persons\n5+;2\n\nSource: PBS, 2023\n* Without restricted areas",
  );
  expect(cells(table)).toEqual(["0-4 1,5", "5+ 2"]);
  expect(table.columns).toEqual(["age", "population"]);
  expect(table.notes.join(" ")).toMatch(
    /header was taken from line 4.*line 9 on.*repeat the header/,
  );
});

test.each([
  "location,parent\nA,\nAzad Jammu and Kashmir",
  "location,code,parent\nA,586,\nAzad Jammu and Kashmir",
  "age,population\n0,1\n75 years and above,",
  "location,year,tfr\nA,2020,3\nNotes Valley,2020,4",
])("the last row of %j is data, not a footnote", (text) => {
  expect(read(text).rows).toHaveLength(2);
});

test("a file without a header is refused", () => {
  expect(refusal(() => read("1951,33740000\n1961,42880000")).message).toMatch(/Add a header/);
});

test("a synonym is used only where it is the one candidate, and a mapping prevails", () => {
  expect(read("Period,Gender,Pop,Exposure\n1,f,2,3").columns).toEqual([
    "year",
    "sex",
    "pop",
    "exposure",
  ]);
  const mapped = read("age,population,Head count\n0,1,2", {
    columns: { population: "head count" },
  });
  expect(numbers(mapped, "population")).toEqual([2]);
  expect(refusal(() => read("a,b\n1,2", { columns: { age: "c" } })).message).toMatch(
    /no column "c" to map. Choose from "a" and "b"/,
  );
});

test.each([
  [["0-4", "00 – 04", "0 to 4", "Under 5", "0-4 years", "00 -- 04", "Y0-4"], 0, 5],
  [["<1", "Below 1", "under 1 year", "Less than one year"], 0, 1],
  [["1-4", "01-Apr", "4-Jan", "2024-01-04", "01/04/2024"], 1, 4],
  [["05-Sep", "09-May", "May-09", "2024-05-09", "2023-09-05 00:00:00", "45421"], 5, 5],
  [["Oct-14", "14-Oct", "2014-10-01", "10/14/2024"], 10, 5],
  [["75+", "75 & above", "75 AND OVER", "75 years or more", "≥75", "۷۵+"], 75, Infinity],
])("%j are one age group", (labels, first, width) => {
  const table = read(`age;population\n${labels.map((label) => `${label};1`).join("\n")}`);
  expect(table.rows.map((row) => table.age(row))).toEqual(labels.map(() => ({ first, width })));
});

test.each(["9-5", "03-Mar", "2024-06-07", ">75", "131", "2.5", "0-11 months", "young"])(
  "%j is refused as an age",
  (label) => {
    const table = read(`age;population\n${label};1`);
    expect(refusal(() => table.age(table.rows[0])).column).toBe("age");
  },
);

test("periods may be shortened, but a month is not a period", () => {
  const table = read("year,sex\n2015-20,1\n1995-00,2\n2017/18,M\n2015-03,F");
  expect(table.rows.slice(0, 3).map((row) => [table.years(row), table.sex(row)])).toEqual([
    [{ start: 2015, end: 2020 }, "male"],
    [{ start: 1995, end: 2000 }, "female"],
    [{ start: 2017, end: 2018 }, "male"],
  ]);
  expect(refusal(() => table.years(table.rows[3])).line).toBe(5);
});

test.each([
  ["age,Male,Female\n0,1,2", "age sex population", ["0 male 1", "0 female 2"]],
  ["age,population,M,F\n0,3,1,2", "age sex population", ["0 male 1", "0 female 2", "0 both 3"]],
  ["location,2010,X2015,2015-20\nA,1,,3", "location year value", ["A 2010 1", "A 2015-2020 3"]],
  [
    "age,pop_male,deaths_male,pop_female,deaths_female\n0,1,2,3,4",
    "age sex population deaths",
    ["0 male 1 2", "0 female 3 4"],
  ],
  [
    "Age,1998,,2017,\n,Male,Female,Male,Female\n0,1,2,3,4",
    "age year sex population",
    ["0 1998 male 1", "0 1998 female 2", "0 2017 male 3", "0 2017 female 4"],
  ],
  ["Age,Number of persons,\n,Male,Female\n0,1,2", "age sex population", ["0 male 1", "0 female 2"]],
  ["Table 4,Pakistan,\nAge,Male,Female\n0,1,2", "age sex population", ["0 male 1", "0 female 2"]],
  ["age,Male,Female,Transgender\n0,1,2,3", "age sex population", ["0 male 1", "0 female 2"]],
])("the wide table %j becomes long rows", (text, columns, rows) => {
  const table = read(text);
  expect([table.columns.join(" "), cells(table)]).toEqual([columns, rows]);
});

test.each([
  "age,population,male_deaths,female_deaths",
  "age,women,male_births,female_births",
  "year,srb,male,female",
  "year,boys,girls,total",
])("the columns %s are not turned into rows, which would change their meaning", (header) => {
  expect(read(`${header}\n1,2,3,4`).columns.join()).toBe(header);
});

const schedule = (lines: string, column = "population") => {
  const table = read(`age,${column}\n${lines.replaceAll(" ", "\n")}`);
  return { ...ageSchedule(table, table.rows, column), notes: table.notes.join(" ") };
};

test("totals and subtotals never change a schedule, in any order", () => {
  const census = fc
    .array(fc.integer({ min: 1, max: 1e6 }), { minLength: 21, maxLength: 21 })
    .chain((counts) => {
      const within = (from: number, to: number) => counts.slice(from, to).reduce((a, b) => a + b);
      const rows = [
        ...counts.map((n, age) => `${age === 20 ? "20+" : age},${n}`),
        ...[0, 5, 10, 15].map((age) => `${age}-${age + 4},${within(age, age + 5)}`),
        `0-14,${within(0, 15)}`,
        `15+,${within(15, 21)}`,
        `Total,${within(0, 21)}`,
      ];
      return fc.tuple(fc.constant(counts), fc.shuffledSubarray(rows, { minLength: rows.length }));
    });
  fc.assert(
    fc.property(census, ([counts, rows]) => {
      expect(schedule(rows.join(" ")).values).toEqual(counts);
    }),
    SEEDED,
  );
});

test("unstated ages are spread in proportion, and count toward the total", () => {
  const { values, notes } = schedule("0-4,300 5+,100 Unknown,40 Total,440");
  expect(values.map(Math.round)).toEqual([330, 110]);
  expect(notes).toMatch(/unstated age were shared/);
});

test("bare first ages end in an open group only if they start at birth", () => {
  expect(schedule("5,1 0,1 1,1 10,1").widths).toEqual([1, 4, 5, Infinity]);
  expect(schedule("15,0.1 20,0.2 Total,1.5", "asfr")).toMatchObject({
    widths: [5, 5],
    values: [0.1, 0.2],
  });
});

test("a total a little above its ages is noted", () => {
  expect(schedule("0-4,500 5+,490 Total,1000").notes).toMatch(/line 4 is 1,000.*add up to 990/);
});

test.each([
  ["0,10 1-4,40 0-4,60 5+,1", /line 4.*within 0-4 add up to 50, not 60/],
  ["0-4,10 5+,10 Total,30", /line 4.*add up to 20, not to this total of 30/],
  ["0,10 0-4,60 5+,1", /overlaps/],
  ["0-4,1 0-4,1 5+,1", /overlaps/],
  ["0-4,1 10+,1", /5-9 is missing/],
  ["0-4,-1 5+,1", /negative/],
  ["0-4,0 5+,0 Unknown,3", /cannot be shared/],
  ["Total,3", /No row has an age/],
])("the ages %s are refused", (lines, message) => {
  expect(refusal(() => schedule(lines)).message).toMatch(message);
});
