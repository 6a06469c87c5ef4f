import type { Clock } from "../chains/sampler.ts";
import { type Bridge, createBridge, discountForces, flood, span } from "./bridge.ts";
import { createMetric, type Metric, updateMetric } from "./metric.ts";

export interface HamiltonianOptions {
  /** A rough standard deviation of each shared parameter given all else. Too small is harmless. */
  readonly sharedScales: ArrayLike<number>;
  readonly groups: number;
  /** How many parameters each group has. They should be on a scale of about 1. */
  readonly groupSize: number;
  /** The mean length of a trajectory, in conditional standard deviations. Default 3. */
  readonly duration?: number;
  /** A range of the first shared parameter in which to look for several modes, and bridge them. */
  readonly bridge?: readonly [lower: number, upper: number];
}

/** What `hamiltonianStep` learns in warm-up, as plain data. */
export interface Hamiltonian {
  readonly duration: number;
  readonly metric: Metric;
  readonly bridge: Bridge | undefined;
  stepSize: number;
  /** Trajectories since the step size last started to adapt afresh. */
  trials: number;
}

/**
 * Shares of warm-up. Until the first, the caller's other moves bring the chain in from its start;
 * until the second, gradients are only observed. The metric is set at each share but the first.
 */
const STAGES = [0.07, 0.15, 0.25, 0.4, 0.8];
const TARGET_ACCEPTANCE = 0.7;
/** Longer steps, which only a small model could take, would blur the forces that shape a bridge. */
const LONGEST_STEP = 0.5;
/** The share of its evidence that a bridge keeps when the metric, and so the force, changes. */
const FORCES_KEPT = 0.2;
/** The last stage adjusts the step size as gently as if it had made this many trials. */
const SETTLED_TRIALS = 15;

/** The tuning of a chain that has not yet started. */
export function createHamiltonian(options: HamiltonianOptions): Hamiltonian {
  const { sharedScales, groups, groupSize, duration = 3, bridge } = options;
  return {
    duration,
    metric: createMetric(sharedScales, groups, groupSize),
    bridge: bridge && createBridge(...bridge),
    stepSize: 0.1,
    trials: 0,
  };
}

function stageEnds({ warmup }: Clock): number[] {
  return STAGES.map((share) => Math.ceil(share * warmup));
}

/** What a step at this point of a run does. */
export function stageAt(clock: Clock): { learns: boolean; moves: boolean } {
  const ends = stageEnds(clock);
  const { iteration } = clock;
  return {
    learns: iteration >= ends[0] && iteration < ends[ends.length - 1],
    moves: iteration >= ends[1],
  };
}

/** Learns from a step's acceptance probability, if it moved. Does nothing once warm-up is over. */
export function tune(tuning: Hamiltonian, clock: Clock, acceptance?: number): void {
  if (clock.iteration >= clock.warmup) return;
  const { metric, bridge } = tuning;
  if (acceptance !== undefined) {
    const change = (acceptance - TARGET_ACCEPTANCE) / (++tuning.trials + 5) ** 0.7;
    tuning.stepSize = Math.min(LONGEST_STEP, tuning.stepSize * Math.exp(change));
  }
  const ends = stageEnds(clock);
  const done = clock.iteration + 1;
  const settled = done >= ends[ends.length - 1];
  if (ends.includes(done, 1)) {
    updateMetric(metric);
    tuning.trials = settled ? SETTLED_TRIALS : 0;
    if (bridge && !settled) discountForces(bridge, FORCES_KEPT);
  }
  if (bridge) (settled ? span : flood)(bridge);
}
