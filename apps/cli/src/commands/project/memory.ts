import { totalmem } from "node:os";
import { type ForecastPlan, jobCost, splitJob } from "@popcast/forecast";
import { sum } from "@popcast/mcmc-core";
import { InputError } from "@popcast/tables";
import type { ProjectFlags } from "./flags.ts";

const GB = 1e9;
/** The process with its data, and each thread before it starts a job. */
const PROCESS = 0.3 * GB;
const THREAD = 0.12 * GB;
/** What a place's tables and charts take while the report is made, beside what each of its periods adds. */
const PLACE = 100e3;
const PLACE_PERIOD = 5e3;
/** Unless `--memory` says more, jobs run side by side only within this much for each worker. */
const PER_WORKER = 1.75 * GB;
/** The share of the machine's memory that is left to the system. */
const RESERVED = 0.15;
/** Fewer would give no useful interval, so they are not advised. */
const FEWEST_TRAJECTORIES = 50;

/** How a run shares out the memory. */
export interface MemoryPlan {
  readonly workers: number;
  /** The bytes that the jobs under way may take together. */
  readonly budget: number;
}

/** A container or a batch job may be allowed less than the machine has. */
function machineMemory(): number {
  return Math.min(totalmem(), process.constrainedMemory() || Infinity) * (1 - RESERVED);
}

/** Balancing the world keeps every country's rates and base between its two passes. */
function heldMemory({ jobs, balancesWorld }: ForecastPlan): number {
  return balancesWorld ? sum(jobs.map((job) => jobCost(job).prepared)) : 0;
}

/** The least that a run needs: for its largest job on one worker, and for its report. */
function needs(
  plan: ForecastPlan,
  workers: number,
): { jobs: number; report: number; parts: number } {
  const costs = plan.jobs.flatMap((job) => splitJob(job, workers)).map(jobCost);
  const largest = costs.reduce((most, { memory }) => Math.max(most, memory), 0);
  const described = costs.map(({ places, periods }) => PLACE * places + PLACE_PERIOD * periods);
  return {
    jobs: PROCESS + THREAD + heldMemory(plan) + largest,
    report: PROCESS + sum(described),
    parts: costs.length,
  };
}

/** About the most trajectories that would fit, to two digits; 0 if hardly any would. */
function mostTrajectories(plan: ForecastPlan, flags: ProjectFlags, limit: number): number {
  const twoDigits = (count: number): number => {
    const unit = 10 ** Math.floor(Math.log10(count) - 1);
    return unit * Math.floor(count / unit);
  };
  for (let count = flags.trajectories; count >= FEWEST_TRAJECTORIES; ) {
    const jobs = plan.jobs.map((job) => ({
      ...job,
      options: { ...job.options, trajectories: count },
    }));
    const need = needs({ ...plan, jobs }, flags.workers).jobs;
    if (need <= limit) return count;
    // Only a part of the need falls with the trajectories, so this never goes much too far.
    count = twoDigits(count * Math.min(0.98, limit / need));
  }
  return 0;
}

function gigabytes(bytes: number, round: (tenths: number) => number): string {
  return `${round((10 * bytes) / GB) / 10} GB`;
}

function refusal(plan: ForecastPlan, flags: ProjectFlags, limit: number): InputError {
  const { jobs, report } = needs(plan, flags.workers);
  const need = gigabytes(Math.max(jobs, report), Math.ceil);
  const has = flags.memory === undefined ? "this machine can give it" : "--memory allows";
  const most = report > limit ? 0 : mostTrajectories(plan, flags, limit);
  const remedy =
    most > 0
      ? `It would fit with --trajectories ${most}.`
      : "Split it into runs of fewer places, such as one for each province.";
  return new InputError(
    `This run needs about ${need} of memory, and ${has} ${gigabytes(limit, Math.floor)}. ${remedy} To try it anyway, add --memory ${Number.parseFloat(need)}.`,
  );
}

/** Refuses a run that cannot fit, before any time is spent on it. */
export function planMemory(plan: ForecastPlan, flags: ProjectFlags): MemoryPlan {
  const limit = flags.memory === undefined ? machineMemory() : flags.memory * GB;
  const least = needs(plan, flags.workers);
  if (Math.max(least.jobs, least.report) > limit) throw refusal(plan, flags, limit);
  const affordable = 1 + Math.floor((limit - least.jobs) / THREAD);
  const workers = Math.min(flags.workers, least.parts, affordable);
  const held = heldMemory(plan);
  const wanted = flags.memory === undefined ? held + PER_WORKER * workers : Infinity;
  return { workers, budget: Math.min(limit, wanted) - PROCESS - THREAD * workers - held };
}
