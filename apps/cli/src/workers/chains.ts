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
import type { Checkpoint } from "../disk/run/checkpoint.ts";
import type { Progress } from "../terminal/progress.ts";
import type { ChainStretch } from "./advance-chain.ts";
import { inOrder, type Workers } from "./pool.ts";

/** A model's chains, ready to run. */
export interface ChainJob extends Pick<ChainStretch, "model" | "spec"> {
  readonly sampler: Sampler<unknown>;
  readonly plan: Plan;
  /** Where each stretch is saved, and where those of an earlier attempt are found. */
  readonly checkpoint?: Checkpoint;
}

/** A chain after a stretch, with only the draws of that stretch. */
interface Stretch {
  readonly index: number;
  readonly moved: Chain<unknown>;
}

/** Chains run in stretches, which share the workers evenly and move the progress bar. */
const STRETCHES = 10;
/** In iterations. A kill loses at most a stretch of each chain. */
const LONGEST_STRETCH = 2000;

/** Both, one after the other. The buffer of `first` is used if it has room, and otherwise doubled. */
function joined(first: Float64Array, second: Float64Array): Float64Array {
  const length = first.length + second.length;
  const hasRoom = first.buffer.byteLength >= length * first.BYTES_PER_ELEMENT;
  const room = hasRoom ? new Float64Array(first.buffer) : new Float64Array(2 * length);
  if (!hasRoom) room.set(first);
  room.set(second, first.length);
  return room.subarray(0, length);
}

/** `sample` of mcmc-core, with the chains on workers. */
export async function runChains(
  { model, spec, sampler, plan, checkpoint }: ChainJob,
  workers: Workers,
  progress: Progress,
): Promise<{ draws: Draws; iterations: number }> {
  const chains = startChains(sampler, plan);
  const extend = ({ index, moved }: Stretch): void => {
    chains[index] = { ...moved, kept: joined(chains[index].kept, moved.kept) };
  };
  const journal = checkpoint?.journal<Stretch>(JSON.stringify([model, spec, plan]));
  for (const saved of journal?.recover() ?? []) extend(saved);
  const stretch = Math.min(Math.ceil(plan.minIterations / STRETCHES), LONGEST_STRETCH);
  const advance = async (index: number, target: number): Promise<void> => {
    while (chains[index].iteration < target) {
      const chain: Chain<unknown> = { ...chains[index], kept: new Float64Array(0) };
      const until = Math.min(target, chain.iteration + stretch);
      const moved = await workers.run("runStretch", { model, spec, plan, chain, until });
      journal?.add({ index, moved });
      extend({ index, moved });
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
