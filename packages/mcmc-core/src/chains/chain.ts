import { type RandomState, randomStream, restoreStream } from "../random/stream.ts";
import type { Plan } from "./plan.ts";
import type { Sampler } from "./sampler.ts";

/** A chain between steps, as plain data. */
export interface Chain<State> {
  /** Iterations completed, warm-up included. */
  readonly iteration: number;
  readonly state: State;
  readonly random: RandomState;
  /** The draws kept so far, one after another. */
  readonly kept: Float64Array;
}

/** The chains of a plan, before their first step. */
export function startChains<State>(sampler: Sampler<State>, plan: Plan): Chain<State>[] {
  return Array.from({ length: plan.chains }, (_, index) => {
    const random = randomStream(plan.seed, plan.purpose, index);
    const state = sampler.init(random);
    return { iteration: 0, state, random: random.save(), kept: new Float64Array(0) };
  });
}

/**
 * Runs a chain on to iteration `until`, appending to `kept`. Pauses do not affect the result.
 * The given chain's state moves into the returned one: do not use the old chain again.
 */
export function advanceChain<State>(
  sampler: Sampler<State>,
  plan: Plan,
  chain: Chain<State>,
  until: number,
): Chain<State> {
  if (until <= chain.iteration) return chain;
  const { warmup, thin } = plan;
  const { state } = chain;
  const random = restoreStream(chain.random);
  const width = sampler.parameters.length;
  const drawsBy = (iteration: number): number =>
    Math.max(0, Math.floor((iteration - warmup) / thin));
  const added = width * (drawsBy(until) - drawsBy(chain.iteration));
  const kept = new Float64Array(chain.kept.length + added);
  kept.set(chain.kept);
  let filled = chain.kept.length;
  for (let iteration = chain.iteration; iteration < until; iteration++) {
    sampler.step(state, random, { iteration, warmup });
    if (iteration >= warmup && (iteration + 1 - warmup) % thin === 0) {
      sampler.record(state, kept.subarray(filled, filled + width));
      filled += width;
    }
  }
  return { iteration: until, state, random: random.save(), kept };
}
