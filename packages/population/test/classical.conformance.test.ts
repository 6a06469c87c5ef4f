import { readFileSync } from "node:fs";
import { fixedTrajectories } from "@popcast/mcmc-core";
import { conformance, readReference, referencePath } from "@popcast/testing";
import { expect, test } from "vitest";
import {
  chainFromCensuses,
  growPopulation,
  growthRates,
  populationIndicators,
  projectMarkov,
  projectPopulation,
  totalPopulation,
} from "../src/index.ts";
import { repeat, SEXES, sum } from "./fixtures.ts";

const json = (name) =>
  JSON.parse(readFileSync(referencePath(`reference/classical/${name}.json`), "utf8"));
const table = (name) => readReference(`reference/classical/${name}.csv`);
const worstError = (ours, theirs) =>
  Math.max(...theirs.map((value, i) => Math.abs(ours[i] / value - 1)));

function expectPrinted(name, count, ours) {
  const rows = table(name);
  expect(rows.length).toBe(count);
  for (const row of rows)
    expect(Math.abs(ours(row) - row.printed), JSON.stringify(row)).toBeLessThanOrEqual(
      Number(row.tolerance),
    );
}

function projectCase(name) {
  const cases = json("r-cohort-component");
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
    { exposure: input.exposure, survivalAboveOne: name === "shahzad_own_inputs" },
  );
  return { input, steps, projection };
}

conformance("cohort components with fixed rates", () => {
  test.for(["shahzad_own_inputs", "pds2007_corrected", "sheikh_method_1998"])(
    "%s equals R's projection",
    (name) => {
      const { input, steps, projection } = projectCase(name);
      const indicators = populationIndicators(projection, { exposure: input.exposure });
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
          [series("crude_birth_rate")[period], step.cbr],
          [series("crude_death_rate")[period], step.cdr],
        ];
        expect(
          Math.max(...pairs.map(([ours, theirs]) => Math.abs(ours / theirs - 1))),
        ).toBeLessThan(1e-8);
      });
    },
  );

  test("Shahzad's tables 8.5 and 8.7 follow from his survival ratios", () => {
    const { projection } = projectCase("shahzad_own_inputs");
    const { population, births } = projection;
    expectPrinted("printed-shahzad-projection", 190, ({ year, quantity, sex, age }) => {
      const time = (year - 2007) / 5;
      if (quantity === "population")
        return population[sex][Number.parseInt(age, 10) / 5].values[time];
      if (quantity === "total_population") return totalPopulation(projection).values[time];
      return births.female.values[time - 1] + births.male.values[time - 1];
    });
  });
});

conformance("the Markov chain", () => {
  const project = ({ initial, r, survival, open_group_survives, steps }) =>
    projectMarkov(
      initial,
      { entryRatio: r, survival },
      { steps: steps.length, openGroupSurvives: open_group_survives },
    );

  test.for([0, 1])("case %i equals R's", (index) => {
    const entry = json("r-markov")[index];
    expect(worstError(project(entry).slice(1).flat(), entry.steps.flat())).toBeLessThan(1e-8);
  });

  test("Zakria's table 6.1 follows from his inputs", () => {
    const [zakria] = json("r-markov");
    const path = project(zakria);
    expectPrinted(
      "printed-zakria-markov",
      44,
      ({ year, age }) => path[(year - 1971) / 10][zakria.age.indexOf(age)] / 1e6,
    );
  });

  test("the censuses of 1972 and 1981 give R's survival ratios", () => {
    const [first, second] = ["1972", "1981"].map((year) => {
      const decades = Array(8).fill(0);
      for (const row of readReference("data/pakistan/census-age-sex.csv"))
        if (row.year === year)
          decades[Math.floor(Number.parseInt(row.age, 10) / 10)] += Number(row.population);
      return decades;
    });
    const { survival } = chainFromCensuses(first, second, { ageSpan: 10 });
    expect(worstError(survival, json("r-markov")[1].survival)).toBeLessThan(1e-8);
  });
});

conformance("growth rates", () => {
  test("they equal R's", () => {
    expect.assertions(6);
    for (const row of table("r-growth-rates")) {
      const rates = growthRates(+row.population, +row.population_end, row.year_end - row.year);
      const later = growPopulation(+row.population_end, {
        rate: rates.compound,
        years: 10,
        law: "compound",
      });
      expect(
        worstError(
          [rates.linear, rates.compound, rates.exponential, rates.doublingTime, later],
          [
            row.linear_rate,
            row.compound_rate,
            row.exponential_rate,
            row.doubling_time,
            row.population_10_years_later,
          ],
        ),
      ).toBeLessThan(1e-8);
    }
  });

  test("Shahzad's equations 8.11-8.13 follow from his rounded rate", () => {
    expectPrinted("printed-shahzad-compound-growth", 5, ({ quantity }) =>
      quantity === "annual_rate_percent"
        ? 100 * growthRates(110_750_020, 141_450_150, 10).compound
        : growPopulation(141.45015, {
            rate: 0.0248,
            years: quantity.slice(-4) - 2001,
            law: "compound",
          }),
    );
  });
});
