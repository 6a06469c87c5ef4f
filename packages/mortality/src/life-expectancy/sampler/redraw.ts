import { exponential, type Random, truncatedNormal } from "@popcast/mcmc-core";
import { CURVE_SIZE } from "../gain-curve.ts";
import { type Hierarchy, isAllowed, type World } from "./hierarchy.ts";
import { FALL_WIDTH, PLATEAU, RISE_START, RISE_WIDTH } from "./layout.ts";
import { misfit } from "./likelihood.ts";

/**
 * Lines through a curve: one parameter moves, and a second gives up a share of that move. Each
 * parameter has a line to itself; the last three keep the midpoint of the fall, which data fix best.
 */
const LINES: readonly { moved: number; other: number; share: number }[] = [
  ...Array.from({ length: CURVE_SIZE }, (_, i) => ({ moved: i, other: i, share: 0 })),
  { moved: RISE_START, other: RISE_WIDTH, share: 1 },
  { moved: PLATEAU, other: RISE_WIDTH, share: 1 },
  { moved: FALL_WIDTH, other: RISE_WIDTH, share: 0.5 },
];

const REVERSED = LINES.toReversed();

/** Which likelihood decides, and how the lines are gone through. */
interface Sweeps {
  misfitOf(curve: Float64Array): number;
  readonly sweeps: number;
  readonly backwards?: boolean;
}

/**
 * Updates a curve given the world, and returns its new misfit. Along each line in turn
 * it proposes a fresh draw from the prior and accepts by the likelihood ratio, so it needs no tuning
 * and can jump between modes.
 */
export function moveAlongLines(
  random: Random,
  hierarchy: Hierarchy,
  { means, sds, omega }: World,
  curve: Float64Array,
  { misfitOf, sweeps, backwards }: Sweeps,
): number {
  const { lower, upper } = hierarchy;
  const lines = backwards ? REVERSED : LINES;
  let current = misfitOf(curve);
  for (let turn = 0; turn < sweeps * LINES.length; turn++) {
    const { moved, other, share } = lines[turn % LINES.length];
    const movedWas = curve[moved];
    const otherWas = curve[other];
    const ownPrecision = 1 / (sds[moved] * sds[moved]);
    const otherPrecision = share / (sds[other] * sds[other]);
    const variance = 1 / (ownPrecision + share * otherPrecision);
    const pull =
      ownPrecision * (means[moved] - movedWas) - otherPrecision * (means[other] - otherWas);
    const centre = movedWas + variance * pull;
    curve[moved] = truncatedNormal(random, centre, Math.sqrt(variance), lower[moved], upper[moved]);
    curve[other] -= share * (curve[moved] - movedWas);
    const proposed = isAllowed(hierarchy, curve) ? misfitOf(curve) : Infinity;
    if (proposed <= current || proposed - current < 2 * omega * omega * exponential(random)) {
      current = proposed;
    } else {
      curve[moved] = movedWas;
      curve[other] = otherWas;
    }
  }
  return current;
}

/** `moveAlongLines` for one location, by its exact likelihood. */
export function redrawCurve(
  random: Random,
  hierarchy: Hierarchy,
  world: World,
  location: number,
  curve: Float64Array,
  sweeps: number,
): number {
  const misfitOf = (one: Float64Array): number => misfit(hierarchy.gains, location, one);
  return moveAlongLines(random, hierarchy, world, curve, { misfitOf, sweeps });
}
