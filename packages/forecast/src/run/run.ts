import type { Projection } from "@popcast/population";
import { forecastGroup } from "../projection/group.ts";
import { balanceWorld, type UnbalancedMigration } from "../projection/world-balance.ts";
import { type CountedBase, sumOfBases } from "../results/counted.ts";
import { addToGroups } from "./groups.ts";
import { type ForecastJob, type JobResult, type PlaceForecast, runForecastJob } from "./job.ts";
import type { ForecastPlan } from "./plan.ts";

/** How a run's work is done, and what is kept of it. */
export interface ForecastRunner<Kept> {
  /**
   * Goes through the forecasts of one top-level location and its regions, or of one group, and
   * returns what is wanted of them. Letting each go keeps the memory small.
   */
  keep(forecasts: Iterable<PlaceForecast>): Kept;
  /** Calls `runForecastJob(job, keep)` for each job, in workers for instance, and gives the results in order. */
  inOrder?(jobs: readonly ForecastJob[]): AsyncIterable<JobResult<Kept>>;
}

function* oneByOne<Kept>(
  jobs: readonly ForecastJob[],
  { keep }: ForecastRunner<Kept>,
): Generator<JobResult<Kept>> {
  for (const job of jobs) yield runForecastJob(job, keep);
}

/** The jobs with each country's rates made, and its net migrants balanced over the world. */
async function balanced<Kept>(
  jobs: readonly ForecastJob[],
  runner: ForecastRunner<Kept>,
): Promise<ForecastJob[]> {
  const trials = jobs.map((job) => ({ ...job, tree: { ...job.tree, regions: [] }, isTrial: true }));
  const countries: UnbalancedMigration[] = [];
  const ready: ForecastJob[] = [];
  for await (const result of runner.inOrder?.(trials) ?? oneByOne(trials, runner)) {
    if (!("prepared" in result)) throw new Error("A trial of migration gave a forecast.");
    countries.push(result.migration);
    ready.push({ ...jobs[ready.length], prepared: result.prepared });
  }
  return balanceWorld(countries).map((netMigrants, i) => ({
    ...ready[i],
    options: { ...ready[i].options, netMigrants },
  }));
}

/** Runs a plan. Yields what is kept of each top-level location in order, and then of each group. */
export async function* runForecast<Kept>(
  plan: ForecastPlan,
  runner: ForecastRunner<Kept>,
): AsyncGenerator<Kept> {
  const jobs = plan.balancesWorld ? await balanced(plan.jobs, runner) : plan.jobs;
  const variants = [undefined, ...plan.scenarios];
  const sums = variants.map(() => new Map<string, Projection>());
  const bases = new Map<string, CountedBase>();
  for await (const result of runner.inOrder?.(jobs) ?? oneByOne(jobs, runner)) {
    if (!("kept" in result)) throw new Error("A forecast stopped at its trial of migration.");
    for (const [v, parts] of result.groupSums.entries()) addToGroups(sums[v], parts);
    for (const [member, base] of result.memberBases ?? []) bases.set(member, base);
    yield result.kept;
  }
  for (const { name, code, members } of plan.groups) {
    const { options } = jobs[0];
    const counts = members.map((member) => bases.get(member));
    const base = counts.every((one) => one !== undefined) ? sumOfBases(counts) : undefined;
    yield runner.keep(
      variants.map((scenario, v) => {
        const sum = sums[v].get(name) as Projection;
        const forecast = { ...forecastGroup(name, sum, members, options), base };
        return { location: { name, code, aggregate: true }, scenario, forecast };
      }),
    );
  }
}
