import { conformance, readReference } from "@popcast/testing";
import { expect, it } from "vitest";
import { e0Model, e0World } from "../../src/index.ts";
import { unSeries } from "./un-series.ts";

conformance("the gap regression on the 2019 revision", () => {
  it.each([
    ["as fitted", () => e0Model.specify(unSeries("wpp2019", 2020)).gap],
    ["as shipped", () => e0World().spec.gap],
  ])("is that of bayesLife to four digits, %s", (_, gapOf) => {
    const gap = gapOf();
    const reference = readReference("reference/bayesian/e0-gap.csv");
    expect(Object.keys(gap)).toEqual(reference.map(({ parameter }) => parameter));
    for (const { parameter, estimate } of reference) {
      expect(gap[parameter] / Number(estimate)).toBeCloseTo(1, 4);
    }
  });
});
