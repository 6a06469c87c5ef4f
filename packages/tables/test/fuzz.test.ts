import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { zipSync } from "fflate";
import { expect, test } from "vitest";
import {
  ageSchedule,
  checkDataset,
  closingRemarks,
  groupValues,
  InputError,
  locationInputs,
  openTable,
  readPopulations,
  readTable,
} from "../src/index.ts";
import { INDICATORS_DOWNLOAD } from "./downloads.ts";
import { ageRows, CENSUS, file, fives, SEEDED } from "./helpers.ts";
import { PUBLISHED } from "./publishers.ts";
import { oldWorkbook, workbook } from "./workbook.ts";

/** FUZZ=50 makes the run fifty times as long. */
const runs = (count: number) => ({ ...SEEDED, numRuns: count * Number(process.env.FUZZ ?? 1) });

const WORDS = [
  ..."age sex year location population deaths mx value male female total x lx Lx country_code reg_code".split(
    " ",
  ),
  ..."0 1 5 0-4 1-4 5-9 5+ 0+ 05-Sep 45421 2020 2015-20 1,5 1.234 -1 1e308 - NA unknown other".split(
    " ",
  ),
  ...[
    "",
    "",
    '"',
    "Source: x",
    "constructor",
    "__proto__",
    "pop (millions)",
    "male 2020",
    "é",
    "A",
  ],
];
const word = fc.constantFrom(...WORDS);

async function expectTyped(work: () => unknown): Promise<void> {
  try {
    await work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
}

function expectFinite(value: unknown): void {
  JSON.stringify(value, (key, one) => {
    if (typeof one === "number" && !Number.isFinite(one)) expect.fail(`${key} is ${one}`);
    return one;
  });
}

test("any table of likely words gives finite numbers or an InputError", async () => {
  const rows = fc.array(fc.array(word, { maxLength: 5 }), { maxLength: 7 });
  const header = fc.constantFrom([], [["age", "population"]], [["age", "male", "female"]]);
  await fc.assert(
    fc.asyncProperty(header, rows, fc.constantFrom(",", ";", "\t", " "), (top, rest, delimiter) =>
      expectTyped(() => {
        const table = readTable(
          file("t.csv", [...top, ...rest].map((row) => row.join(delimiter)).join("\n")),
        );
        for (const column of table.columns.slice(-1))
          expectFinite(ageSchedule(table, table.rows, column).values);
      }),
    ),
    runs(1500),
  );
});

/** A text with some of its lines or cells replaced, repeated, lost or moved. */
function edited(text: string, edits): string {
  const lines = text.split("\n").map((line) => line.split(/([,\t]| {2,})/));
  for (const [kind, a, b, cell] of edits) {
    const [at, line] = [a % lines.length, lines[a % lines.length]];
    if (kind === 0) line[2 * (b % Math.ceil(line.length / 2 || 1))] = cell;
    if (kind === 1) line.splice(b % (line.length + 1), 2);
    if (kind === 2) lines.splice(b % lines.length, 0, [...line]);
    if (kind === 3 && lines.length > 1) lines.splice(at, 1);
    if (kind === 4) lines.length = at + 1;
  }
  return lines.map((line) => line.join("")).join("\n");
}

test("a publisher's file with any lines or cells changed gives finite numbers or an InputError", async () => {
  const cell = fc.oneof(
    word,
    fc.constantFrom(..."Y_OPEN 12- 999 2020+ Geography :".split(" ")),
    fc.string({ maxLength: 4 }),
  );
  const edits = fc.array(fc.tuple(fc.nat(4), fc.nat(30), fc.nat(30), cell), {
    minLength: 1,
    maxLength: 4,
  });
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...Object.values(PUBLISHED)), edits, async (text, changes) => {
      const source = file("population.csv", edited(text, changes));
      await expectTyped(() => groupValues(readTable(source)));
      await expectTyped(() => {
        const table = readTable(source, { value: "population" });
        for (const { bySex } of readPopulations(table).groups) {
          expectFinite([...bySex.values()].map(({ ages, values }) => [ages, values]));
        }
        expectFinite(closingRemarks(table));
      });
      await checkDataset([source]);
    }),
    runs(500),
  );
});

