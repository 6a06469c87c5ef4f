import { prepare } from "../projection/prepare.ts";
import type { ForecastJob } from "./job.ts";

/** The job with its base and rates fitted, so that it can be run with one list of `scenarios` after another. */
export function prepareForecastJob(job: ForecastJob): ForecastJob {
  return { ...job, prepared: job.prepared ?? prepare(job.tree.inputs, job.options) };
}
