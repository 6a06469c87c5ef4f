import { mean, randomStream } from "@popcast/mcmc-core";
import { expect, test } from "vitest";
import { moveTent } from "../src/decline/move-noise.ts";
import { declineSteps } from "../src/decline/steps.ts";
import { resolveSettings } from "../src/tfr/options.ts";

test("with no steps, the moves of s(f), the one that trades c1975 for σ0 included, keep its uniform prior", () => {
  const { constants, priors } = resolveSettings({});
  const steps = declineSteps([], constants);
  const random = randomStream(1);
  let noise = { a: 0.1, b: 0.1, S: 5, sigma0: 0.3, c1975: 1.4 };
  const draws = Array.from({ length: 20_000 }, () => {
    noise = moveTent(random, steps, new Float64Array(0), noise, priors);
    return noise;
  });
  for (const name of Object.keys(noise)) {
    const { lower, upper } = priors[name];
    expect(
      Math.abs(mean(draws.map((draw) => (draw[name] - lower) / (upper - lower))) - 0.5),
      name,
    ).toBeLessThan(0.02);
  }
});
