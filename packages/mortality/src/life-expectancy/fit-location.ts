import {
  checkCount,
  checkFields,
  type Fit,
  type FitLocationOptions,
  randomStream,
} from "@popcast/mcmc-core";
import { applyErrors } from "./calibrated/table.ts";
import { curveAt, expectedGain } from "./gain-curve.ts";
import { applyHiv } from "./hiv/effect.ts";
import { locationParameters, worldDraws, worldParameters, worldValues } from "./parameters.ts";
import { annualUpdate, type Effort } from "./sampler/annual-moves.ts";
import { drawCurve, hierarchyOf, type World } from "./sampler/hierarchy.ts";
import { redrawCurve } from "./sampler/redraw.ts";
import { checkSeries, checkStep, type E0Series, latestFemale } from "./series.ts";
import type { E0Spec } from "./spec.ts";
import { e0World } from "./world.ts";

/** Sweeps over the curve under each world draw, and beforehand under the first. */
const SWEEPS_PER_DRAW = 15;
const WARMUP_SWEEPS = 500;
/** In annual steps, jumps to whole new curves do the work of most of those sweeps. */
const ANNUAL_PER_DRAW: Effort = { jumps: 24, sweeps: 2 };
const ANNUAL_WARMUP: Effort = { jumps: 1000, sweeps: 100 };

/** Samples one location's gain curve for each of some evenly spaced world-level draws. */
export function fitLocation(
  series: E0Series,
  options: FitLocationOptions<E0Spec> = {},
): Fit<E0Spec> {
  checkSeries(series);
  const { world = e0World("un", series.step), seed = 1, draws: count = 1000 } = options;
  checkCount("draws", count);
  checkFields("world", world, ["spec", "draws"]);
  checkStep(series, world.spec);
  const hierarchy = hierarchyOf([series], world.spec);
  const worlds = worldDraws(world.draws, world.spec, count);
  const parameters = [...worldParameters(world.spec), ...locationParameters(series.location)];
  const values = new Float64Array(parameters.length * count);
  const random = randomStream(seed, "e0 location", series.location);
  const curve = drawCurve(random, hierarchy, worlds[0]);
  const annual = hierarchy.isAnnual ? annualUpdate(hierarchy) : undefined;
  const settle = (given: World, sweeps: number, effort: Effort): void => {
    if (hierarchy.errors && given.errors) applyErrors(hierarchy.errors, given.errors, given.omega);
    if (hierarchy.hiv) applyHiv(hierarchy.hiv, given.beta ?? 0);
    if (annual) annual(random, given, 0, curve, effort);
    else redrawCurve(random, hierarchy, given, 0, curve, sweeps);
  };
  settle(worlds[0], WARMUP_SWEEPS, ANNUAL_WARMUP);
  for (let draw = 0; draw < count; draw++) {
    settle(worlds[draw], SWEEPS_PER_DRAW, ANNUAL_PER_DRAW);
    const nextStep = expectedGain(latestFemale(series), curveAt(curve));
    [...worldValues(worlds[draw]), ...curve, nextStep].forEach((value, p) => {
      values[p * count + draw] = value;
    });
  }
  return {
    spec: { ...world.spec, series: [series] },
    draws: { parameters, chains: 1, length: count, values },
  };
}
