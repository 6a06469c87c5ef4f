import { type Draws, type Fit, randomStream } from "@popcast/mcmc-core";
import { regionalReader, settleLocation } from "../calibrated/location.ts";
import type { WholeWorld } from "../calibrated/parameters.ts";
import { warmUpCurve } from "../decline/lone-curve.ts";
import { moveCurve } from "../decline/move-curve.ts";
import {
  curveAt,
  DECLINE_WORLD,
  type DeclineWorld,
  drawCurves,
  lagNames,
} from "../decline/parameters.ts";
import { declineSteps, retraceSteps, weighSteps } from "../decline/steps.ts";
import { pastParameters } from "../past/draws.ts";
import type { Evidence } from "../past/evidence.ts";
import { pastChain } from "../past/sampler.ts";
import { drawOwnRecovery, moveOwnRecovery, RECOVERY_WORLD } from "../recovery/hierarchy.ts";
import { sumRecoverySteps } from "../recovery/steps.ts";
import { drawReader, hasOwnRecovery, locationParameters, recordLocation } from "./columns.ts";
import { historyOf } from "./phases.ts";
import { isCalibrated, rulesOf } from "./settings.ts";
import type { TfrSpec } from "./spec.ts";

/** Sweeps after each change of world draw. The first draw gets `BURN_IN` times as many. */
const DECLINE_SWEEPS = 60;
const RECOVERY_SWEEPS = 20;
const BURN_IN = 20;
/** An unknown past is drawn this many times for each world draw, each time followed by these sweeps. */
const PAST_ROUNDS = 6;
const SWEEPS_PER_PAST = 6;

/** Draws the parameters of the one series of `top` for each world draw, and its past if it has `evidence`. */
export function drawLocation(
  top: Fit<TfrSpec>,
  evidence: Evidence | undefined,
  seed: number,
): Draws {
  const { spec, draws } = top;
  const { constants, priors, recovery } = spec;
  const count = draws.length;
  const history = historyOf(spec.series[0], constants);
  const { location, region, firstModelled, recoveryStart, startLevel } = history;
  const random = randomStream(seed, "tfr location decline", location);
  const ofRecovery = randomStream(seed, "tfr location recovery", location);
  const read = drawReader(draws, [...DECLINE_WORLD, ...lagNames(priors)], count);
  const readRecovery = drawReader(
    draws,
    recovery.method === "classical" ? [] : RECOVERY_WORLD,
    count,
  );
  const readRegional = isCalibrated(priors) ? regionalReader(top, region) : undefined;

  const steps = declineSteps([history], constants);
  const curves = drawCurves(random, read(0), 1);
  const scales = Float64Array.of(1);
  const settleDecline = (
    world: DeclineWorld,
    regional: WholeWorld | undefined,
    sweeps: number,
  ): void => {
    if (regional) {
      settleLocation(random, steps, regional, { curves, scales }, sweeps);
    } else {
      weighSteps(steps, world);
      moveCurve(random, steps, world, curves, 0, sweeps);
    }
  };
  const floor = Math.min(
    constants.floor,
    ...(evidence?.readings ?? []).map(({ value }) => value / 2),
  );
  const past = evidence && pastChain(history, evidence, floor);
  const path = past?.path ?? history.values;
  const leapTo =
    rulesOf(constants).leaps && !past && !readRegional
      ? warmUpCurve(random, steps, curves, () => read(Math.floor(random.uniform() * count)))
      : undefined;

  const parameters = [
    ...locationParameters(history, spec),
    ...(past ? pastParameters(history) : []),
  ];
  const values = new Float64Array(parameters.length * count);
  const row = new Float64Array(parameters.length);
  for (let index = 0; index < count; index++) {
    const regional = readRegional?.(index);
    const world = regional ?? read(index);
    const level = readRecovery(index);
    const own = hasOwnRecovery(history, spec) ? drawOwnRecovery(ofRecovery, level) : undefined;
    const settleRecovery = (sweeps: number): void => {
      if (!own) return;
      const sums = sumRecoverySteps([{ values: path, recoveryStart }]);
      for (let sweep = 0; sweep < sweeps; sweep++) moveOwnRecovery(ofRecovery, own, sums, level);
    };
    const times = index === 0 ? BURN_IN : 1;
    settleRecovery(RECOVERY_SWEEPS);
    if (leapTo) leapTo(world);
    else if (!past) settleDecline(world, regional, DECLINE_SWEEPS * times);
    for (let round = 0; past && round < PAST_ROUNDS * times; round++) {
      past.move(random, {
        constants,
        world,
        curve: curveAt(curves, 0, startLevel, constants),
        scale: scales[0],
        recovery:
          recovery.method === "classical"
            ? recovery
            : {
                level: own?.mu ?? level.mu_bar,
                rho: own?.rho ?? level.rho_bar,
                sd: level.sigma_eps,
              },
      });
      retraceSteps(steps, path, firstModelled);
      settleDecline(world, regional, SWEEPS_PER_PAST);
      settleRecovery(1);
    }
    const draw = {
      curve: curveAt(curves, 0, startLevel, constants),
      own,
      world: { ...world, ...level },
      ...(regional && { calibrated: { world: regional, scale: scales[0] } }),
    };
    const reported = past?.report(random) ?? history.values;
    const end = recordLocation({ ...history, values: reported }, spec, draw, row, 0);
    if (past) row.set(reported, end);
    for (let p = 0; p < row.length; p++) values[p * count + index] = row[p];
  }
  return { parameters, chains: 1, length: count, values };
}
