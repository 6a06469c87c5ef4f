// "Jumps" in apps/docs/models/life-expectancy-sampler.md derives this move.
import { accepts, normal, type Random, uniform } from "@popcast/mcmc-core";
import { CURVE_SIZE } from "../gain-curve.ts";
import type { Drops } from "./drops.ts";
import { type Hierarchy, isAllowed, type World } from "./hierarchy.ts";
import { FALL_WIDTH, PEAK_GAIN, PLATEAU, RISE_START, RISE_WIDTH } from "./layout.ts";
import type { CurveFit, Fitter } from "./rough-fit.ts";

/** The share of proposals whose fall is sudden, and the most years that such a fall takes. */
const SUDDEN_SHARE = 0.3;
const SUDDEN_WIDTH = 2.5;

/** One location, under one world. */
export interface Jumper {
  readonly hierarchy: Hierarchy;
  readonly world: World;
  readonly drops: Drops;
  readonly fitOf: Fitter;
}

/** Δ1 + Δ2 + Δ3. */
function fallStartOf(curve: Float64Array): number {
  return curve[RISE_START] + curve[RISE_WIDTH] + curve[PLATEAU];
}

function fallStartVariance({ sds }: World): number {
  return sds[RISE_START] ** 2 + sds[RISE_WIDTH] ** 2 + sds[PLATEAU] ** 2;
}

/** Draws the four Δ from their normal priors, or from those given a sudden fall at a likely level. */
function proposeSpans(random: Random, jumper: Jumper, curve: Float64Array): void {
  const { hierarchy, world, drops } = jumper;
  const { means, sds } = world;
  for (let i = RISE_START; i <= FALL_WIDTH; i++) curve[i] = normal(random, means[i], sds[i]);
  if (random.uniform() > SUDDEN_SHARE) return;
  curve[FALL_WIDTH] = hierarchy.lower[FALL_WIDTH] + uniform(random, 0, SUDDEN_WIDTH);
  const shortfall = drops.draw(random) - curve[FALL_WIDTH] / 2 - fallStartOf(curve);
  // Sharing it by variance leaves the three normal given their sum.
  const perVariance = shortfall / fallStartVariance(world);
  for (let i = RISE_START; i <= PLATEAU; i++) curve[i] += perVariance * sds[i] ** 2;
}

/** The density of `proposeSpans` over that of the normal priors. */
function oversampling({ hierarchy, world, drops }: Jumper, curve: Float64Array): number {
  const width = curve[FALL_WIDTH];
  if (width > hierarchy.lower[FALL_WIDTH] + SUDDEN_WIDTH) return 1 - SUDDEN_SHARE;
  const { means, sds } = world;
  const variance = fallStartVariance(world);
  const squares =
    (fallStartOf(curve) - fallStartOf(means)) ** 2 / variance +
    ((width - means[FALL_WIDTH]) / sds[FALL_WIDTH]) ** 2;
  const ofPrior = Math.exp(-squares / 2) / (2 * Math.PI * Math.sqrt(variance) * sds[FALL_WIDTH]);
  const ofSudden = drops.density(fallStartOf(curve) + width / 2) / SUDDEN_WIDTH;
  return 1 - SUDDEN_SHARE + (SUDDEN_SHARE * ofSudden) / ofPrior;
}

/** The normal posterior of k given the other parameters, and their log likelihood with k integrated out. */
function overPeakGain(
  { means, sds, omega }: World,
  peakGain: number,
  fit: CurveFit,
): { mean: number; sd: number; logLikelihood: number } {
  const score = (peakGain - means[PEAK_GAIN]) / sds[PEAK_GAIN];
  const precision = fit.precision / omega ** 2 + 1 / sds[PEAK_GAIN] ** 2;
  const slope = fit.pull / omega ** 2 - score / sds[PEAK_GAIN];
  const leastSquares = fit.misfit / omega ** 2 + score ** 2 - slope ** 2 / precision;
  return {
    mean: peakGain + slope / precision,
    sd: 1 / Math.sqrt(precision),
    logLikelihood: -0.5 * (leastSquares + Math.log(precision)),
  };
}

const candidate = new Float64Array(CURVE_SIZE);

/**
 * Proposes whole new curves, which share only z with the present one. With many years of data a
 * location can have two modes, a gradual fall and a sudden one, that no smaller move connects.
 */
export function jumpCurve(
  random: Random,
  jumper: Jumper,
  curve: Float64Array,
  jumps: number,
): void {
  const { hierarchy, world, fitOf } = jumper;
  let logWeight =
    overPeakGain(world, curve[PEAK_GAIN], fitOf(curve)).logLikelihood -
    Math.log(oversampling(jumper, curve));
  candidate.set(curve);
  for (let jump = 0; jump < jumps; jump++) {
    candidate[PEAK_GAIN] = curve[PEAK_GAIN];
    proposeSpans(random, jumper, candidate);
    if (!isAllowed(hierarchy, candidate)) continue;
    const peak = overPeakGain(world, candidate[PEAK_GAIN], fitOf(candidate));
    const proposed = peak.logLikelihood - Math.log(oversampling(jumper, candidate));
    if (!accepts(random, proposed - logWeight)) continue;
    candidate[PEAK_GAIN] = normal(random, peak.mean, peak.sd);
    if (!isAllowed(hierarchy, candidate)) continue;
    curve.set(candidate);
    logWeight = proposed;
  }
}
