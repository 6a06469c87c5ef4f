import { CholeskyDecomposition, Matrix } from "ml-matrix";
import type { Clock } from "../chains/sampler.ts";
import { normal } from "../random/draws.ts";
import type { Random } from "../random/stream.ts";

/** A Gaussian random-walk proposal that learns its shape and size, as plain data. */
export interface Proposal {
  /** The lower Cholesky factor of the shape, by rows. */
  readonly factor: Float64Array;
  scale: number;
  /** Positions seen since the shape was last set: their number, mean and sums of products. */
  seen: number;
  readonly centre: Float64Array;
  readonly scatter: Float64Array;
  /** How many positions to see before the shape is set again. */
  window: number;
}

/** A proposal for a block of parameters with roughly these standard deviations. */
export function createProposal(sds: ArrayLike<number>): Proposal {
  const size = sds.length;
  const factor = new Float64Array(size * size);
  for (let i = 0; i < size; i++) factor[i * size + i] = sds[i];
  return {
    factor,
    scale: 2.38 / Math.sqrt(size),
    seen: 0,
    centre: new Float64Array(size),
    scatter: new Float64Array(size * size),
    window: 20 + 10 * size,
  };
}

/** Writes a symmetric step from `position` into `candidate`. */
export function propose(
  random: Random,
  { factor, scale, centre }: Proposal,
  position: Float64Array,
  candidate: Float64Array,
): void {
  const size = centre.length;
  for (let i = 0; i < size; i++) candidate[i] = position[i];
  for (let j = 0; j < size; j++) {
    const z = normal(random, 0, scale);
    for (let i = j; i < size; i++) candidate[i] += factor[i * size + j] * z;
  }
}

/** The present shape counts as this many positions, which keeps the next one positive definite. */
const PRIOR_WEIGHT = 5;

function reshape(proposal: Proposal): void {
  const { factor, centre, scatter, seen, scale } = proposal;
  const size = centre.length;
  const best = 2.38 / Math.sqrt(size);
  const present = Matrix.from1DArray(size, size, factor).mul(scale / best);
  const covariance = present.mmul(present.transpose()).mul(PRIOR_WEIGHT);
  covariance.add(Matrix.from1DArray(size, size, scatter)).div(seen + PRIOR_WEIGHT);
  const cholesky = new CholeskyDecomposition(covariance.add(covariance.transpose()).div(2));
  if (cholesky.isPositiveDefinite()) {
    factor.set(cholesky.lowerTriangularMatrix.to1DArray());
    proposal.scale = best;
  }
  proposal.seen = 0;
  proposal.window *= 2;
  centre.fill(0);
  scatter.fill(0);
}

/**
 * Learns from the position after a step and that step's acceptance probability: the shape from
 * windows of doubling length (after Haario et al. 2001), and the size by stochastic approximation.
 * Does nothing once warm-up is over.
 */
export function adaptProposal(
  proposal: Proposal,
  position: Float64Array,
  acceptance: number,
  { iteration, warmup }: Clock,
): void {
  if (iteration >= warmup) return;
  const { centre, scatter } = proposal;
  const size = centre.length;
  const seen = ++proposal.seen;
  const target = 0.234 + 0.206 / size;
  proposal.scale *= Math.exp((acceptance - target) / seen ** 0.6);
  for (let i = 0; i < size; i++) {
    const weighted = ((position[i] - centre[i]) * (seen - 1)) / seen;
    for (let j = 0; j < size; j++) scatter[i * size + j] += weighted * (position[j] - centre[j]);
  }
  for (let i = 0; i < size; i++) centre[i] += (position[i] - centre[i]) / seen;
  // The last window runs on to the final stretch of warm-up, which settles the size alone.
  const lastReshape = Math.floor(0.85 * warmup);
  const due =
    iteration === lastReshape
      ? 2 * seen >= proposal.window
      : seen >= proposal.window && iteration + 2 * proposal.window <= lastReshape;
  if (due) reshape(proposal);
}
