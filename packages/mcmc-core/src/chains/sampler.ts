import type { Random } from "../random/stream.ts";

/** A quantity that a sampler records at each draw. */
export interface Parameter {
  readonly name: string;
  /** Absent at the top (world) level of a hierarchy. */
  readonly location?: string;
  /** Whether the stopping rule checks this quantity of a location. It checks all at top level. */
  readonly watched?: boolean;
}

/** Where a chain stands. A sampler may tune itself only while `iteration < warmup`. */
export interface Clock {
  /** Iterations completed before this one. */
  readonly iteration: number;
  readonly warmup: number;
}

/** How long to run each chain, in iterations. */
export interface Schedule {
  /** Iterations of tuning, which are discarded. */
  readonly warmup: number;
  /** One iteration in this many is kept after warm-up. */
  readonly thin: number;
  /** The iteration at which convergence is first checked. */
  readonly minIterations: number;
  /** The iteration at which a run stops even though it has not converged. */
  readonly maxIterations: number;
}

/**
 * A Markov chain, as a state and a step. The state is plain data (numbers, arrays, typed arrays)
 * and holds all that one step passes to the next, tuning included, so a chain can move to a worker
 * or a file and continue exactly.
 */
export interface Sampler<State> {
  readonly parameters: readonly Parameter[];
  /** Defaults that suit this sampler. */
  readonly schedule?: Partial<Schedule>;
  /** A starting state. Disperse it, so that R-hat can tell when chains disagree. */
  init(random: Random): State;
  /** Moves the state, in place. */
  step(state: State, random: Random, clock: Clock): void;
  /** Writes the current value of each parameter. */
  record(state: State, values: Float64Array): void;
}
