import { writeFileSync } from "node:fs";
import { conformance, readReference, referencePath } from "@popcast/testing";
import { expect, test } from "vitest";
import { newPath, run } from "./popcast.ts";

const data = (name) => referencePath(`data/pakistan/${name}.csv`);
const reference = (name) => readReference(`reference/classical/${name}.csv`);
const firstAge = (row) => Number.parseInt(row.age, 10);

function csv(rows) {
  const path = `${newPath("input")}.csv`;
  writeFileSync(path, [Object.keys(rows[0]), ...rows.map(Object.values)].join("\n"));
  return path;
}

function expectPrinted(rows, ours) {
  for (const row of rows)
    expect(Math.abs(ours(row) - row.printed), JSON.stringify(row)).toBeLessThanOrEqual(
      Number(row.tolerance),
    );
}

conformance("the classical commands", () => {
  test("lifetable with births and infant deaths gives MortCast's abridged tables", async () => {
    const { rows } = await run([
      "lifetable",
      data("pds2007-by-area"),
      "--infants",
      data("infant-deaths-births"),
      "--a0",
      "coale-demeny",
    ]);
    const expected = reference("r-life-tables-abridged").filter(
      ({ group, method }) => method === "greville" && !group.startsWith("pakistan"),
    );
    expect(rows("lifetable.csv").map(({ ex }) => Number(ex))).toEqual(
      expected.map(({ ex }) => expect.closeTo(Number(ex), 4)),
    );
  });

  test("lifetable with Shahzad's columns gives his tables for the areas, and warns", async () => {
    expect.assertions(270 + 2);
    const settings = reference("input-shahzad-life-table-settings");
    const input = readReference("data/pakistan/pds2007-by-area.csv").map((row) => ({
      ...row,
      ...settings.find(({ group, age }) => group === row.area && age === row.age),
    }));
    const { rows, stderr } = await run(["lifetable", csv(input)]);
    const tables = rows("lifetable.csv");
    expectPrinted(
      reference("printed-shahzad-life-tables").filter(({ group }) => !group.endsWith("male")),
      (row) =>
        tables.find(({ area, age }) => area === row.group && Number(age) === firstAge(row))[
          row.quantity
        ],
    );
    expect(stderr).toContain("the table is wrong");
  });

  test("compare gives Shahzad's decomposition from his inputs", async () => {
    expect.assertions(7 + 1);
    const { rows } = await run([
      "compare",
      referencePath("reference/classical/input-shahzad-kitagawa.csv"),
    ]);
    const [found] = rows("decomposition.csv");
    expectPrinted(
      reference("printed-shahzad-kitagawa"),
      ({ quantity }) => found[quantity.replace(/_a$/, "").replace(/_b$/, "_against")],
    );
  });

  test("smooth and then markov give Zakria's table 6.1 from the census of 1972", async () => {
    expect.assertions(44 + 2);
    const smoothed = await run([
      "smooth",
      data("census-age-sex"),
      "--method",
      "strong",
      "--open-group",
      "as-closed",
      "--format",
      "csv",
    ]);
    const path = `${newPath("smoothed")}.csv`;
    writeFileSync(path, smoothed.stdout);
    const { rows } = await run([
      ...[
        "markov",
        path,
        "--base-year",
        1972,
        "--to",
        2032,
        "--open-group",
        "dies",
        "--entry-ratio",
        0.4,
      ],
      ...["--survival", "0.9499,0.889,0.9572,0.9522,0.916,0.849,0.58"],
    ]);
    const projection = rows("projection.csv");
    expectPrinted(
      reference("printed-zakria-markov"),
      (row) =>
        projection.find(
          ({ year, age }) => year - 1 === Number(row.year) && Number(age) === firstAge(row),
        ).population / 1e6,
    );
  });
});
