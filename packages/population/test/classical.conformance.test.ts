import { readFileSync } from "node:fs";
import { fixedTrajectories } from "@popcast/mcmc-core";
import { conformance, referencePath } from "@popcast/testing";
import { expect, test } from "vitest";
import { populationIndicators, projectPopulation } from "../src/index.ts";
import { repeat, SEXES, sum } from "./fixtures.ts";

conformance("cohort components with fixed rates", () => {
  test.for(["pds2007_corrected", "sheikh_method_1998"])("%s equals R's projection", (name) => {
    const cases = JSON.parse(
      readFileSync(referencePath("reference/classical/r-cohort-component.json"), "utf8"),
    );
    const { input, steps } = cases.find((entry) => entry.case === name);
    const tfr = 5 * sum(input.asfr);
    const projection = projectPopulation(
      {
        base: { year: input.year, ageSpan: 5, female: input.female, male: input.male },
        survival: {
          female: repeat(input.survival_female, steps.length),
          male: repeat(input.survival_male, steps.length),
        },
        tfr: fixedTrajectories(repeat([tfr], steps.length), {
          start: input.year,
          step: 5,
          count: 1,
        }),
        fertilityShares: {
          firstAge: 15,
          ages: 7,
          values: repeat(
            input.asfr.map((rate) => (5 * rate) / tfr),
            steps.length,
          ),
        },
        sexRatioAtBirth: input.srb,
      },
      { exposure: input.exposure },
    );
    const indicators = populationIndicators(projection);
    const series = (indicator) =>
      indicators.find((row) => row.indicator === indicator && row.sex === "both").trajectories
        .values;
    steps.forEach((step, period) => {
      const pairs = [
        ...SEXES.flatMap((sex) =>
          step[sex].map((persons, age) => [
            projection.population[sex][age].values[period + 1],
            persons,
          ]),
        ),
        [series("births")[period], step.births],
        [series("deaths")[period], step.deaths],
        [10 * series("growth_rate")[period], step.growth_rate],
      ];
      // The geometric case also takes a geometric mean for its crude rates, which ours do not.
      if (input.exposure === "arithmetic") {
        pairs.push(
          [series("crude_birth_rate")[period], step.cbr],
          [series("crude_death_rate")[period], step.cdr],
        );
      }
      expect(Math.max(...pairs.map(([ours, theirs]) => Math.abs(ours / theirs - 1)))).toBeLessThan(
        1e-8,
      );
    });
  });
});
