import { mean, normal, randomStream, variance } from "@popcast/mcmc-core";
import { expect, test } from "vitest";
import { leapCurve } from "../src/decline/leap-curve.ts";
import { curveLogLikelihood } from "../src/decline/likelihood.ts";
import { COORDINATES, drawCurves, drawDeclineWorld } from "../src/decline/parameters.ts";
import { declineSteps, weighSteps } from "../src/decline/steps.ts";
import { tfrWorld } from "../src/index.ts";
import { historyOf } from "../src/tfr/phases.ts";
import { annual } from "./examples.ts";

const { constants, priors } = tfrWorld("un", 1).spec;

test("leaps alone keep the posterior that weighing draws from the prior gives", () => {
  const random = randomStream(1);
  const world = {
    ...drawDeclineWorld(random, priors),
    ...{ chi: -1.4, psi: 1, Delta4: 1.4, delta4: 1.7, delta1: 0.6, delta2: 1.9, delta3: 1.2 },
    ...{ a: 0.1, b: 0.004, S: 5, sigma0: 0.07, phi: 0.4 },
  };
  // The decline began before the data, so its start is sampled too.
  const values = Array.from({ length: 12 }, (_, t) => normal(random, 4 - 0.1 * t, 0.02));
  const steps = declineSteps([historyOf(annual(values, 1990), constants)], constants);
  weighSteps(steps, world);
  const draws = Array.from({ length: 40_000 }, () => drawCurves(random, world, 1));
  const weights = draws.map((curve) => Math.exp(curveLogLikelihood(steps, 0, curve, 0)));
  const weighted = (of) => mean(draws.map((curve, i) => of(curve) * weights[i])) / mean(weights);

  const curve = draws[0].slice();
  const seen = Array.from({ length: 8000 }, () => {
    leapCurve(random, steps, world, curve, { examples: draws.slice(1, 51), leaps: 25 });
    return curve.slice();
  });
  for (let k = 0; k < COORDINATES; k++) {
    const centre = weighted((one) => one[k]);
    const sd = Math.sqrt(weighted((one) => (one[k] - centre) ** 2));
    const column = seen.map((one) => one[k]);
    expect(Math.abs(mean(column) - centre) / sd).toBeLessThan(0.08);
    expect(Math.abs(Math.sqrt(variance(column)) / sd - 1)).toBeLessThan(0.06);
  }
});
