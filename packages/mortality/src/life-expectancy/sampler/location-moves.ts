import {
  acceptanceProbability,
  accepts,
  adaptProposal,
  type Clock,
  type Proposal,
  propose,
  type Random,
  truncatedNormal,
} from "@popcast/mcmc-core";
import { CURVE_SIZE } from "../gain-curve.ts";
import { type Hierarchy, isAllowed, type World } from "./hierarchy.ts";
import { misfit } from "./likelihood.ts";

export interface LocationState {
  readonly curve: Float64Array;
  readonly proposal: Proposal;
}

const WALKS = 6;
const candidate = new Float64Array(CURVE_SIZE);

function logPrior(curve: Float64Array, { means, sds }: World): number {
  let sum = 0;
  for (let i = 0; i < CURVE_SIZE; i++) sum += ((curve[i] - means[i]) / sds[i]) ** 2;
  return -sum / 2;
}

/** Updates one location's curve given the world, and returns its new misfit. */
export function updateLocation(
  random: Random,
  hierarchy: Hierarchy,
  world: World,
  location: number,
  { curve, proposal }: LocationState,
  clock: Clock,
): number {
  const { gains, lower, upper } = hierarchy;
  const perMisfit = -0.5 / world.omega ** 2;
  let current = misfit(gains, location, curve);
  for (let i = 0; i < CURVE_SIZE; i++) {
    candidate.set(curve);
    candidate[i] = truncatedNormal(random, world.means[i], world.sds[i], lower[i], upper[i]);
    if (!isAllowed(hierarchy, candidate)) continue;
    const proposed = misfit(gains, location, candidate);
    if (!accepts(random, perMisfit * (proposed - current))) continue;
    curve[i] = candidate[i];
    current = proposed;
  }
  for (let walk = 0; walk < WALKS; walk++) {
    propose(random, proposal, curve, candidate);
    const proposed = isAllowed(hierarchy, candidate)
      ? misfit(gains, location, candidate)
      : Infinity;
    const acceptance = acceptanceProbability(
      perMisfit * (proposed - current) + logPrior(candidate, world) - logPrior(curve, world),
    );
    if (random.uniform() < acceptance) {
      curve.set(candidate);
      current = proposed;
    }
    adaptProposal(proposal, curve, acceptance, clock);
  }
  return current;
}