test("any bytes give a table or an InputError", async () => {
  const start = fc.constantFrom(
    [],
    [0xff, 0xfe],
    [0x1f, 0x8b, 8],
    [0x50, 0x4b, 3, 4],
    [0xd0, 0xcf, 0x11, 0xe0, 0xa1, 0xb1, 0x1a, 0xe1],
  );
  await fc.assert(
    fc.asyncProperty(start, fc.uint8Array({ maxLength: 2000, size: "max" }), (head, rest) =>
      expectTyped(() => openTable({ name: "t", bytes: Uint8Array.from([...head, ...rest]) })),
    ),
    runs(200),
  );
});

const FOLDER = {
  population: CENSUS,
  mortality: [
    "location,year,sex,age,deaths,population",
    ...ageRows("A,2018", fives(), () => "2,100"),
  ],
  fertility: [
    "location,year,age,asfr",
    ...fives(50)
      .slice(3, -1)
      .map((age) => `A,2018,${age},0.1`),
  ],
  e0: ["location,year,sex,e0", "A,2018,female,70", "A,2018,male,68"],
  migration: ["location,year,sex,age,migrants", "A,2018,female,20-24,5", "A,2018,male,20-24,-5"],
  locations: ["location,parent", "A,"],
};

test("a folder with any cells changed has problems, or else gives finite inputs", async () => {
  const change = fc.tuple(fc.constantFrom(...Object.keys(FOLDER)), fc.nat(32), fc.nat(5), word);
  await fc.assert(
    fc.asyncProperty(fc.array(change, { minLength: 1, maxLength: 3 }), async (changes) => {
      const files = Object.entries(FOLDER).map(([name, lines]) => {
        const rows = lines.map((line) => line.split(","));
        for (const [, r, c, text] of changes.filter(([table]) => table === name)) {
          rows[r % rows.length][c % rows[0].length] = text;
        }
        return file(`${name}.csv`, rows.join("\n"));
      });
      const { dataset, problems } = await checkDataset(files);
      expect(problems.length > 0).toBe(!dataset);
      if (!dataset) return;
      await expectTyped(() =>
        expectFinite(locationInputs(dataset, dataset.locations[0], { step: 5, to: 2030 })),
      );
    }),
    runs(300),
  );
});

test("a workbook, a gzip file, a zip or a download with any bytes changed gives a result or an InputError", async () => {
  const samples = [
    await workbook("tfr.xlsx", {
      tfr: [
        ["location", "year", "tfr"],
        ["A", 2017, 3],
      ],
    }),
    { name: "population.csv.gz", bytes: gzipSync(CENSUS.join("\n")) },
    ...([0, 6] as const).map((level) => ({
      name: "data.zip",
      bytes: zipSync(
        {
          "d/population.csv": file("p", CENSUS.join("\n")).bytes,
          "d/readme.txt": Uint8Array.of(65),
        },
        { level, mtime: "2020-01-01" },
      ),
    })),
    INDICATORS_DOWNLOAD,
    oldWorkbook("tfr.xls", {
      tfr: [
        ["location", "year", "tfr"],
        ["A", 2017, 3],
      ],
    }),
    file(
      "export.csv",
      "LocID,Period,Year,Trajectory,TF\n586,2020-2025,2023,1,2\n4,2020-2025,2023,1,2\n",
    ),
  ];
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 3 });
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...samples),
      edits,
      fc.boolean(),
      async ({ name, bytes }, changes, cut) => {
        const changed = Uint8Array.from(bytes);
        for (const [at, byte] of changes) changed[at % bytes.length] = byte;
        const source = {
          name,
          bytes: cut ? changed.subarray(0, (changes[0]?.[0] ?? 0) % bytes.length) : changed,
        };
        await expectTyped(() => openTable(source, { places: ["586"] }));
        await checkDataset([source]);
      },
    ),
    runs(250),
  );
});
