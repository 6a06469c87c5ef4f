import { logNormalMass } from "@popcast/mcmc-core";
import type { Hierarchy } from "./hierarchy.ts";
import {
  FALL_WIDTH,
  PLATEAU,
  RISE_START,
  RISE_WIDTH,
  WORLD_LOG_SD,
  WORLD_MEAN,
  WORLD_SIZE,
} from "./layout.ts";
import type { WorldSlopes } from "./world-density.ts";

/** How far its lower bound lifts the locations' average of a parameter above the world mean. */
export interface Lift extends WorldSlopes {
  readonly parameter: number;
  readonly size: number;
}

/**
 * The lifts that move the sum which the data fix, each times its share in that sum. The mean of Δ2
 * gives way to them. `fallShare` is that of `CurveMap`.
 */
export function liftsOf(
  { lower }: Hierarchy,
  fallShare: number,
  means: Float64Array,
  sds: Float64Array,
): Lift[] {
  const lift = (parameter: number, share: number): Lift => {
    const [mean, sd] = [means[parameter], sds[parameter]];
    const above = (mean - lower[parameter]) / sd;
    const logDensity = -0.5 * (above * above + Math.log(2 * Math.PI));
    const ratio = Math.exp(logDensity - logNormalMass(mean, sd, lower[parameter], Infinity));
    const inMean = -ratio * (ratio + above);
    return {
      parameter,
      size: share * sd * ratio,
      inMean: share * inMean,
      inLogSd: share * sd * (ratio - above * inMean),
    };
  };
  if (fallShare === 0) return [lift(RISE_START, 1)];
  return [lift(RISE_START, 1), lift(PLATEAU, fallShare), lift(FALL_WIDTH, fallShare / 2)];
}

/** The chain rule through the shear, for each set of slopes in the world: more lift means less Δ2. */
export function throughShear(slopes: Float64Array, lifts: readonly Lift[]): void {
  for (let at = 0; at < slopes.length; at += WORLD_SIZE) {
    const inRiseWidth = slopes[at + WORLD_MEAN + RISE_WIDTH];
    for (const { parameter, inMean, inLogSd } of lifts) {
      slopes[at + WORLD_MEAN + parameter] -= inRiseWidth * inMean;
      slopes[at + WORLD_LOG_SD + parameter] -= inRiseWidth * inLogSd;
    }
  }
}
