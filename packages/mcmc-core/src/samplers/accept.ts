import type { Random } from "../random/stream.ts";

/** The Metropolis-Hastings probability of moving. A NaN ratio rejects. */
export function acceptanceProbability(logRatio: number): number {
  if (Number.isNaN(logRatio)) return 0;
  return logRatio >= 0 ? 1 : Math.exp(logRatio);
}

/** The Metropolis-Hastings decision. A NaN ratio rejects. */
export function accepts(random: Random, logRatio: number): boolean {
  return random.uniform() < acceptanceProbability(logRatio);
}
