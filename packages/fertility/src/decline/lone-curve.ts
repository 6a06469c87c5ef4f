import type { Random } from "@popcast/mcmc-core";
import { leapCurve } from "./leap-curve.ts";
import { moveCurve } from "./move-curve.ts";
import type { DeclineWorld } from "./parameters.ts";
import { type DeclineSteps, weighSteps } from "./steps.ts";

/** Under each world draw: sweeps over the coordinates, and then leaps. */
const SWEEPS = 6;
const LEAPS = 40;
/** Warm-up settles for this many sweeps, then collects examples in rounds, each with those of the last. */
const FIRST_SWEEPS = 200;
const ROUNDS = 2;
const EXAMPLES = 50;

/**
 * Warms up the curve of a lone location under world draws that `someWorld` picks. It returns the
 * move that brings the curve to a new world draw, which learns nothing more.
 */
export function warmUpCurve(
  random: Random,
  steps: DeclineSteps,
  curve: Float64Array,
  someWorld: () => DeclineWorld,
): (world: DeclineWorld) => void {
  let examples: Float64Array[] = [];
  const settle = (world: DeclineWorld, sweeps = SWEEPS): void => {
    weighSteps(steps, world);
    moveCurve(random, steps, world, curve, 0, sweeps);
    if (examples.length > 0) leapCurve(random, steps, world, curve, { examples, leaps: LEAPS });
  };
  settle(someWorld(), FIRST_SWEEPS);
  for (let round = 0; round < ROUNDS; round++) {
    examples = Array.from({ length: EXAMPLES }, () => {
      settle(someWorld(), 3 * SWEEPS);
      return curve.slice();
    });
  }
  return settle;
}
