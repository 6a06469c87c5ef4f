import {
  checkJointDistribution,
  gamma,
  hamiltonianStep,
  normal,
  type Random,
  randomStream,
  truncatedNormal,
  uniform,
} from "@popcast/mcmc-core";
import { afterEach, describe, expect, it, vi } from "vitest";
import { CURVE_PARAMETERS, curveAt, expectedGain } from "../../src/life-expectancy/gain-curve.ts";
import { resolveConstants } from "../../src/life-expectancy/options.ts";
import { createHierarchy } from "../../src/life-expectancy/sampler/hierarchy.ts";
import { plainGradient } from "../../src/life-expectancy/sampler/location-gradient.ts";
import { Posterior } from "../../src/life-expectancy/sampler/posterior.ts";
import { createTransition, startChain } from "../../src/life-expectancy/sampler/transition.ts";

const removed = vi.hoisted(() => ({ jacobian: false, truncation: false }));
vi.mock("../../src/life-expectancy/sampler/jacobian.ts", async (original) => {
  const { logJacobian } = await original();
  return { logJacobian: (...args) => (removed.jacobian ? 0 : logJacobian(...args)) };
});
vi.mock("../../src/life-expectancy/sampler/truncation.ts", async (original) => {
  const { logTruncation } = await original();
  return { logTruncation: (...args) => (removed.truncation ? 0 : logTruncation(...args)) };
});
afterEach(() => Object.assign(removed, { jacobian: false, truncation: false }));

// Both limits on the sum bind often, and about one fall in four is narrow enough to be pinned.
const constants = resolveConstants({
  priors: {
    Delta1: { mean: 5, sd: 8, tau: 9, upper: 32 },
    Delta2: { tau: 9 },
    Delta3: { mean: 3, sd: 5, tau: 7 },
    Delta4: { mean: 10, sd: 5, tau: 9 },
    k: { tau: 1.5 },
  },
  precisionShape: 3,
  deltaSum: [55, 80],
  maxOmega: 3,
});
const priors = CURVE_PARAMETERS.map((name) => constants.priors[name]);
const first = Int32Array.of(0, 3, 6);
const level = Float64Array.of(30, 50, 62, 58, 68, 80);
const weight = Float64Array.of(0.3, 0.5, 0.4, 0.4, 0.6, 1);
const hierarchyOf = (gain: Float64Array) =>
  createHierarchy({ first, level, gain, weight }, constants);
const sum = (curve: Float64Array) => curve[0] + curve[1] + curve[2] + curve[3];

/** The limits on the sum are an indicator on the joint density, so any breach redraws everything. */
function drawPrior(random: Random) {
  const six = (centre: (i: number) => number, sd: (i: number) => number) =>
    Float64Array.from(priors, (p, i) =>
      truncatedNormal(random, centre(i), sd(i), p.lower, p.upper),
    );
  for (;;) {
    const means = six(
      (i) => priors[i].mean,
      (i) => priors[i].sd,
    );
    const sds = Float64Array.from(priors, ({ tau }) => gamma(random, 3, tau * tau) ** -0.5);
    const curves = [0, 1].map(() =>
      six(
        (i) => means[i],
        (i) => sds[i],
      ),
    );
    if ([means, ...curves].every((curve) => sum(curve) > 55 && sum(curve) < 80)) {
      return { means, sds, curves, omega: uniform(random, 0, 3) };
    }
  }
}

type State = ReturnType<typeof drawPrior>;

const expected = ({ curves }: State, n: number) =>
  expectedGain(level[n], curveAt(curves[n < 3 ? 0 : 1]));
const simulate = (state: State, random: Random) =>
  level.map((_, n) => normal(random, expected(state, n), state.omega / Math.sqrt(weight[n])));

function statistics(state: State, gain: Float64Array) {
  const { means, sds, curves, omega } = state;
  const squares = gain.reduce((all, g, n) => all + weight[n] * (g - expected(state, n)) ** 2, 0);
  const values = {
    omega,
    misfit: Math.log(squares / omega ** 2),
    narrow: Number(curves[0][3] < 7),
  };
  CURVE_PARAMETERS.forEach((name, i) => {
    values[`mean of ${name}`] = means[i];
    values[`square of the mean of ${name}`] = (means[i] - priors[i].mean) ** 2;
    values[`log sd of ${name}`] = Math.log(sds[i]);
    values[name] = curves[0][i] + curves[1][i];
    values[`spread of ${name}`] = Math.abs(curves[1][i] - means[i]) / sds[i];
  });
  return values;
}

/** A tuning learned on one data set, so with a carry, and with a hump put on its bridge. */
function learnedTuning() {
  const random = randomStream(3);
  const hierarchy = hierarchyOf(simulate({ ...drawPrior(random), omega: 2 }, random));
  const [state, step] = [startChain(random, hierarchy), createTransition(hierarchy)];
  for (let iteration = 0; iteration < 200; iteration++)
    step(state, random, { iteration, warmup: 200 });
  state.tuning.bridge.heights.set([0.5, 1, 1.5, 2, 2, 2, 2, 1.5, 1, 0.5], 6);
  return { ...state.tuning, duration: 2 };
}

const tuning = learnedTuning();
const clock = { iteration: 1, warmup: 0 };

function wholeIteration(state: State, gain: Float64Array, random: Random) {
  const chain = { ...state, tuning };
  createTransition(hierarchyOf(gain))(chain, random, clock);
  return chain;
}

function trajectoryAlone(state: State, gain: Float64Array, random: Random) {
  const posterior = new Posterior(hierarchyOf(gain), plainGradient(hierarchyOf(gain)));
  const start = posterior.enter(random, state, state.curves);
  const end = hamiltonianStep(random, posterior, tuning, start, clock);
  if (end) posterior.leave(end, state, state.curves);
  return state;
}

function worstScore(transition: typeof trajectoryAlone, chains: number): number {
  const model = { drawPrior, simulate, transition, statistics };
  return Math.abs(checkJointDistribution(model, { chains, iterations: 20, priorDraws: 8000 })[0].z);
}

describe("the life expectancy sampler, by Geweke's test", () => {
  it("keeps the joint distribution over a whole iteration", () => {
    expect(worstScore(wholeIteration, 150)).toBeLessThan(3.5);
  });

  it("keeps it over a trajectory alone, which other moves then cannot cover for", () => {
    expect(worstScore(trajectoryAlone, 400)).toBeLessThan(3.5);
  });

  it("fails without the Jacobian of the coordinates", () => {
    removed.jacobian = true;
    expect(worstScore(trajectoryAlone, 400)).toBeGreaterThan(6);
  });

  it("fails without the truncation constants", () => {
    removed.truncation = true;
    expect(worstScore(wholeIteration, 150)).toBeGreaterThan(6);
  });
});
