import { mean } from "@popcast/mcmc-core";
import { e0Model, e0World } from "@popcast/mortality";
import { expect, test } from "vitest";
import { fixedInputs, forecastFixed } from "../src/index.ts";
import { census, datasetOf, run } from "./places.ts";

/** A place whose annual life expectancy rises to 59.7 in 2023, less the losses of some years. */
function place(losses = {}) {
  const e0 = Array.from({ length: 20 }, (_, i) => 2004 + i).flatMap((year) => {
    const level = 54 + 0.3 * (year - 2004) - (losses[year] ?? 0);
    return [`A,${year},female,${level}`, `A,${year},male,${level - 4}`];
  });
  return datasetOf({ population: census("A", 2023), tfr: ["A,2022,3"], e0 });
}

async function outcome(dataset, request = {}) {
  const forecast = (await run(dataset, { to: 2033, trajectories: 100, ...request })).of("A");
  const e0 = forecast.values("e0", "female");
  return { kinds: forecast.kinds, e0, first: mean(e0.slice(0, 100)), last: mean(e0.slice(-100)) };
}

const treatment = (location: string) => [
  {
    location,
    periods: [2023, 2028].map((start) => ({ start, end: start })),
    peak: 20,
    untreated: [[20, 0]],
  },
];

test("a crisis that is over does not set the start of a five-year projection", async () => {
  const [calm, crisis] = [await outcome(place()), await outcome(place({ 2019: 20, 2022: 32 }))];
  expect(Math.abs(crisis.first - calm.first)).toBeLessThan(0.3);
  expect(crisis.kinds).toContain("e0-shock-passed");
});

test("nor is it held for ever by fixed rates", () => {
  const crisis = forecastFixed(fixedInputs(place({ 2019: 20, 2022: 32 }), "A", { to: 2033 }));
  const e0 = crisis.indicators.find(({ indicator, sex }) => indicator === "e0" && sex === "female");
  expect(crisis.remarks.map(({ kind }) => kind)).toContain("e0-shock-passed");
  expect(e0.trajectories.values.at(-1)).toBeCloseTo(59.7, 0);
});

test("a shock in the last year is warned of, and passes on request", async () => {
  const war = place({ 2023: 12 });
  const [stays, passes] = [
    await outcome(war, { step: 1 }),
    await outcome(war, { step: 1, returnToTrend: true }),
  ];
  expect(stays.kinds).toContain("e0-shock-ongoing");
  expect(passes.last - stays.last).toBeGreaterThan(8);
});

test.each([1, 5])(
  "treatment of HIV raises life expectancy without a world fit, in steps of %i",
  async (step) => {
    const plain = await outcome(place(), { step });
    const treated = await outcome(place(), { step, hiv: treatment("A") });
    expect(treated.last - plain.last).toBeGreaterThan(5);
    expect(treated.kinds).toContain("e0-hiv-one-path");
  },
);

test("a location that the HIV file lacks keeps its numbers, and is told so", async () => {
  const other = await outcome(place(), { hiv: treatment("B") });
  expect(other.e0).toEqual((await outcome(place())).e0);
  expect(other.kinds).toContain("hiv-not-in-file");
});

test("a given fit takes new prevalence only if it has the term for HIV", async () => {
  const series = { location: "Z", start: 2013, step: 5, female: [60, 62] };
  const fitOf = (world) => e0Model.fitLocation(series, { world, draws: 50 });
  const hiv = treatment("A");
  await expect(outcome(place(), { hiv, e0Fit: fitOf(e0World()) })).rejects.toThrow(
    /made without HIV/,
  );
  const e0Fit = fitOf(e0World("un", 5, []));
  const [before, after] = [
    await outcome(place(), { e0Fit }),
    await outcome(place(), { e0Fit, hiv }),
  ];
  expect(after.last - before.last).toBeGreaterThan(5);
});
