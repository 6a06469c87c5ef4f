import type { Clock, Random } from "@popcast/mcmc-core";
import { type DeclineState, evaluateCurves, moveCurves } from "../decline/hierarchy.ts";
import type { DeclineSteps } from "../decline/steps.ts";
import type { CalibratedPriors, TfrPriors } from "../tfr/settings.ts";
import { moveErrors, weighForCurves } from "./errors.ts";
import { movePaces } from "./paces.ts";
import { drawCalibratedWorld, type WholeWorld } from "./parameters.ts";
import type { RegionMembers } from "./regions.ts";

/** ν, κ and s(f) trade off against each other, and moving them is cheap beside the curves. */
const ERROR_ROUNDS = 2;
/** Heavy tails pin the shapes of the curves less tightly, so trajectories run longer. */
const DURATION = 4;

export interface CalibratedState extends DeclineState {
  readonly world: WholeWorld;
  /** k, the scale of each location's shocks. */
  readonly scales: Float64Array;
  /** χr − χ for each region, drawn afresh in every sweep. */
  shifts: number[];
}

/** A start of the UN's decline, with the added world level drawn from its prior. */
export function startCalibrated(
  random: Random,
  decline: DeclineState,
  count: number,
  priors: CalibratedPriors,
): CalibratedState {
  const world = { ...decline.world, ...drawCalibratedWorld(random, priors) };
  const hamiltonian = {
    ...decline.hamiltonian,
    duration: Math.max(DURATION, decline.hamiltonian.duration),
  };
  return { ...decline, world, hamiltonian, scales: new Float64Array(count).fill(1), shifts: [] };
}

/** One sweep: the errors, the paces with their regions, and then the curves with their world level. */
export function moveCalibrated(
  random: Random,
  state: CalibratedState,
  { steps, members }: { steps: DeclineSteps; members: RegionMembers },
  priors: TfrPriors & CalibratedPriors,
  clock: Clock,
): void {
  const { world, curves, scales } = state;
  // This chooses the loop that evaluates the curves. A resumed chain must take the same, to the last bit.
  steps.freedom = world.nu;
  evaluateCurves(steps, curves);
  for (let round = 0; round < ERROR_ROUNDS; round++)
    moveErrors(random, steps, world, scales, priors);
  movePaces(random, steps, members, state, priors);
  state.shifts = members.map(([first]) => steps.paceShift[first]);
  weighForCurves(steps, world, scales);
  moveCurves(random, state, steps, priors, clock);
}
