import fc from "fast-check";
import { expect, test } from "vitest";
import { jobCost, planForecast, runForecastJob, splitJob } from "../src/index.ts";
import { census, datasetOf } from "./places.ts";

/** A country whose states have these numbers of towns. Those of the first fall short of it. */
function planOf(sizes, request) {
  const towns = sizes.flatMap((size, s) =>
    Array.from({ length: size }, (_, t) => [`T${s}.${t}`, `S${s}`]),
  );
  const dataset = datasetOf({
    locations: ["Arden,", ...sizes.map((_, s) => `S${s},Arden`), ...towns.map(String)],
    population: [
      ...towns.flatMap(([town], t) => census(town, 2020, 10 + t)),
      ...census("S0", 2020, 5000),
    ],
    tfr: ["Arden,2018,3"],
    e0: ["Arden,2018,female,74", "Arden,2018,male,69"],
  });
  return planForecast(dataset, { depth: 2, store: "totals", ...request });
}

const forecastsOf = (job, host = undefined) =>
  runForecastJob(job, (forecasts) => [...forecasts], host).kept;

test("the parts of a job give its forecasts in its order, and report all of its periods", () => {
  fc.assert(
    fc.property(
      fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 1, maxLength: 4 }),
      fc.integer({ min: 2, max: 5 }),
      fc.constantFrom([], ["S0"]),
      (sizes, workers, locations) => {
        const [large] = planOf(sizes, { to: 2030, trajectories: 100_000, locations }).jobs;
        const small = (job) => ({ ...job, options: { ...job.options, trajectories: 2 } });
        const parts = splitJob(large, workers).map(small);
        let periods = 0;
        const advanced = (more) => (periods += more);
        expect(parts.flatMap((part) => forecastsOf(part, { advanced }))).toEqual(
          forecastsOf(small(large)),
        );
        const costs = parts.map(jobCost);
        expect(costs.reduce((all, cost) => all + cost.periods, 0)).toBe(jobCost(large).periods);
        // The rest of the first state is not known beforehand.
        expect(periods).toBe(jobCost(large).periods + 2);
        if (sizes.length > 1 && locations.length === 0) expect(parts.length).toBeGreaterThan(1);
      },
    ),
    { seed: 1, numRuns: 5 },
  );
});

test("a shelf changes no forecast", { tags: "slow" }, () => {
  const [job] = planOf([62], { to: 2100, uncertainty: ["regions"] }).jobs;
  const kept = [];
  const shelf = {
    put: (values) => kept.push(values.slice()) - 1,
    take: (place, into) => into.set(kept[place]),
  };
  const digest = (forecasts) =>
    forecasts.map(({ forecast: { rows, indicators } }) =>
      JSON.stringify([rows, indicators.map(({ trajectories }) => trajectories.values.at(-1))]),
    );
  expect(digest(forecastsOf(job, { shelf })).join() === digest(forecastsOf(job)).join()).toBe(true);
  expect(kept.length).toBeGreaterThan(62 * 16 * 7);
});
