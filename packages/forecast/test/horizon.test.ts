import { expect, test } from "vitest";
import { RECOMMENDED } from "../src/index.ts";
import { census, datasetOf, gapBetween, run } from "./places.ts";

const dataset = datasetOf({
  population: census("Arden"),
  tfr: ["Arden,2010-2015,3.3", "Arden,2015-2020,3"],
  e0: ["Arden,2018,female,72", "Arden,2018,male,68"],
  migration: ["Arden,2015-2020,,,5000"],
});

test.each([
  ["un", 1],
  ["calibrated", 5],
])(
  "the recommended forecast under %s, in steps of %i, does not depend on its last year",
  async (preset, step) => {
    const request = { ...RECOMMENDED, preset, step, trajectories: 10 };
    const near = (await run(dataset, { ...request, to: 2030 })).of("Arden");
    const far = (await run(dataset, { ...request, to: 2060 })).of("Arden");
    for (const [indicator, sex] of [["population"], ["tfr"], ["e0", "male"], ["net_migration"]])
      expect(
        gapBetween(near.values(indicator, sex), far.values(indicator, sex)),
        indicator,
      ).toBeLessThan(1e-6);
  },
);
