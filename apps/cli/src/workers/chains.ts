import {
  type Chain,
  collectDraws,
  type Draws,
  nextCheck,
  type ParameterSummary,
  type Plan,
  type Sampler,
  startChains,
} from "@popcast/mcmc-core";
import type { ModelName, Spec } from "../models.ts";
import type { Progress } from "../output/progress.ts";
import { inOrder, type Workers } from "./pool.ts";

/** A model's chains, ready to run. */
export interface ChainJob {
  readonly model: ModelName;
  readonly spec: Spec;
  readonly sampler: Sampler<unknown>;
  readonly plan: Plan;
}

/** Chains run in stretches, which share the workers evenly and move the progress bar. */
const STRETCHES = 10;

function joined(first: Float64Array, second: Float64Array): Float64Array {
  const both = new Float64Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}

/** `sample` of mcmc-core, with the chains on workers. */
export async function runChains(
  { model, spec, sampler, plan }: ChainJob,
  workers: Workers,
  progress: Progress,
): Promise<{ draws: Draws; iterations: number }> {
  const chains = startChains(sampler, plan);
  const stretch = Math.ceil(plan.minIterations / STRETCHES);
  const advance = async (index: number, target: number): Promise<void> => {
    while (chains[index].iteration < target) {
      const { kept, ...rest } = chains[index];
      const chain: Chain<unknown> = { ...rest, kept: new Float64Array(0) };
      const until = Math.min(target, chain.iteration + stretch);
      const moved = await workers.run("runStretch", { model, spec, plan, chain, until });
      chains[index] = { ...moved, kept: joined(kept, moved.kept) };
      const done = chains.reduce((sum, { iteration }) => sum + iteration, 0);
      const verb = target > plan.minIterations ? "Not yet converged: sampling on" : "Sampling";
      progress.update(done, target * chains.length, `${verb} to iteration ${target}`);
    }
  };
  for (;;) {
    const target = nextCheck(sampler.parameters, plan, chains);
    if (target === undefined)
      return { draws: collectDraws(sampler.parameters, chains), iterations: chains[0].iteration };
    await Promise.all(chains.map((_, index) => advance(index, target)));
  }
}

/** Parameters diagnosed in one task. */
const BATCH = 64;

/** `summariseDraws` of mcmc-core, on workers. */
export async function diagnose(
  draws: Draws,
  workers: Workers,
  progress: Progress,
): Promise<ParameterSummary[]> {
  const { parameters, chains, length, values } = draws;
  const starts = parameters.flatMap((_, index) => (index % BATCH === 0 ? [index] : []));
  const batches = inOrder(workers, starts, (start) =>
    workers.run("summariseDraws", {
      ...draws,
      parameters: parameters.slice(start, start + BATCH),
      values: values.slice(start * chains * length, (start + BATCH) * chains * length),
    }),
  );
  const summaries: ParameterSummary[] = [];
  for await (const batch of batches) {
    summaries.push(...batch);
    progress.update(summaries.length, parameters.length, "Checking convergence");
  }
  return summaries;
}
