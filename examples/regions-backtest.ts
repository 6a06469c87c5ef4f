/**
 * Backtests the models that tie regions to their nation, given what the nation then did.
 * Usage: npm run example -- examples/regions-backtest.ts REGIONS_FOLDER WPP_FOLDER [YEAR]
 */
import {
  fixedTrajectories,
  mean,
  type Random,
  randomStream,
  summarise,
  type Trajectories,
  valuesAt,
} from "@popcast/mcmc-core";
import { tiedFertility, tiedLifeExpectancy } from "@popcast/population";
import { type Dataset, e0Series, findLocation, type Location, tfrSeries } from "@popcast/tables";
import { printTable, readFolder } from "./common.ts";

const STEP = 5;
const TRAJECTORIES = 2000;

type Rates = Map<number, number>;

interface Model {
  ratesOf(dataset: Dataset, location: Location): Rates;
  /** How a region's rate stands to the nation's, and back. */
  relate(region: number, nation: number): number;
  restore(relation: number, nation: number): number;
  simulate(random: Random, last: number, siblings: number[], nation: Trajectories): Trajectories;
}

const [regionsFolder, worldFolder, cut = "1990"] = process.argv.slice(2);
if (!worldFolder)
  throw new Error("Give the folder of regional tables and that of the UN's tables.");
const grid = { baseYear: Number(cut), step: STEP };
const [regional, world] = [regionsFolder, worldFolder].map(readFolder);

function byYear(start = 0, values: readonly (number | null)[] = []): Rates {
  return new Map(values.flatMap((value, t) => (value === null ? [] : [[start + t * STEP, value]])));
}

const MODELS: Record<string, Model> = {
  "total fertility": {
    ratesOf(dataset: Dataset, location: Location): Rates {
      const series = tfrSeries(dataset, location, grid);
      return byYear(series?.start, series?.values);
    },
    relate: (region: number, nation: number): number => region / nation,
    restore: (scale: number, nation: number): number => scale * nation,
    simulate: (
      random: Random,
      last: number,
      siblings: number[],
      nation: Trajectories,
    ): Trajectories => tiedFertility(random, { last, siblings }, nation),
  },
  "female life expectancy": {
    ratesOf(dataset: Dataset, location: Location): Rates {
      const series = e0Series(dataset, location, grid);
      return byYear(series?.start, series?.female);
    },
    relate: (region: number, nation: number): number => region - nation,
    restore: (gap: number, nation: number): number => gap + nation,
    simulate: (random: Random, last: number, _: number[], nation: Trajectories): Trajectories =>
      tiedLifeExpectancy(random, last, nation),
  },
};

/** For each later observation of each region: its error, and whether each interval held it. */
function outcomes(model: Model, country: Location): number[][] {
  const own = model.ratesOf(regional, country);
  const nation = own.size > 0 ? own : model.ratesOf(world, findLocation(world, `${country.code}`));
  const lastYear = grid.baseYear - STEP;
  const regions = regional.locations
    .filter(({ parent }) => parent === country.name)
    .map((region) => ({ name: region.name, rates: model.ratesOf(regional, region) }))
    .filter(({ rates }) => rates.has(lastYear));
  const siblings = regions.map(({ rates }) =>
    model.relate(rates.get(lastYear) as number, nation.get(lastYear) as number),
  );
  const later = [...nation].filter(([year]) => year > lastYear);
  const path = fixedTrajectories(
    later.map(([, rate]) => rate),
    { start: grid.baseYear, step: STEP, count: TRAJECTORIES },
  );
  return regions.flatMap(({ name, rates }, r) => {
    const simulated = model.simulate(randomStream(1, name), siblings[r], siblings, path);
    return later.flatMap(([year, national], t) => {
      const actual = rates.get(year);
      if (actual === undefined) return [];
      const band = summarise(
        valuesAt(simulated, t).map((relation) => model.restore(relation, national)),
      );
      return [
        [
          Math.abs(band.median - actual),
          Number(actual >= band.lower80 && actual <= band.upper80),
          Number(actual >= band.lower95 && actual <= band.upper95),
        ],
      ];
    });
  });
}

const rows = Object.entries(MODELS).flatMap(([rate, model]) => {
  const countries = regional.locations
    .filter(({ parent }) => !parent)
    .map((country) => [country.name, outcomes(model, country)] as const);
  return [...countries, ["all", countries.flatMap(([, found]) => found)] as const]
    .filter(([, found]) => found.length > 0)
    .map(([name, found]) => {
      const [error, within80, within95] = [0, 1, 2].map((column) =>
        mean(found.map((outcome) => outcome[column])),
      );
      return [
        rate,
        name,
        `${found.length}`,
        error.toFixed(2),
        `${Math.round(100 * within80)} %`,
        `${Math.round(100 * within95)} %`,
      ];
    });
});
printTable(
  `Regional forecasts from ${cut}`,
  ["rate", "country", "observations", "mean error", "within 80 %", "within 95 %"],
  rows,
);
