import fc from "fast-check";
import { expect, test } from "vitest";
import { ageRows, fives, inputs, range, refusal, SEEDED, singles, total } from "./helpers.ts";

const MX = "location,year,sex,age,mx";
const DEATHS = "location,year,sex,age,deaths,population";
const MIGRANTS = "location,year,migrants";
const fertility = (column: string, values: number[]) => [
  `location,year,age,${column}`,
  ...values.map((value, i) => `A,2015-2020,${15 + 5 * i}-${19 + 5 * i},${value}`),
];
const totals = (rows: string[], to = 2050) => {
  const { migration = [], notes } = inputs({ migration: [MIGRANTS, ...rows] }, { to });
  return {
    flows: migration.map((one) => [one.year, one.kind === "total" ? one.total : NaN]),
    notes,
  };
};

test("deaths and population give rates on the table's own ages", () => {
  const { mortality, notes } = inputs({
    mortality: [DEATHS, ...ageRows("A,2015-2020", fives(85), (i) => `${i + 1},1000`)],
  });
  const rates = range(1, 18).map((deaths) => deaths / 1000);
  expect(mortality).toEqual([{ year: 2015, ages: range(0, 85, 5), female: rates, male: rates }]);
  expect(notes).toEqual([]);
});

test("single-age deaths and populations are summed before they are divided", () => {
  const rows = ageRows("A,2017", singles(), (age) => (age === 1 ? "10,100" : "10,300"));
  const [period] = inputs({ mortality: [DEATHS, ...rows] }).mortality ?? [];
  expect(period.ages).toEqual([0, 1, ...range(5, 75, 5)]);
  expect(period.female[1]).toBe(40 / 1000);
});

test("single-age rates are weighted by person-years, as numerical integration has it", () => {
  const mx = (age: number) => 0.0001 * Math.exp(0.09 * age);
  const [period] =
    inputs({ mortality: [MX, ...ageRows("A,2017", singles(92), mx)] }).mortality ?? [];
  const integrated = (from: number, years: number) => {
    let [alive, lived] = [1, 0];
    for (let i = 0; i < years * 1000; i++) {
      const next = alive * Math.exp(-mx(Math.min(92, from + Math.floor(i / 1000))) / 1000);
      lived += (alive + next) / 2000;
      alive = next;
    }
    return (1 - alive) / lived;
  };
  expect(period.ages.slice(-2)).toEqual([85, 90]);
  expect(period.male.at(-2)).toBeCloseTo(integrated(85, 5), 6);
  expect(period.male.at(-1)).toBeCloseTo(integrated(90, 80), 6);
});

test("life tables take the latest one's ages, and a coarser one is left out with a warning", () => {
  const rows = [
    ["2005-2010", 65],
    ["2010-2015", 85],
    ["2015-2020", 75],
  ] as const;
  const result = inputs({
    mortality: [
      MX,
      ...rows.flatMap(([year, open]) => ageRows(`A,${year}`, fives(open), () => 0.01)),
    ],
  });
  expect(result.mortality?.map(({ year, female }) => [year, female.length])).toEqual([
    [2010, 16],
    [2015, 16],
  ]);
  expect(result.warnings).toEqual([expect.stringMatching(/2005-2010 were not used/)]);
});

test("rates and percentages give the same shares, and rates a TFR too", () => {
  const percent = [5, 20, 30, 25, 10, 8, 2];
  const shares = percent.map((value) => expect.closeTo(value / 100, 12));
  expect(inputs({ fertility: fertility("percent_asfr", percent) }).fertility).toEqual({
    firstAge: 15,
    periods: [{ year: 2015, shares }],
  });
  expect(
    inputs({
      fertility: fertility(
        "asfr",
        percent.map((p) => p / 125),
      ),
    }).fertility?.periods,
  ).toEqual([{ year: 2015, shares, tfr: expect.closeTo(4, 12) }]);
});

test("single-age fertility keeps its total when grouped", () => {
  const result = inputs({
    fertility: ["location,year,age,asfr", ...range(13, 52).map((age) => `A,2017,${age},0.1`)],
  });
  expect(result.fertility?.firstAge).toBe(10);
  expect(result.fertility?.periods[0].shares).toEqual(
    [2, 5, 5, 5, 5, 5, 5, 5, 3].map((n) => expect.closeTo(n / 40, 12)),
  );
  expect(result.tfr?.values).toEqual([expect.closeTo(4, 12)]);
});

test("annual migrants are summed, and a partly covered period is scaled up with a note", () => {
  const { flows, notes } = totals(range(2020, 2026).map((year) => `A,${year},${year - 2019}`));
  expect(flows).toEqual([
    [2020, 15],
    [2025, 32.5],
  ]);
  expect(notes).toContain("Net migration for 2025-2030 was scaled up from 2 of its 5 years.");
});

