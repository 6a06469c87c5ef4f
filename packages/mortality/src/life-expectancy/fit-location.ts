import {
  createProposal,
  type Fit,
  type FitLocationOptions,
  randomStream,
} from "@popcast/mcmc-core";
import { CURVE_SIZE, curveAt, expectedGain } from "./gain-curve.ts";
import { tabulateGains } from "./gains.ts";
import { locationParameters, spacedDraws, WORLD_PARAMETERS } from "./parameters.ts";
import { createHierarchy, drawCurve, type World } from "./sampler/hierarchy.ts";
import { updateLocation } from "./sampler/location-moves.ts";
import { checkSeries, type E0Series, latestFemale } from "./series.ts";
import type { E0Spec } from "./spec.ts";
import { e0World } from "./world.ts";

const SWEEPS_PER_DRAW = 15;
const WARMUP = 200;

/** Samples one location's gain curve for each of some evenly spaced world-level draws. */
export function fitLocation(
  series: E0Series,
  options: FitLocationOptions<E0Spec> = {},
): Fit<E0Spec> {
  const { world = e0World(), seed = 1, draws: count = 1000 } = options;
  checkSeries(series);
  if (!(Number.isInteger(count) && count >= 1)) {
    throw new RangeError(`draws must be a whole number of at least 1, not ${count}.`);
  }
  const hierarchy = createHierarchy(tabulateGains([series], world.spec), world.spec);
  const columns = WORLD_PARAMETERS.map((parameter) => spacedDraws(world.draws, parameter, count));
  const worldAt = (draw: number): World => {
    const row = Float64Array.from(columns, (column) => column[draw]);
    const [means, sds] = [row.subarray(0, CURVE_SIZE), row.subarray(CURVE_SIZE, 2 * CURVE_SIZE)];
    return { means, sds, omega: row[2 * CURVE_SIZE] };
  };
  const parameters = [...WORLD_PARAMETERS, ...locationParameters(series.location)];
  const values = new Float64Array(parameters.length * count);
  const random = randomStream(seed, "e0 location", series.location);
  const first = worldAt(0);
  const own = {
    curve: drawCurve(random, hierarchy, first),
    proposal: createProposal(first.sds.map((sd) => sd / 2)),
  };
  for (let iteration = 0; iteration < WARMUP; iteration++) {
    updateLocation(random, hierarchy, first, 0, own, { iteration, warmup: WARMUP });
  }
  for (let draw = 0; draw < count; draw++) {
    const given = worldAt(draw);
    for (let sweep = 0; sweep < SWEEPS_PER_DRAW; sweep++) {
      updateLocation(random, hierarchy, given, 0, own, { iteration: 0, warmup: 0 });
    }
    const nextStep = expectedGain(latestFemale(series), curveAt(own.curve));
    [...given.means, ...given.sds, given.omega, ...own.curve, nextStep].forEach((value, p) => {
      values[p * count + draw] = value;
    });
  }
  return {
    spec: { ...world.spec, series: [series] },
    draws: { parameters, chains: 1, length: count, values },
  };
}
