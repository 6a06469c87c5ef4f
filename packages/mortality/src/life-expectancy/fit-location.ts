import { type Fit, type FitLocationOptions, randomStream } from "@popcast/mcmc-core";
import { CURVE_SIZE, curveAt, expectedGain } from "./gain-curve.ts";
import { tabulateGains } from "./gains.ts";
import { locationParameters, spacedDraws, WORLD_PARAMETERS } from "./parameters.ts";
import { createHierarchy, drawCurve, type World } from "./sampler/hierarchy.ts";
import { redrawCurve } from "./sampler/redraw.ts";
import { checkSeries, type E0Series, latestFemale } from "./series.ts";
import type { E0Spec } from "./spec.ts";
import { e0World } from "./world.ts";

/** Sweeps over the curve under each world draw, and beforehand under the first. */
const SWEEPS_PER_DRAW = 15;
const WARMUP_SWEEPS = 500;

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
  const curve = drawCurve(random, hierarchy, worldAt(0));
  redrawCurve(random, hierarchy, worldAt(0), 0, curve, WARMUP_SWEEPS);
  for (let draw = 0; draw < count; draw++) {
    const given = worldAt(draw);
    redrawCurve(random, hierarchy, given, 0, curve, SWEEPS_PER_DRAW);
    const nextStep = expectedGain(latestFemale(series), curveAt(curve));
    [...given.means, ...given.sds, given.omega, ...curve, nextStep].forEach((value, p) => {
      values[p * count + draw] = value;
    });
  }
  return {
    spec: { ...world.spec, series: [series] },
    draws: { parameters, chains: 1, length: count, values },
  };
}
