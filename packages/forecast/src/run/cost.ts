import { sum } from "@popcast/mcmc-core";
import { nodesOf, type RegionTree } from "../inputs/tree.ts";
import { DEFAULT_TRAJECTORIES, hasIntervals } from "../options/forecast.ts";
import { hasMortality } from "../rates/mortality/life-tables.ts";
import { OLDEST_AGE } from "../rates/mortality/mortality.ts";
import type { ForecastJob } from "./job.ts";

/** What a job will take. */
export interface JobCost {
  /** The forecasts that it gives, not counting scenarios'. */
  readonly places: number;
  /** The periods of places that it will report to `JobHost.advanced`. */
  readonly periods: number;
  /** The most memory that it will hold at once, in bytes, with `store: "totals"` and a shelf. An estimate. */
  readonly memory: number;
  /** The bytes of its base and rates, which a balance of the world's migration holds for all countries at once. */
  readonly prepared: number;
}

/** A place's arrays: how many by age and sex, and how many series over the periods. */
interface Arrays {
  readonly byAge: number;
  readonly series: number;
}

const TOP: Arrays = { byAge: 12, series: 24 };
const PREPARED: Arrays = { byAge: 1, series: 9 };
const REGION: Arrays = { byAge: 1.15, series: 2.5 };
/** What a region has beyond those, if it is divided in turn, or has mortality data. */
const DIVIDED: Arrays = { byAge: 3.3, series: 0 };
const OWN_MORTALITY: Arrays = { byAge: 2, series: 2 };
/** The series that are stored of every place. */
const STORED = 7;
/** The bytes of a place's summaries in one period, and of a table of survival in single years. */
const SUMMARIES = 6000;
const SURVIVAL_TABLE = 6e6;

export function trajectoriesOf({ options }: ForecastJob): number {
  return hasIntervals(options) ? (options.trajectories ?? DEFAULT_TRAJECTORIES) : 1;
}

/** The places, work and memory of a job, known before it starts. */
export function jobCost(job: ForecastJob): JobCost {
  const { tree, scenarios, groups, options } = job;
  const { periods, step } = tree.inputs;
  const row = trajectoriesOf(job) * Float64Array.BYTES_PER_ELEMENT;
  const bytes = ({ byAge, series }: Arrays): number =>
    row * (byAge * 2 * (OLDEST_AGE / step + 1) + series * periods);
  const ofRegion = ({ inputs, regions }: RegionTree): number =>
    bytes(REGION) +
    SUMMARIES * periods +
    (regions.length > 0 ? bytes(DIVIDED) : 0) +
    (hasMortality(inputs) ? bytes(OWN_MORTALITY) + SURVIVAL_TABLE / step ** 2 : 0);
  // While a region's own regions advance, its family is held twice: as it ended, and as it is replayed.
  const below = ({ regions }: RegionTree): number => {
    const family = sum(regions.map(ofRegion));
    const deeper = regions.filter((region) => region.regions.length > 0).map(below);
    return family + (deeper.length > 0 ? family + Math.max(...deeper) : 0);
  };
  const only = job.only && new Set(job.only);
  const places = nodesOf(tree).filter(
    ({ wanted, location }) => wanted && (only?.has(location.name) ?? true),
  );
  const variants = 1 + scenarios.length;
  const chosen = Array.isArray(options.ageGroups) ? options.ageGroups.length : 0;
  const baselines = scenarios.length > 0 ? places.length * (STORED + chosen) : 0;
  const members = new Set(groups.flatMap((group) => group.members));
  const summed = places.filter(({ location }) => members.has(location.name)).length;
  const projections = summed > 0 ? summed + (groups.length + 1) * variants : 0;
  return {
    places: places.length,
    periods: places.length * periods * variants,
    memory:
      bytes(TOP) * (tree.regions.length > 0 ? 2 : 1) +
      below(tree) +
      bytes({ byAge: projections * periods, series: baselines + chosen }),
    prepared: bytes(PREPARED),
  };
}
