import { conformance, readReference, referencePath } from "@popcast/testing";
import { expect, test } from "vitest";
import { measures, printed } from "./census-files.ts";
import { popcast } from "./popcast.ts";

const data = (name) => referencePath(`data/pakistan/${name}.csv`);
const reference = (name) => readReference(`reference/classical/${name}.csv`);

function expectPrinted(value, row) {
  expect(Math.abs(value - row.printed), JSON.stringify(row)).toBeLessThanOrEqual(
    Number(row.tolerance),
  );
}

conformance("the census commands on Pakistan's data", () => {
  test("smooth, fed to quality and inequality, gives Zakria's tables 3.2 and 6.3", async () => {
    const strong = ["--method", "strong", "--open-group", "as-closed"];
    const { path } = await printed(["smooth", data("census-age-sex"), ...strong]);
    const quality = await printed(["quality", path, "--accuracy-ages", "10-69"]);
    const scores = reference("printed-zakria-accuracy-index").filter((r) => r.method === "strong");
    const inequality = await printed(["inequality", path, "--age-span", 10]);
    const ginis = reference("printed-zakria-gini").filter((row) => /^census.*male/.test(row.case));
    expect([scores.length, ginis.length]).toEqual([12, 6]);
    for (const row of scores) {
      expectPrinted(measures(quality.rows, { year: row.year })[row.quantity], row);
    }
    for (const row of ginis) {
      const [, year, sex] = row.case.split(" ");
      expectPrinted(measures(inequality.rows, { year, sex }).gini, row);
    }
  });

  test("quality covers the 136 districts of 2023, and flags their sum", async () => {
    const file = referencePath("data/pakistan-2023/population.csv");
    const { rows } = await printed(["quality", file]);
    expect(rows.filter((row) => row.measure === "whipple")).toHaveLength(136 * 3);
    const { stdout } = await popcast(["quality", file, "--sum", "location"]);
    expect(stdout.replace(/\s+/g, " ")).toMatch(/ages are heaped.*Infants look under-counted/);
  });

  test("fertility gives R's measures for every survey", async () => {
    const { rows } = await printed([
      ...["fertility", data("asfr"), "--births", data("births-by-sex")],
      ...["--mortality", data("pds2007-by-sex")],
    ]);
    const expected = reference("r-fertility-summaries");
    expect(expected).toHaveLength(52);
    for (const { area, year, tfr, grr, grr_srb_105, nrr_srb_105 } of expected) {
      const found = measures(rows, { area, year });
      expect(found.tfr).toBeCloseTo(tfr, 5);
      expect(found.grr).toBeCloseTo(grr || grr_srb_105, 5);
      // The reference's life table puts deaths at the middle of each group; the default does not.
      if (nrr_srb_105) expect(found.nrr).toBeCloseTo(nrr_srb_105, 2);
    }
  });
});
