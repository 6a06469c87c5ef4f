/**
 * A bridge over the valleys in one parameter's marginal density, as plain data. The marginal is
 * learned from the mean force in each bin of a grid (Darve and Pohorille 2001).
 */
export interface Bridge {
  readonly lower: number;
  readonly binWidth: number;
  /** For each bin, the total of the forces seen there, and their number. */
  readonly forces: Float64Array;
  readonly visits: Float64Array;
  /** What is added to the log density at each bin's edge. It is linear between, and flat outside. */
  readonly heights: Float64Array;
}

const BINS = 64;
/** A valley is filled to at most this depth in log density. */
const DEEPEST = 6;
/** A mode further than this below the highest is not worth reaching. */
const LOWEST_MODE = 4;
/** The mean force in a bin is shrunk as if this many more visits had found none. */
const PRIOR_VISITS = 10;

/** A bridge of no height over this range. */
export function createBridge(lower: number, upper: number): Bridge {
  return {
    lower,
    binWidth: (upper - lower) / BINS,
    forces: new Float64Array(BINS),
    visits: new Float64Array(BINS),
    heights: new Float64Array(BINS + 1),
  };
}

function binOf({ lower, binWidth }: Bridge, value: number): number {
  return Math.floor((value - lower) / binWidth);
}

/** What the bridge adds to the log density at this value: never negative. */
export function bridgeHeight(bridge: Bridge, value: number): number {
  const { lower, binWidth, heights } = bridge;
  const bin = binOf(bridge, value);
  if (!(bin >= 0 && bin < BINS)) return heights[bin < 0 ? 0 : BINS];
  return heights[bin] + (heights[bin + 1] - heights[bin]) * ((value - lower) / binWidth - bin);
}

/** The derivative of `bridgeHeight`. */
export function bridgeSlope(bridge: Bridge, value: number): number {
  const { binWidth, heights } = bridge;
  const bin = binOf(bridge, value);
  return bin >= 0 && bin < BINS ? (heights[bin + 1] - heights[bin]) / binWidth : 0;
}

/** Notes an unbiased estimate of the slope of the log marginal density at this value. */
export function observeForce(bridge: Bridge, value: number, force: number): void {
  const bin = binOf(bridge, value);
  if (!(bin >= 0 && bin < BINS && Number.isFinite(force))) return;
  bridge.forces[bin] += force;
  bridge.visits[bin]++;
}

/** Keeps only this share of the weight of what has been seen. */
export function discountForces({ forces, visits }: Bridge, share: number): void {
  for (let bin = 0; bin < BINS; bin++) {
    forces[bin] *= share;
    visits[bin] *= share;
  }
}

function logMarginal({ forces, visits, binWidth }: Bridge): Float64Array {
  const profile = new Float64Array(BINS + 1);
  for (let bin = 0; bin < BINS; bin++) {
    profile[bin + 1] = profile[bin] + (binWidth * forces[bin]) / (visits[bin] + PRIOR_VISITS);
  }
  return profile;
}

/** Levels the marginal on all sides of its peak, so that a chain finds whatever other modes it has. */
export function flood(bridge: Bridge): void {
  const profile = logMarginal(bridge);
  const peak = Math.max(...profile);
  bridge.heights.set(profile.map((level) => Math.min(DEEPEST, peak - level)));
}

/** Fills only the valleys between modes, up to the chords that join them. */
export function span(bridge: Bridge): void {
  const profile = logMarginal(bridge);
  const peak = Math.max(...profile);
  const { heights, visits } = bridge;
  heights.fill(0);
  const isKnown = (edge: number): boolean =>
    (visits[edge - 1] ?? 0) + (visits[edge] ?? 0) > PRIOR_VISITS;
  const edges = [...profile.keys()].filter(
    (edge) => isKnown(edge) && profile[edge] > peak - LOWEST_MODE,
  );
  for (const from of edges) {
    for (const to of edges) {
      for (let edge = from + 1; edge < to; edge++) {
        const chord = profile[from] + ((profile[to] - profile[from]) * (edge - from)) / (to - from);
        heights[edge] = Math.max(heights[edge], Math.min(DEEPEST, chord - profile[edge]));
      }
    }
  }
}
