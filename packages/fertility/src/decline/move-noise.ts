import {
  accepts,
  drawNormalMean,
  drawNormalSd,
  type Random,
  sliceStep,
  uniform,
} from "@popcast/mcmc-core";
import { rulesOf, type TfrPriors } from "../tfr/settings.ts";
import { logSlopesJacobian } from "./jacobians.ts";
import { moveLag } from "./move-lag.ts";
import { noiseLikelihood } from "./noise-likelihood.ts";
import { type DeclineWorld, NOISE } from "./parameters.ts";
import { type DeclineSteps, type Noise, ONSET, ORDINARY } from "./steps.ts";

/**
 * s(f) is a tent with its top, σ0, at S. The data fix its height near each end far better than its
 * slopes, so it is sampled through its heights at two fixed levels, one on each side of S's range.
 */
interface Tent {
  low: number;
  high: number;
  sigma0: number;
  S: number;
  c1975: number;
}

/** How far those levels lie outside the range of S. */
const LOW_MARGIN = 1.5;
const HIGH_MARGIN = 0.5;
/** With no more than this share of the steps after 1975, the data hardly tell c1975 from σ0. */
const FEW_LATE_STEPS = 0.15;

/** Slice steps on each parameter of s(f), given each step's error. */
export function moveTent(
  random: Random,
  steps: DeclineSteps,
  errors: Float64Array,
  noise: Noise,
  priors: TfrPriors,
): Noise {
  const lowLevel = priors.S.lower - LOW_MARGIN;
  const highLevel = priors.S.upper + HIGH_MARGIN;
  const { a, b, c1975, S, sigma0 } = noise;
  const low = sigma0 - b * (S - lowLevel);
  const tent: Tent = { low, high: sigma0 - a * (highLevel - S), sigma0, S, c1975 };
  const current = (): Noise => ({
    a: (tent.sigma0 - tent.high) / (highLevel - tent.S),
    b: (tent.sigma0 - tent.low) / (tent.S - lowLevel),
    c1975: tent.c1975,
    S: tent.S,
    sigma0: tent.sigma0,
  });
  const logLikelihood = noiseLikelihood(steps, errors);
  const logDensity = (): number => {
    const values = current();
    const allowed = NOISE.every(
      (name) => values[name] >= priors[name].lower && values[name] <= priors[name].upper,
    );
    if (!allowed) return -Infinity;
    return logLikelihood(values) + logSlopesJacobian(tent.S - lowLevel, highLevel - tent.S);
  };
  // Annual data give the tent a second mode, gentle and far lower, that slices do not leave. So its
  // top and its far side are also drawn afresh from their priors, with the other heights held.
  const { jumps } = rulesOf(steps.constants);
  const logWeight = (): number => logDensity() + Math.log(highLevel - tent.S);
  for (let jump = 0, present = jumps && logWeight(); jump < jumps; jump++) {
    const before = { ...tent };
    tent.S = uniform(random, priors.S.lower, priors.S.upper);
    tent.high = sigma0 - uniform(random, priors.a.lower, priors.a.upper) * (highLevel - tent.S);
    const proposed = logWeight();
    if (accepts(random, proposed - present)) present = proposed;
    else Object.assign(tent, before);
  }
  const width = 1.5 / Math.sqrt(steps.level.length + 10);
  const widths = { low: width, high: 2 * width, sigma0: width, S: 1.5, c1975: 8 * width };
  for (const name of ["S", "sigma0", "low", "high", "c1975"] as const) {
    const along = (value: number): number => {
      tent[name] = value;
      return logDensity();
    };
    tent[name] = sliceStep(random, tent[name], along, { width: widths[name] });
  }
  if (steps.byKind[ORDINARY].length <= FEW_LATE_STEPS * steps.level.length) {
    // Early steps show only c1975 · s(f), so scale the tent up and c1975 down together.
    const start = { ...tent };
    const scaled = (logFactor: number): number => {
      for (const name of ["sigma0", "low", "high"] as const)
        tent[name] = start[name] * Math.exp(logFactor);
      tent.c1975 = start.c1975 * Math.exp(-logFactor);
      // The Jacobian of three values scaled up and one down.
      return logDensity() + 2 * logFactor;
    };
    sliceStep(random, 0, scaled);
  }
  return current();
}

/** Moves the parameters of the errors, given the declines in `steps.expected`. */
export function moveNoise(
  random: Random,
  steps: DeclineSteps,
  world: DeclineWorld,
  priors: TfrPriors,
): void {
  const errors = steps.expected.slice();
  for (let i = 0; i < errors.length; i++) errors[i] -= steps.fall[i];
  if (priors.phi) world.phi = moveLag(random, steps, errors, world, priors.phi);
  const onsetErrors = Array.from(steps.byKind[ONSET], (i) => errors[i]);
  world.m_tau = drawNormalMean(random, onsetErrors, world.s_tau, priors.m_tau);
  world.s_tau = drawNormalSd(random, onsetErrors, world.m_tau, priors.s_tau);
  const { tentShare } = rulesOf(steps.constants);
  if (tentShare < 1 && random.uniform() > tentShare) return;
  Object.assign(world, moveTent(random, steps, errors, world, priors));
}
