/**
 * The experiments of Adil (2017) on the UN's 2015 revision, with his medians in brackets.
 * Usage: npm run example -- examples/thesis.ts FOLDER
 */
import { type TfrSpec, tfrModel } from "@popcast/fertility";
import { forecastInputs, forecastTree, type RegionTree, stockInYear } from "@popcast/forecast";
import {
  type Fit,
  parameterLabel,
  quantiles,
  summariseDraws,
  type Trajectories,
  valuesAt,
} from "@popcast/mcmc-core";
import { e0Model } from "@popcast/mortality";
import {
  type E0Series,
  e0Series,
  findLocation,
  findPool,
  type TfrSeries,
  tfrSeries,
} from "@popcast/tables";
import { printTable, readFolder } from "./common.ts";

const GRID = { baseYear: 2015, step: 5 };
const FORECAST = { periods: 17, trajectories: 4000 };
/** The first years of the periods compared. The thesis dates 2015-2020 as 2018. */
const YEARS = [2015, 2045, 2095];

/** Persons in the 1998 census, and his estimate of total fertility in 2010-2015. */
const NATION_1998 = 132_352_000;
const PROVINCES = [
  { name: "Punjab", persons: 73_621_000, tfr: 3.468 },
  { name: "Sindh", persons: 30_440_000, tfr: 3.9 },
  { name: "Khyber Pakhtunkhwa", persons: 17_744_000, tfr: 3.836 },
  { name: "Balochistan", persons: 6_566_000, tfr: 3.586 },
];

const PRINTED = {
  pools: {
    Pakistan: [3.433, 2.376, 1.799],
    "Southern Asia": [3.394, 2.334, 1.861],
    Asia: [3.378, 2.281, 1.935],
    World: [3.381, 2.309, 1.915],
  },
  levels: new Map([
    [1.85, [3.38, 2.32, 1.83]],
    [2, [3.37, 2.32, 1.88]],
    [2.1, [3.38, 2.31, 1.91]],
    [2.2, [3.38, 2.3, 1.93]],
  ]),
  e0: { female: [67.7, 72.14, 78.53], male: [65.65, 68.98, 74.56] },
  /** In millions, in the rows headed 2018 and 2048. */
  population: new Map([
    ["Pakistan", [207.8, 308.4]],
    ["Punjab", [113.9, 167.7]],
    ["Sindh", [46.7, 72]],
    ["Khyber Pakhtunkhwa", [26.5, 40.5]],
    ["Balochistan", [10.1, 15.1]],
  ]),
};

function beside(values: Float64Array, printed: number | undefined, decimals: number): string {
  const ours = quantiles(values, [0.5])[0].toFixed(decimals);
  return printed === undefined ? ours : `${ours} (${printed.toFixed(decimals)})`;
}

function medians(rates: Trajectories, printed: readonly number[], decimals: number): string[] {
  return YEARS.map((year, i) =>
    beside(valuesAt(rates, (year - rates.start) / rates.step), printed[i], decimals),
  );
}

function checked<Spec>(name: string, fit: Fit<Spec>): Fit<Spec> {
  const unconverged = summariseDraws(fit.draws).filter(({ converged }) => !converged);
  if (unconverged.length > 0)
    console.error(`${name} has not converged: ${unconverged.map(parameterLabel).join(", ")}`);
  return fit;
}

const [folder] = process.argv.slice(2);
if (!folder) throw new Error("Give the folder with the tables of World Population Prospects 2015.");
const dataset = readFolder(folder);
const pakistan = findLocation(dataset, "Pakistan");
const inputs = forecastInputs(dataset, pakistan, { to: 2050 });
const periods = YEARS.map((year) => `${year}-${year + GRID.step}`);
const provincialSeries = PROVINCES.map(
  ({ name, tfr }): TfrSeries => ({
    location: name,
    start: 2010,
    step: GRID.step,
    values: [tfr],
    notes: [],
  }),
);

const fits = Object.entries(PRINTED.pools).map(([pool, printed]) => {
  const countries = findPool(dataset, pool).flatMap(
    (country) => tfrSeries(dataset, country, GRID) ?? [],
  );
  const spec = tfrModel.specify([...countries, ...provincialSeries], {
    preset: "adil-2017",
    recovery: "classical",
  });
  const fit = checked(pool, tfrModel.fit(spec));
  return {
    fit,
    row: [pool, ...medians(tfrModel.forecast(fit, "Pakistan", FORECAST).tfr, printed, 2)],
  };
});
printTable(
  "Table 3.2: total fertility by pool, each with the provinces",
  ["pool", ...periods],
  fits.map(({ row }) => row),
);

const tfrFit: Fit<TfrSpec> = fits[fits.length - 1].fit;
printTable(
  "Table 3.3: total fertility by long-run level",
  ["level", ...periods],
  [...PRINTED.levels].map(([level, printed]) => {
    const fit = tfrModel.fitLocation(inputs.tfr as TfrSeries, {
      world: tfrFit,
      recovery: { method: "classical", level },
    });
    return [`${level}`, ...medians(tfrModel.forecast(fit, "Pakistan", FORECAST).tfr, printed, 2)];
  }),
);

const world = findPool(dataset, "World").flatMap(
  (country) => e0Series(dataset, country, GRID) ?? [],
);
const e0Fit = checked(
  "Life expectancy",
  e0Model.fit(e0Model.specify(world, { preset: "adil-2017", nu: 2 })),
);
const priors = { his: e0Fit, "the UN's": e0Model.fitLocation(inputs.e0 as E0Series) };
printTable(
  "Tables 3.6 and 3.7: life expectancy",
  ["priors", "sex", ...periods],
  Object.entries(priors).flatMap(([name, fit]) => {
    const e0 = e0Model.forecast(fit, "Pakistan", FORECAST);
    return (["female", "male"] as const).map((sex) => [
      name,
      sex,
      ...medians(e0[sex], PRINTED.e0[sex], 1),
    ]);
  }),
);

const regions = PROVINCES.map(({ name, persons }, p): RegionTree => {
  const scaled = (counts: number[]): number[] =>
    counts.map((count) => (count * persons) / NATION_1998);
  const { baseYear, step, periods, population } = inputs;
  return {
    location: { name, parent: "Pakistan", aggregate: false },
    inputs: {
      ...{
        location: name,
        baseYear,
        step,
        periods,
        history: [],
        laterTotals: [],
        notes: [],
        warnings: [],
      },
      population: {
        ages: population.ages,
        female: scaled(population.female),
        male: scaled(population.male),
      },
      hasBorrowedAges: true,
      tfr: provincialSeries[p],
    },
    wanted: true,
    contains: [name],
    regions: [],
  };
});
const tree = { location: pakistan, inputs, wanted: true, contains: ["Pakistan"], regions };
printTable(
  "Table 3.9: population in millions",
  ["location", "2020 (his 2018)", "2050 (his 2048)"],
  [...forecastTree(tree, { tfrFit, e0Fit, regions: { rates: "pooled" } })].map(
    ({ forecast: { location, total } }) => [
      location,
      ...[2020, 2050].map((year, i) =>
        beside(
          stockInYear(total, year).map((persons) => persons / 1e6),
          PRINTED.population.get(location)?.[i],
          1,
        ),
      ),
    ],
  ),
);