test("migrants on the grid pass through, and a missing period is interpolated", () => {
  expect(totals(["A,2020-2025,-7.1"])).toEqual({ flows: [[2020, -7.1]], notes: [] });
  expect(totals(["A,2020-2025,10", "A,2030-2035,30"])).toEqual({
    flows: [
      [2020, 10],
      [2025, expect.closeTo(20, 10)],
      [2030, 30],
    ],
    notes: ["Net migration was interpolated for 2025-2030."],
  });
});

test("apportioning flows of any length gives each period the migrants of its own years", () => {
  const spans = fc.array(
    fc.tuple(fc.integer({ min: 1, max: 12 }), fc.integer({ min: -1e6, max: 1e6 })),
    { minLength: 1 },
  );
  fc.assert(
    fc.property(spans, (drawn) => {
      const filled = [...drawn, [5 - (total(drawn.map(([years]) => years)) % 5), 0]];
      const annual: number[] = [];
      const rows = filled.map(([years, flow]) => {
        const start = 2020 + annual.length;
        annual.push(...Array(years).fill(flow / years));
        return `A,${start}-${start + years},${flow}`;
      });
      expect(totals(rows).flows).toEqual(
        range(0, annual.length - 1, 5).map((i) => [
          2020 + i,
          expect.closeTo(total(annual.slice(i, i + 5)), 6),
        ]),
      );
    }),
    SEEDED,
  );
});

test("migrants keep their sex and take the population's ages", () => {
  const header = "location,year,sex,age,migrants";
  expect(
    inputs({ migration: [header, "A,2020-2025,f,,1", "A,2020-2025,m,,-2"] }).migration,
  ).toEqual([{ year: 2020, kind: "sex", female: 1, male: -2 }]);
  const counts = [...Array(15).fill(100), 300];
  expect(inputs({ migration: [header, ...ageRows("A,2020-2025", fives(85))] }).migration).toEqual([
    { year: 2020, kind: "age", female: counts, male: counts },
  ]);
  const halves = [0, 0, 0, 0, 5, 2, ...Array(10).fill(0)];
  expect(
    inputs({ migration: [header, "A,2020-2025,,20-24,10", "A,2020-2025,,25+,4"] }).migration,
  ).toEqual([{ year: 2020, kind: "age", female: halves, male: halves }]);
});

test("a net migration rate is per 1,000 a year, and one that looks per person is warned about", () => {
  const of = (rate: number) =>
    inputs({ migration: ["location,year,net_migration_rate", `A,2015-2020,${rate}`] });
  expect(of(-2)).toMatchObject({
    migration: [{ year: 2015, kind: "rate", annualRate: -0.002 }],
    warnings: [],
  });
  expect(of(-0.002).warnings).toEqual([expect.stringMatching(/per 1,000/)]);
});

test("rates under a misspelt name are pointed out", () => {
  expect(inputs({ tfr: ["location,year,tfr", "Aa,2017,3"] }).warnings).toEqual([
    expect.stringMatching(/tfr table has rows for "Aa"/),
  ]);
});

test.each([
  ["mortality", [MX, ...ageRows("A,2017", fives(), () => 12)], /line 2, column mx: .*per 1,000/],
  ["mortality", [MX, ...ageRows("A,2017", fives(), () => 0)], /open age group/],
  [
    "mortality",
    [DEATHS, ...ageRows("A,2017", fives(), () => "0,0")],
    /line 2, .*no plausible rate/,
  ],
  ["mortality", ["location,year,sex,age,deaths"], /no column population/],
  [
    "fertility",
    fertility("asfr", [60, 200, 250, 200, 100, 40, 10]),
    /line 2, column asfr: .*per 1,000/,
  ],
  ["fertility", fertility("percent_asfr", [5, 20, 30, 25, 10]), /add up to 90/],
  ["fertility", fertility("asfr", [0.1, 0.1]), /leaves out/],
  ["srb", ["location,year,srb", "A,2017,105"], /line 2, column srb: .*per 100/],
  ["tfr", ["location,year,tfr", "A,2017,3600"], /line 2, column tfr: .*implausible/],
  ["e0", ["location,year,sex,e0", "A,2017,f,0.7"], /line 2, column e0: .*implausible/],
  [
    "tfr",
    ["location,year,area,tfr", "A,2017,urban,3", "A,2017,rural,4"],
    /line 3: .*column area \("urban" and "rural"\)/,
  ],
  [
    "migration",
    [MIGRANTS, "A,2020-2025,1", "A,2022,1"],
    /line 3: 2022 overlaps 2020-2025 on line 2/,
  ],
  ["migration", ["location,year,sex,migrants", "A,2020,male,1"], /no female figures/],
  ["migration", ["location,year,sex,net_migration_rate", "A,2020,female,1"], /not given by sex/],
  ["migration", [`${MIGRANTS},net_migration_rate`, "A,2020,1,", "A,2021,,1"], /line 3: .*same way/],
])("a faulty %s table is refused (%#)", (table, lines, message) => {
  const error = refusal(() => inputs({ [table]: lines }));
  expect(error.file).toBe(`${table}.csv`);
  expect(error.message).toMatch(message);
});
