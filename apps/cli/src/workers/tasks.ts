import { summariseDraws } from "@popcast/mcmc-core";
import { runBacktestJob } from "@popcast/validation";
import { runStretch } from "./advance-chain.ts";
import { forecastRegions } from "./backtest-regions.ts";
import { forecastRates } from "./forecast-rates.ts";
import { projectTree } from "./project-tree.ts";

/** What a worker can do. Each task takes and returns plain data. */
const TASKS = {
  runStretch,
  summariseDraws,
  forecastRates,
  projectTree,
  runBacktestJob,
  forecastRegions,
};

export type TaskName = keyof typeof TASKS;
export type TaskInput<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>[0];
export type TaskOutput<Name extends TaskName> = ReturnType<(typeof TASKS)[Name]>;

export function runTask<Name extends TaskName>(
  name: Name,
  input: TaskInput<Name>,
): TaskOutput<Name> {
  return (TASKS[name] as (input: TaskInput<Name>) => TaskOutput<Name>)(input);
}
