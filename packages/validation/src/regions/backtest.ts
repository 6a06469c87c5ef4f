import { type ForecastOptions, RECOMMENDED, withRegions } from "@popcast/forecast";
import { checkChoice, checkCount, checkFields, distinctNotes, type Note } from "@popcast/mcmc-core";
import {
  counterpartIn,
  type Dataset,
  findLocation,
  InputError,
  type Location,
  tablesOf,
} from "@popcast/tables";
import { upTo } from "../backtest/setting.ts";
import { type Count, countsOf } from "./counts.ts";
import { type RegionDraws, type RegionJob, runRegionJob } from "./job.ts";
import { note } from "./notes.ts";
import { type RegionOutcome, type RegionScores, scoreRegions } from "./outcome.ts";
import { type Family, planPopulations } from "./populations.ts";
import { backtestTie } from "./ties.ts";

/** Deeper than any table of locations. */
const ALL_LEVELS = 100;

export interface RegionBacktestOptions {
  /** The forecast sees the data up to this year. */
  readonly until: number;
  /** The last year to score. Default 2100. */
  readonly to?: number;
  /** The names or codes of those whose regions are scored. Default: every top-level location that has any. */
  readonly locations?: readonly string[];
  /** How many levels below them the scored regions lie. Default: the lowest. */
  readonly depth?: number;
  /** The later counts, if they are not in the data set. */
  readonly outcomes?: Dataset;
  /** Changes to `RECOMMENDED`. */
  readonly projection?: ForecastOptions & { readonly step?: number };
  /** Whether the nation's migration is forecast by its model (the default), or is the data's own. */
  readonly migration?: "probabilistic" | "given";
  /** Default 1,000. */
  readonly trajectories?: number;
  /** Default 1. */
  readonly seed?: number;
  readonly onProgress?: (done: number, total: number) => void;
}

/** A backtest of regions that has run. */
export interface RegionBacktest {
  readonly until: number;
  readonly outcomes: readonly RegionOutcome[];
  readonly scores: readonly RegionScores[];
  readonly remarks: readonly Note[];
}

/** A backtest of regions whose forecasts are yet to be made. */
export interface RegionBacktestPlan {
  /** For `runRegionJob`. */
  readonly jobs: readonly RegionJob[];
  /** How many regions they forecast. */
  readonly regions: number;
  /** Takes the jobs' results, in their order. */
  score(results: readonly RegionDraws[]): RegionBacktest;
}

function familiesOf(
  dataset: Dataset,
  { locations = [], depth = ALL_LEVELS }: RegionBacktestOptions,
): Family[] {
  const tops =
    locations.length > 0
      ? [...new Set(locations.map((query) => findLocation(dataset, query)))]
      : dataset.locations.filter(({ parent }) => parent === undefined);
  const families = tops.map((top) => {
    const within = withRegions(dataset, top, depth).slice(1);
    const parents = new Set(within.map(({ parent }) => parent));
    return { top, regions: within.filter(({ name }) => !parents.has(name)) };
  });
  const lacking = families.filter(({ regions }) => regions.length === 0);
  if (lacking.length === families.length || (locations.length > 0 && lacking.length > 0))
    throw new InputError(
      `${locations.length > 0 ? `${lacking[0].top.name} has` : "The data have"} no regions. Give each region its parent in the locations table.`,
    );
  return families.filter(({ regions }) => regions.length > 0);
}

function nothingToScore(until: number, to: number): InputError {
  return new InputError(
    `No region has a count after ${until} (up to ${to}), or rates on both sides of it, so there is nothing to score. Give another --until, or the later counts with --outcomes.`,
  );
}

/** `backtestRegions` in parts, for this many workers. The scores do not depend on their number. */
export function planRegionBacktest(
  dataset: Dataset,
  options: RegionBacktestOptions,
  workers: number = 1,
): RegionBacktestPlan {
  checkFields("The data set", dataset, ["locations"]);
  checkFields("The options", options, ["until"]);
  const {
    until,
    to = 2100,
    depth = ALL_LEVELS,
    trajectories = 1000,
    seed = 1,
    outcomes: source = dataset,
  } = options;
  for (const [name, value] of Object.entries({ until, to, depth, trajectories, workers }))
    checkCount(`The option ${name}`, value);
  const families = familiesOf(dataset, options);
  const earlier = upTo(dataset, until);
  const later = (region: Location): Count[] => {
    const location = counterpartIn(source, region);
    return location && tablesOf(source).includes("population")
      ? countsOf(source, location, (year) => year > until && year <= to)
      : [];
  };
  const counted = families.filter(({ regions }) =>
    regions.some((region) => later(region).length > 0),
  );
  const given = Object.entries(options.projection ?? {}).filter(([, value]) => value !== undefined);
  const { migration = "probabilistic" } = options;
  checkChoice("The option migration", migration, ["probabilistic", "given"]);
  const request = {
    ...RECOMMENDED,
    ...Object.fromEntries(given),
    ...(migration === "given" && { migrationFit: undefined }),
    depth,
    trajectories,
    seed,
  };
  const plans = counted.map((family) =>
    planPopulations(family, { earlier, until, later }, request, workers),
  );

  const rates = (["tfr", "e0"] as const).flatMap((rate) =>
    families.flatMap(({ top }) =>
      withRegions(dataset, top, depth - 1).flatMap((parent) => {
        const regions = withRegions(dataset, parent, 1).slice(1);
        if (regions.length === 0 || !tablesOf(dataset).includes(rate)) return [];
        return backtestTie(
          rate,
          parent,
          regions,
          { earlier, all: dataset },
          { until, to, trajectories, seed },
        );
      }),
    ),
  );
  if (plans.length + rates.length === 0) throw nothingToScore(until, to);
  return {
    jobs: plans.flatMap(({ jobs }) => jobs),
    regions: counted.flatMap(({ regions }) => regions).length,
    score(results: readonly RegionDraws[]): RegionBacktest {
      const left = [...results];
      const found = plans.map(({ jobs, score }) => score(left.splice(0, jobs.length)));
      if (rates.length > 0) found.push({ outcomes: rates, remarks: [note("regions-ties-alone")] });
      const outcomes = found.flatMap((one) => one.outcomes);
      if (outcomes.length === 0) throw nothingToScore(until, to);
      return {
        until,
        outcomes,
        scores: scoreRegions(outcomes),
        remarks: distinctNotes(found.flatMap((one) => one.remarks)),
      };
    },
  };
}

/**
 * Forecasts regions from the data up to `until`, and scores them on what followed: their populations
 * beside three baselines, and any rates of their own beside the published tie.
 */
export function backtestRegions(dataset: Dataset, options: RegionBacktestOptions): RegionBacktest {
  const { jobs, regions, score } = planRegionBacktest(dataset, options);
  let done = 0;
  return score(jobs.map((job) => runRegionJob(job, () => options.onProgress?.(++done, regions))));
}
