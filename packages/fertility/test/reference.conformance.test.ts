import { mean, summariseTrajectories } from "@popcast/mcmc-core";
import { conformance, readReference } from "@popcast/testing";
import { expect, test } from "vitest";
import { findPhases, tfrModel } from "../src/index.ts";
import { series } from "./examples.ts";

/** Each country's row of the UN's table, as a series named by its code. */
function countries() {
  const table = readReference("data/wpp2019/tfr.txt");
  return readReference("reference/bayesian/tfr-phases.csv").map((phases) => {
    const row = table.find(({ country_code }) => country_code === phases.code);
    const periods = Object.keys(row).filter((key) => /^\d{4}-/.test(key));
    const values = periods.map((period) => Number(row[period]));
    return { phases, periods, one: series(values, 1950, phases.code) };
  });
}

conformance("fertility against bayesTFR", () => {
  test("all 201 countries have the same phases", () => {
    const all = countries();
    expect(all).toHaveLength(201);
    for (const { phases, periods, one } of all) {
      const found = findPhases(one);
      expect({
        ...phases,
        decline_start: periods[found.declineStart] ?? "",
        first_modelled: periods[found.firstModelled],
        recovery_start: periods[found.recoveryStart] ?? "",
      }).toEqual(phases);
    }
  });

  test("every fifth country, fitted against the shipped world, has the same forecast", () => {
    const reference = readReference("reference/bayesian/tfr-forecast.csv");
    const pairs = countries()
      .filter((_, index) => index % 5 === 0)
      .flatMap(({ one }) => {
        const fit = tfrModel.fitLocation(one);
        const { tfr } = tfrModel.forecast(fit, one.location, { periods: 16, trajectories: 2000 });
        const ours = summariseTrajectories(tfr);
        return reference
          .filter(({ code, year }) => code === one.location && ["2045", "2095"].includes(year))
          .map((theirs) => [ours.find(({ year }) => year === Number(theirs.year)), theirs]);
      });
    const gaps = pairs.map(([ours, theirs]) => Math.abs(ours.median - theirs.median));
    const width = ({ lower80, upper80 }) => upper80 - lower80;
    expect(pairs).toHaveLength(82);
    expect(mean(gaps)).toBeLessThanOrEqual(0.02);
    expect(Math.max(...gaps)).toBeLessThanOrEqual(0.12);
    const ratio = mean(pairs.map(([ours, theirs]) => width(ours) / width(theirs)));
    expect(Math.abs(ratio - 1)).toBeLessThanOrEqual(0.06);
  });
});
