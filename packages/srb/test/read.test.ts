import { BadInputError, fixedTrajectories } from "@popcast/mcmc-core";
import { readTable } from "@popcast/tables";
import { describe, expect, it } from "vitest";
import {
  countedRatio,
  readBirths,
  readSrbData,
  sampleRatio,
  srbModel,
  totalOverYears,
} from "../src/index.ts";

const named = (name, ...lines) =>
  readTable(
    { name, bytes: new TextEncoder().encode(`${lines.flat().join("\n")}\n`) },
    { value: "count" },
  );
const file = (...lines) => named("data.csv", ...lines);
const errors = ({ readings }) => readings.map(({ logSe }) => logSe);
const kinds = ({ remarks }) => remarks.map(({ kind }) => kind);

function observed(table, options) {
  const { readings, remarks } = readSrbData([table], options);
  return { readings, notes: remarks.map(({ text }) => text).join("\n") };
}

describe("the data of the model", () => {
  it("may be ratios per 100 girls, with gaps that are stated", () => {
    const { readings, notes } = observed(
      file("year,srb,se", "2000,110,2.2", "2001,,", "2002-2005,104,"),
    );
    expect(readings.map((row) => [row.year, row.srb, row.logSe.toFixed(2)].join())).toEqual([
      "2000,1.1,0.02",
      "2003.5,1.04,0.02",
    ]);
    expect(notes).toMatch(
      /Skipped 1 row.*\nRead 2 ratios as boys per 100 girls.\nGave 1 ratio .* 0.02, the median/,
    );
  });

  it("keeps an error on the scale that the ratio's heading states", () => {
    const { readings } = observed(file("year,srb (males per 100 females),se", "2000,110,1.1"));
    expect(readings[0].srb).toBe(1.1);
    expect(readings[0].logSe).toBeCloseTo(0.01, 10);
  });

  it.each([
    ["year,boys,girls", "2000,500,400", "2001,7,0"],
    ["year,births,boys,girls", "2000,900,500,400", "2001,7,7,"],
    ["year,srb,boys,girls", "2000,1.2,500,400", "2001,,7,0"],
    [
      "year,sex,births",
      "2000,male,200",
      "2000,1,300",
      "2000,female,400",
      "2000,total,900",
      "2001,male,7",
    ],
  ])("may be counts under %s, where a year with no girls is left out", (...lines) => {
    const { readings, notes } = observed(file(lines));
    expect(readings).toMatchObject([{ srb: 1.25, logSe: expect.closeTo(0.06708204, 7) }]);
    const reason = /(,|NA)$/.test(lines.at(-1)) ? "a count is empty" : "no boys or no girls";
    expect(notes).toContain(`${reason}: All in 2001`);
  });

  it("may be birth histories, with codes or labels and in another calendar", () => {
    const histories = (boy, girl, shift) =>
      file(
        "V001,V005,V008,V024,B3,B4",
        Array.from({ length: 60 }, (_, i) =>
          [
            i < 50 ? i % 7 : 9,
            i % 2 ? 2e6 : 1e6,
            1386 + shift,
            i < 50 ? "Hills" : "Town",
            (i ? 1380 : 1146) + shift,
            i % 2 ? boy : girl,
          ].join(),
        ),
      );
    const labels = observed(histories("male", "female", 0));
    const codes = observed(histories(1, 2, 681), { calendar: "nepali" });
    expect(labels.readings).toMatchObject([
      { location: "Hills", year: 2014.5, srb: expect.closeTo(50 / 24), births: 49, clusters: 7 },
      { location: "Town", srb: 2, clusters: 1, logSe: expect.closeTo(0.6324555, 6) },
    ]);
    expect(errors(codes)).toEqual(errors(labels));
    expect(labels.notes).toMatch(/Left out 1 birth from 20 or more years/);
    expect(labels.notes).toMatch(/too few clusters for a jackknife for Town in 2014/);
  });

  it.each([
    [["year,srb", "2000,1.05"], /No ratio has a sampling error.*--log-se/],
    [["year,srb,log_se", "2000,930,0.1"], /line 2, column srb: .*girls per 1,000 boys/],
    [["year,srb,log_se", "2000,1.05,0"], /line 2, column log_se: 0 cannot/],
    [["year,boys,girls", "2000,5,0"], /No sex ratio follows/],
    [["year,tfr", "2000,3"], /Give ratios .* counts .* or birth histories/],
    [["b3,b4,v008", "1390,1,1386"], /line 2, column b3: The birth comes after/],
    [["b3,b4,v008", "2070,1,2078"], /falls in 2072.*--calendar/],
  ])("are refused with a remedy: %j", (lines, message) => {
    expect(() => observed(file(lines))).toThrow(message);
  });

  it("may be in several files, which their notes then name", () => {
    const ratios = named("ratios.csv", "location,year,srb,log_se", "north,2000,105,0.02");
    const histories = named(
      "C:\\data\\survey.2015.csv",
      "region,b3,b4",
      "North,1380,1",
      "North,1381,2",
    );
    const { spec, remarks } = readSrbData([ratios, histories], { model: { baseline: 1.05 } });
    expect(spec.series).toMatchObject([
      { observations: [{ srb: 1.05 }, { source: "survey.2015" }] },
    ]);
    expect(remarks[0].figures).toMatchObject({
      file: "ratios.csv",
      note: { kind: "srb-per-hundred", figures: { count: 1 } },
    });
    expect(kinds({ remarks }).filter((kind) => kind.includes("default"))).toEqual([
      "srb-default-inflation",
    ]);
  });
});

it("births are the same from a table and from a projection, and a lack of them is told", () => {
  const years = { from: 2020, to: 2029, trajectories: 2 };
  const table = file("location,year,births", "north,2020-2025,500", "north,2025-2030,1000");
  const byLocation = new Map([
    ["North", fixedTrajectories([500, 1000], { start: 2020, step: 5, count: 1 })],
  ]);
  for (const source of [table, { file: "run", byLocation }]) {
    const births = readBirths(source, ["North", "South"], years);
    expect([...births.byLocation.get("North").values]).toEqual([
      ...Array(10).fill(100),
      ...Array(10).fill(200),
    ]);
    expect(kinds(births)).toEqual(["births-spread", "births-lacking"]);
  }
});

const RATIOS = file("year,srb,log_se", "2000,1.05,0.02");
const FLOW = fixedTrajectories([1, 2], { start: 2000, step: 1, count: 1 });

it.each([
  [() => readSrbData(RATIOS), /list of tables/],
  [() => readSrbData([RATIOS], { calendar: "Nepali" }), /calendar must be .* not "Nepali"/],
  [() => readSrbData([RATIOS], { baseline: 1.05 }), /name must be .* not "baseline"/],
  [() => readSrbData([RATIOS], { logSe: "0.1" }), /logSe must be a number above 0/],
  [() => sampleRatio([{ male: "female" }]), /male must be true, false/],
  [() => sampleRatio([{ male: true, weight: "2" }]), /weight/],
  [() => countedRatio("5", "4"), /not counts/],
  [() => srbModel.specify({ location: "North", observations: [] }), /series must be a list/],
  [() => srbModel.specify([{ name: "North" }]), /has no location/],
  [() => totalOverYears(FLOW, 2000, 2005), /from 2000 to 2001/],
])("a caller's mistake is refused by name (%#)", (call, message) => {
  expect(call).toThrow(message);
  expect(call).toThrow(BadInputError);
});
