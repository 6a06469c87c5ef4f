import { advanceChain, startChains } from "./chain.ts";
import { nextCheck } from "./convergence.ts";
import { collectDraws, type Draws } from "./draws.ts";
import { planRun, type SampleOptions } from "./plan.ts";
import type { Sampler } from "./sampler.ts";

/**
 * Runs chains until they have converged or reached the cap; `summariseDraws` tells which.
 * To spread chains over workers, or to save them, write this loop with the same parts.
 */
export function sample<State>(sampler: Sampler<State>, options: SampleOptions = {}): Draws {
  const plan = planRun(sampler, options);
  let chains = startChains(sampler, plan);
  for (;;) {
    const until = nextCheck(sampler.parameters, plan, chains);
    if (until === undefined) return collectDraws(sampler.parameters, chains);
    chains = chains.map((chain) => advanceChain(sampler, plan, chain, until));
  }
}
