import type { History } from "../tfr/phases.ts";
import { yearOf } from "../tfr/series.ts";
import type { Bounds, TfrConstants } from "../tfr/settings.ts";
import type { DeclineWorld, NOISE } from "./parameters.ts";
import { type StepColumns, stepColumns } from "./simd/columns.ts";

/** The kinds of step: ordinary, leaving a period before 1975, and leaving τ. */
export const ORDINARY = 0;
export const NOISY = 1;
export const ONSET = 2;

/** Every location's phase II steps, end to end. */
export interface DeclineSteps extends StepColumns {
  readonly constants: TfrConstants;
  /** What is known of each location's U. */
  readonly startLevels: readonly Bounds[];
  /** Location `c` has the steps from `offsets[c]` up to `offsets[c + 1]`. */
  readonly offsets: Int32Array;
  /** f[t] − f[t+1]. */
  readonly fall: Float64Array;
  /** The fall on the step before; 0 on a location's first. */
  readonly fallBefore: Float64Array;
  readonly kind: Uint8Array;
  /** For each kind, the indices of its steps in order of level. */
  readonly byKind: readonly Int32Array[];
  /** Workspace of the gradient. */
  readonly pulls: Float64Array;
  /** φ, the share of each error that is repeated in the next step; 0 in five-year steps. */
  lag: number;
  /** θ, the share of each shock that is repeated in the next step; 0 in the UN's model. */
  carry: number;
  /** ν, the degrees of freedom of the shocks; 0 stands for the UN's normal errors, with no carry. */
  freedom: number;
  /** How far the mean of each location's d* lies from χ; 0 in the UN's model. */
  readonly paceShift: Float64Array;
}

/** The kind of the step that leaves period `t`, which may lie beyond the data. */
export function kindOfStep(history: History, t: number, constants: TfrConstants): number {
  if (t === history.declineStart) return ONSET;
  return yearOf(history, t) + history.step / 2 < constants.noisyUntil ? NOISY : ORDINARY;
}

/** Gathers the steps from the start of each decline up to its recovery. */
export function declineSteps(histories: readonly History[], constants: TfrConstants): DeclineSteps {
  const offsets = new Int32Array(histories.length + 1);
  const level: number[] = [];
  const fall: number[] = [];
  const fallBefore: number[] = [];
  const kind: number[] = [];
  histories.forEach((history, c) => {
    const { values, firstModelled, recoveryStart = values.length - 1 } = history;
    for (let t = firstModelled; t < recoveryStart; t++) {
      level.push(values[t]);
      fall.push(values[t] - values[t + 1]);
      fallBefore.push(t === firstModelled ? 0 : values[t - 1] - values[t]);
      kind.push(kindOfStep(history, t, constants));
    }
    offsets[c + 1] = level.length;
  });
  const columns = stepColumns(level.length, constants.declineStopsAt);
  columns.level.set(level);
  return {
    ...columns,
    constants,
    startLevels: histories.map((history) => history.startLevel),
    offsets,
    fall: Float64Array.from(fall),
    fallBefore: Float64Array.from(fallBefore),
    kind: Uint8Array.from(kind),
    byKind: [ORDINARY, NOISY, ONSET].map((wanted) =>
      Int32Array.from(kind.keys())
        .filter((i) => kind[i] === wanted)
        .sort((i, j) => level[i] - level[j]),
    ),
    pulls: new Float64Array(level.length),
    lag: 0,
    carry: 0,
    freedom: 0,
    paceShift: new Float64Array(histories.length),
  };
}

export type Noise = Pick<DeclineWorld, (typeof NOISE)[number]>;

/** s(f): the standard deviation of a step from this level, other than the one leaving τ. */
export function errorSd(tfr: number, kind: number, noise: Noise, leastSd: number): number {
  const sd = noise.sigma0 + (tfr - noise.S) * (tfr > noise.S ? -noise.a : noise.b);
  return (kind === NOISY ? noise.c1975 : 1) * Math.max(sd, leastSd);
}

/** Sets each step's target and weight for this world level. */
export function weighSteps(steps: DeclineSteps, world: DeclineWorld): void {
  const { level, fall, fallBefore, kind, target, weight, constants } = steps;
  const { phi = 0 } = world;
  steps.lag = phi;
  for (let i = 0; i < level.length; i++) {
    const onset = kind[i] === ONSET;
    const sd = onset ? world.s_tau : errorSd(level[i], kind[i], world, constants.leastSd);
    target[i] = onset ? fall[i] + world.m_tau : fall[i] - phi * fallBefore[i];
    weight[i] = 1 / (sd * sd);
  }
}

/** Puts another path of a lone location into its steps, which leave the periods from `first` on. */
export function retraceSteps(
  { level, fall, fallBefore }: DeclineSteps,
  path: ArrayLike<number>,
  first: number,
): void {
  for (let i = 0; i < level.length; i++) {
    level[i] = path[first + i];
    fall[i] = path[first + i] - path[first + i + 1];
    fallBefore[i] = i === 0 ? 0 : fall[i - 1];
  }
}
