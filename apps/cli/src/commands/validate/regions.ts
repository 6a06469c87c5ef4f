import { describeRegionBacktest } from "@popcast/report";
import { csvText, regionTables } from "@popcast/runs";
import { InputError } from "@popcast/tables";
import {
  planRegionBacktest,
  type RegionBacktest,
  type RegionBacktestPlan,
  type RegionDraws,
} from "@popcast/validation";
import { readConfig } from "../../config/read.ts";
import { loadData } from "../../disk/load.ts";
import { loadOutcomes } from "../../disk/outcomes.ts";
import { withRunFolder } from "../../disk/run/folder.ts";
import { stepOf } from "../../flags.ts";
import type { Progress } from "../../terminal/progress.ts";
import { inOrder, withWorkers } from "../../workers/pool.ts";
import { parseUncertainty } from "../project/lists.ts";
import { presentResults } from "../results.ts";
import type { RegionsFlags } from "./regions-command.ts";

const REDRAW_MS = 250;

function backtestOf(
  { jobs, regions, score }: RegionBacktestPlan,
  count: number,
  progress: Progress,
): Promise<RegionBacktest> {
  return withWorkers(
    Math.max(1, Math.min(count, jobs.length)),
    async (workers) => {
      const done = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
      const timer = setInterval(
        () => progress.update(Atomics.load(done, 0), regions, "Forecasting regions"),
        REDRAW_MS,
      );
      const results: RegionDraws[] = [];
      try {
        const running = inOrder(workers, jobs, (job) =>
          workers.run("forecastRegions", { job, progress: done }),
        );
        for await (const result of running) results.push(result);
      } finally {
        clearInterval(timer);
      }
      return score(results);
    },
    { isLong: jobs.length > 0 },
  );
}

/** `popcast validate regions`. */
export async function validateRegions(
  locations: string[],
  flags: RegionsFlags,
  progress: Progress,
): Promise<void> {
  const { data, until, to, depth, trajectories, seed, children, migration } = flags;
  if (data === undefined)
    throw new InputError(
      '"popcast validate regions" needs --data: a folder with regions and their parents.',
    );
  const uncertainty =
    flags.uncertainty === undefined ? undefined : parseUncertainty(flags.uncertainty);
  const { config, inputs: configInputs } = readConfig(flags.config);
  const own = await loadData(data, progress, flags);
  const later =
    flags.outcomes === undefined ? undefined : await loadOutcomes(flags.outcomes, progress, flags);
  const inputs = [...own.inputs, ...(later?.inputs ?? []), ...configInputs];
  const credits = [...new Set([...own.credits, ...(later?.credits ?? [])])];
  const projection = {
    ...config.project,
    ...{ uncertainty, children, regions: config.regions, base: config.base },
    step: flags.step && stepOf(flags),
  };

  await withRunFolder({ ...flags, name: "validate-regions" }, async (folder) => {
    progress.update(0, 1, `Forecasting from ${until}`);
    const options = { until, to, depth, trajectories, seed, locations, projection, migration };
    const plan = planRegionBacktest(
      own.dataset,
      { ...options, outcomes: later?.dataset },
      flags.workers,
    );
    const backtest = await backtestOf(plan, flags.workers, progress);
    const { scores, ages, outcomes } = regionTables(backtest);
    const { report, summary } = describeRegionBacktest(backtest);
    folder.append("outcomes.csv", csvText(outcomes));
    progress.clear();
    await presentResults(
      {
        command: "validate",
        settings: { model: "regions" },
        inputs,
        credits,
        remarks: backtest.remarks,
        tables: ages.rows.length > 0 ? [scores, ages] : [scores],
        figures: [],
        report,
        readable: summary,
      },
      flags,
      folder,
    );
  });
}
