import { type ForecastRequest, planForecast, STEP, splitJob } from "@popcast/forecast";
import { BadInputError, type Note, quantiles, sum } from "@popcast/mcmc-core";
import type { Dataset, Location } from "@popcast/tables";
import { scoreOutcome } from "../outcome.ts";
import { REGION_BASELINES, type Weights } from "./baselines.ts";
import { bothSexes, type Count, countsOf, GROUPS } from "./counts.ts";
import type { RegionDraws, RegionJob } from "./job.ts";
import { note } from "./notes.ts";
import type { Findings, RegionOutcome } from "./outcome.ts";

const AGE_GROUPS = Array.from({ length: GROUPS }, (_, group) => ({
  age: group * STEP,
  ageSpan: group < GROUPS - 1 ? STEP : undefined,
}));

/** A location, and the regions within it that are scored. */
export interface Family {
  readonly top: Location;
  readonly regions: readonly Location[];
}

/** The data on both sides of the cut-off. */
export interface Sides {
  readonly earlier: Dataset;
  readonly until: number;
  /** A region's counts after the cut-off. */
  later(region: Location): Count[];
}

function medianOf(draws: Float64Array): number {
  return quantiles(draws, [0.5])[0];
}

/** Each region's share, in all and then by age group. */
function sharesOf(weights: readonly Weights[]): number[][] {
  const hasAges = weights.every(({ ages }) => ages);
  const rows = weights.map(({ total, ages = [] }) => [total, ...(hasAges ? ages : [])]);
  const sums = rows[0].map((_, i) => sum(rows.map((row) => row[i])));
  return rows.map((row) => row.map((weight, i) => weight / sums[i]));
}

/** One later year, as all the regions share it. */
interface Year {
  readonly year: number;
  readonly horizon: number;
  /** The regions' sum, if all were counted. */
  readonly observed?: number;
  readonly shares: readonly (readonly [model: string, byRegion: number[][]])[];
}

/** A region's outcomes in a year. Each baseline is given popcast's spread around its own median. */
function scoreYear(
  location: Location,
  r: number,
  count: Count,
  year: Year,
  own: Float64Array[],
  together: { readonly totals: Float64Array; readonly medians: readonly number[] },
): RegionOutcome[] {
  const observed = [count.total, ...(count.ages ? bothSexes(count.ages) : [])];
  const score = (
    indicator: RegionOutcome["indicator"],
    i: number,
    draws: Float64Array,
    whole: number,
  ): RegionOutcome[] => {
    const median = medianOf(draws);
    if (!(observed[i] >= 1 && median > 0)) return [];
    const factors = year.shares.flatMap(([model, shares]) =>
      i < shares[r].length ? [[model, (shares[r][i] * whole) / median] as const] : [],
    );
    return [["popcast", 1] as const, ...factors].map(([model, factor]) => ({
      ...scoreOutcome(
        observed[i],
        draws.map((draw) => draw * factor),
        { relative: true },
      ),
      indicator,
      model,
      location,
      age: i > 0 ? (i - 1) * STEP : undefined,
      year: year.year,
      horizon: year.horizon,
    }));
  };
  const all = year.observed;
  return [
    ...score("population", 0, own[0], together.medians[0]),
    ...(all
      ? score(
          "share",
          0,
          own[0].map((draw, j) => (draw / together.totals[j]) * all),
          all,
        )
      : []),
    ...observed
      .slice(1)
      .flatMap((_, g) => score("population_by_age", g + 1, own[g + 1], together.medians[g + 1])),
  ];
}

/** The outcomes of all regions in a year. */
function scoreFamily(
  regions: readonly Location[],
  counts: readonly Count[][],
  year: Year,
  draws: readonly Float64Array[][],
): RegionOutcome[] {
  // The regions' own sum, since they may leave out a part of their parent.
  const sums = draws[0].map((first, i) =>
    first.map((_, j) => draws.reduce((all, own) => all + own[i][j], 0)),
  );
  const together = { totals: sums[0], medians: sums.map(medianOf) };
  return regions.flatMap((region, r) => {
    const count = counts[r].find((one) => one.year === year.year);
    return count ? scoreYear(region, r, count, year, draws[r], together) : [];
  });
}

/** The jobs that forecast a family from the earlier data, and the scoring of its regions' later counts beside the baselines. */
export function planPopulations(
  { top, regions }: Family,
  { earlier, until, later }: Sides,
  request: ForecastRequest,
  workers: number,
): { jobs: RegionJob[]; score(results: readonly RegionDraws[]): Findings } {
  const counts = regions.map(later);
  const laterYears = [...new Set(counts.flat().map(({ year }) => year))].sort((a, b) => a - b);
  const plan = planForecast(earlier, {
    ...request,
    locations: [top],
    to: laterYears.at(-1),
    ageGroups: AGE_GROUPS,
    store: "totals",
  });
  const [job] = plan.jobs;
  const { baseYear } = job.tree.inputs;
  const pasts = regions.map((region) => countsOf(earlier, region, (year) => year <= baseYear));
  const hasBases = pasts.every((past) => past.at(-1)?.year === baseYear);
  const years = laterYears.map((year): Year => {
    const totals = counts.flatMap((own) => own.find((one) => one.year === year)?.total ?? []);
    const shares = Object.entries(hasBases ? REGION_BASELINES : {}).flatMap(([model, baseline]) => {
      const weights = baseline(pasts, year - baseYear);
      return weights ? [[model, sharesOf(weights)] as const] : [];
    });
    return {
      year,
      horizon: year - baseYear,
      shares,
      observed: totals.length === regions.length ? sum(totals) : undefined,
    };
  });
  const absent = Object.keys(REGION_BASELINES).filter(
    (model) => !years[0].shares.some(([name]) => name === model),
  );
  const remarks: Note[] = [
    note("regions-shipped-models", { until }),
    note("regions-baselines"),
    ...absent.map((baseline) => ({
      ...note("regions-baseline-absent", { baseline }),
      place: top.name,
    })),
  ];

  const names = regions.map(({ name }) => name);
  return {
    jobs: splitJob(job, workers).map((forecast) => ({
      forecast,
      regions: names,
      years: laterYears,
    })),
    score(results: readonly RegionDraws[]): Findings {
      const byName = new Map(results.flatMap(({ draws }) => [...draws]));
      const draws = names.map((name) => {
        const own = byName.get(name);
        if (!own)
          throw new BadInputError(`The results lack ${name}. Give that of every job, in order.`);
        return own;
      });
      return {
        outcomes: years.flatMap((year, t) =>
          scoreFamily(
            regions,
            counts,
            year,
            draws.map((own) => own[t]),
          ),
        ),
        remarks: [...remarks, ...results.flatMap(({ warnings }) => warnings)],
      };
    },
  };
}
