import { join } from "node:path";
import {
  type ForecastJob,
  type ForecastPlan,
  type JobResult,
  jobCost,
  runForecast,
  splitJob,
} from "@popcast/forecast";
import { sum } from "@popcast/mcmc-core";
import type { Progress } from "../../terminal/progress.ts";
import { withTimeLeft } from "../../terminal/time-left.ts";
import { createGate } from "../../workers/gate.ts";
import { inOrder, type Workers } from "../../workers/pool.ts";
import { type Part, type Writing, writePart } from "../../workers/project-tree.ts";
import type { ProjectFlags } from "./flags.ts";

const REDRAW_MS = 250;

/** Where and how a run's jobs are done. */
export interface Crew {
  readonly workers: Workers;
  /** The bytes of memory that the jobs under way may take together. */
  readonly budget: number;
  /** A folder for their parts. */
  readonly scratch: string;
  readonly progress: Progress;
}

/** Does a plan's jobs, and yields every part of the run in order: the locations', and then the groups'. */
export function partsOf(
  plan: ForecastPlan,
  flags: ProjectFlags,
  { workers, budget, scratch, progress }: Crew,
): AsyncGenerator<Part> {
  const { to, gzip, summariesOnly } = flags;
  const gate = createGate(workers.count, budget);
  let parts = 0;
  const nextPart = (): Writing => ({
    folder: join(scratch, `${parts++}`),
    to,
    gzip,
    summariesOnly,
  });

  async function* inWorkers(whole: readonly ForecastJob[]): AsyncGenerator<JobResult<Part>> {
    const jobs = whole.flatMap((job) => splitJob(job, flags.workers));
    const [{ isTrial }] = jobs;
    const periods = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
    const total = isTrial ? jobs.length : sum(jobs.map((job) => jobCost(job).periods));
    const update = withTimeLeft(progress);
    let done = 0;
    const show = (): void => {
      const { name } = jobs[Math.min(done, jobs.length - 1)].tree.location;
      if (isTrial) update(done, total, "Balancing world migration");
      else update(Atomics.load(periods, 0), total, `Projecting ${name}`);
    };
    const start = (job: ForecastJob): Promise<JobResult<Part>> =>
      gate(jobCost(job).memory, () =>
        workers.run("projectTree", { job, writing: nextPart(), progress: periods }),
      );
    const timer = setInterval(show, REDRAW_MS);
    try {
      show();
      for await (const result of inOrder(workers, jobs, start)) {
        done++;
        show();
        yield result;
      }
    } finally {
      clearInterval(timer);
    }
  }
  return runForecast(plan, {
    keep: (forecasts) => writePart(forecasts, nextPart(), plan.scenarios.length > 0),
    inOrder: inWorkers,
  });
}
