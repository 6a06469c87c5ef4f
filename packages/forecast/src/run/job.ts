import type { Projection } from "@popcast/population";
import type { Location } from "@popcast/tables";
import type { RegionTree } from "../inputs/tree.ts";
import type { ForecastOptions } from "../options/forecast.ts";
import type { Scenario } from "../options/scenario.ts";
import type { JobHost } from "../projection/host.ts";
import { createMemo } from "../projection/memo.ts";
import { type Prepared, prepare } from "../projection/prepare.ts";
import { ownMigration, type UnbalancedMigration } from "../projection/world-balance.ts";
import { projectTree } from "../regions/forecast-tree.ts";
import type { CountedBase } from "../results/counted.ts";
import type { Forecast } from "../results/forecast.ts";
import { addToGroups, type Group } from "./groups.ts";

/** One location's forecast in a run. */
export interface PlaceForecast {
  readonly location: Location;
  /** Absent for the baseline, which comes before the location's scenarios. */
  readonly scenario?: string;
  readonly forecast: Forecast;
}

/** The work on one top-level location, as plain data that a worker can take. */
export interface ForecastJob {
  readonly tree: RegionTree;
  readonly options: ForecastOptions;
  readonly scenarios: readonly { readonly name: string; readonly changes: Scenario }[];
  /** @internal Locations that are forecast only for the sake of a group. */
  readonly hidden: readonly string[];
  /** @internal */
  readonly groups: readonly Group[];
  /** @internal Whether to stop at the location's own migration, which the world balance needs. */
  readonly isTrial?: boolean;
  /** @internal The base and rates that the trial made. */
  readonly prepared?: Prepared;
  /** @internal For a part of a job: the locations whose forecasts it gives. */
  readonly only?: readonly string[];
}

/** What a job gives back. */
export type JobResult<Kept> =
  | { readonly prepared: Prepared; readonly migration: UnbalancedMigration }
  | {
      readonly kept: Kept;
      /** For the baseline and then each scenario, the sum of each group's members in this tree. */
      readonly groupSums: readonly Map<string, Projection>[];
      /** @internal The counts of the groups' members in this tree, by their names. */
      readonly memberBases?: ReadonlyMap<string, CountedBase>;
    };

/** Does one job of `runForecast`. `keep` must go through all the forecasts, and returns what is wanted of them. */
export function runForecastJob<Kept>(
  job: ForecastJob,
  keep: (forecasts: Iterable<PlaceForecast>) => Kept,
  host?: JobHost,
): JobResult<Kept> {
  const { tree, options, scenarios } = job;
  const { prepared = prepare(tree.inputs, options) } = job;
  if (job.isTrial) return { prepared, migration: ownMigration(prepared, options) };
  const variants = [undefined, ...scenarios];
  const groupSums = variants.map(() => new Map<string, Projection>());
  const groups = job.groups.map(({ name, members }) => ({ name, members: new Set(members) }));
  const hidden = new Set(job.hidden);
  const groupsOf = ({ name }: Location): typeof groups =>
    groups.filter(({ members }) => members.has(name));
  const keepsProjection = (location: Location): boolean => groupsOf(location).length > 0;
  const memberBases = new Map<string, CountedBase>();
  const only = job.only && new Set(job.only);
  const isElsewhere = ({ name }: Location): boolean => only?.has(name) === false;
  const memo = createMemo();
  function* forecasts(): Generator<PlaceForecast> {
    for (const [v, variant] of variants.entries()) {
      const descent = {
        options: { ...options, scenario: variant?.changes },
        memo,
        keepsProjection,
        isElsewhere,
        host,
      };
      for (const { location, forecast, projection } of projectTree(tree, prepared, descent)) {
        if (projection)
          addToGroups(
            groupSums[v],
            groupsOf(location).map(({ name }) => [name, projection]),
          );
        if (projection && forecast.base) memberBases.set(location.name, forecast.base);
        if (!hidden.has(location.name)) yield { location, scenario: variant?.name, forecast };
      }
    }
  }
  return { kept: keep(forecasts()), groupSums, memberBases };
}
