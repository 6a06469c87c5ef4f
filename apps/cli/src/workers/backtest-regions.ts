import { type RegionDraws, type RegionJob, runRegionJob } from "@popcast/validation";

/** A worker's task. `progress` is shared with the main thread, and counts the regions done. */
export function forecastRegions({
  job,
  progress,
}: {
  readonly job: RegionJob;
  readonly progress: Int32Array;
}): RegionDraws {
  return runRegionJob(job, () => Atomics.add(progress, 0, 1));
}
