import { describe, expect, test } from "vitest";
import {
  accepts,
  advanceChain,
  collectDraws,
  drawsOf,
  gamma,
  gibbs,
  mean,
  metropolis,
  nextCheck,
  normal,
  planRun,
  randomStream,
  rejectionSample,
  sample,
  selectDraws,
  sliceStep,
  startChains,
  summariseDraws,
  uniform,
  variance,
} from "../src/index.ts";

function expectMoments(summary, expectedMean, expectedSd) {
  expect(summary.converged).toBe(true);
  expect(Math.abs(summary.mean - expectedMean)).toBeLessThan(
    (4 * expectedSd) / Math.sqrt(summary.essBulk),
  );
  expect(Math.abs(summary.sd / expectedSd - 1)).toBeLessThan(0.06);
}

const correlated = () =>
  metropolis({
    names: ["x", "y"],
    init: (random) => [normal(random, 0, 30), normal(random)],
    logDensity: ([x, y]) => {
      const [u, v] = [(x - 5) / 10, (y + 1) / 0.1];
      return -(u * u - 1.9 * u * v + v * v) / (2 * (1 - 0.95 ** 2));
    },
  });

describe("posteriors known in closed form", () => {
  test("Gibbs recovers the normal-gamma posterior", () => {
    const y = [4.1, 5.3, 6.2, 4.8, 5.9, 5.1, 3.7, 6.6, 5.4, 4.9];
    const n = y.length;
    const sampler = gibbs({
      init: (random) => ({ mu: normal(random, 0, 10), precision: gamma(random, 1) }),
      conditionals: {
        mu: ({ precision }, random) => normal(random, mean(y), (n * precision) ** -0.5),
        precision: ({ mu }, random) =>
          gamma(random, n / 2, (n * mean(y.map((v) => (v - mu) ** 2))) / 2),
      },
    });
    const [mu, precision] = summariseDraws(sample(sampler, { iterations: 3500 }));
    expectMoments(mu, mean(y), Math.sqrt(((variance(y) / n) * (n - 1)) / (n - 3)));
    expectMoments(precision, 1 / variance(y), Math.sqrt(2 / (n - 1)) / variance(y));
  });

  test("adaptive Metropolis learns a narrow ridge with scales a hundredfold apart", () => {
    const [x, y] = summariseDraws(sample(correlated(), { iterations: 12_000 }));
    expectMoments(x, 5, 10);
    expectMoments(y, -1, 0.1);
    expect(x.essBulk).toBeGreaterThan(3000);
  });

  test.each([0.01, 50])("slice sampling recovers Beta(3, 9) from a width of %d", (width) => {
    const logDensity = (p) => 2 * Math.log(p) + 8 * Math.log(1 - p);
    const sampler = gibbs({
      init: (random) => ({ p: uniform(random) }),
      conditionals: { p: ({ p }, random) => sliceStep(random, p, logDensity, { width }) },
    });
    expectMoments(
      summariseDraws(sample(sampler, { iterations: 3500 }))[0],
      0.25,
      Math.sqrt(27 / (144 * 13)),
    );
  });

  test("rejection sampling recovers Beta(2, 2)", () => {
    const random = randomStream(1);
    const options = { propose: uniform, logAcceptance: (p) => Math.log(4 * p * (1 - p)) };
    const values = Array.from({ length: 20_000 }, () => rejectionSample(random, options));
    expect(mean(values)).toBeCloseTo(0.5, 2);
    expect(variance(values) / 0.05).toBeCloseTo(1, 1);
  });
});

describe("guards", () => {
  const random = randomStream(1);
  test("a NaN ratio rejects", () => {
    expect(accepts(random, Number.NaN)).toBe(false);
  });
  test("an envelope below the target, or one that never accepts, throws", () => {
    expect(() => rejectionSample(random, { propose: uniform, logAcceptance: () => 1 })).toThrow(
      /below the target/,
    );
    expect(() =>
      rejectionSample(random, { propose: uniform, logAcceptance: () => Number.NaN }),
    ).toThrow(/None of/);
  });
  test("an impossible start throws", () => {
    expect(() => sliceStep(random, -1, Math.log)).toThrow(/cannot start at -1/);
    expect(() =>
      sample(metropolis({ names: ["x"], init: () => [0], logDensity: () => -Infinity })),
    ).toThrow(/at the start/);
  });
  test("a warm-up that leaves nothing to keep is refused", () => {
    expect(() => sample(correlated(), { iterations: 100, warmup: 100 })).toThrow(
      /iterations must be/,
    );
  });
});

describe("chains", () => {
  test("chains cloned and continued in odd stretches end with the same draws", () => {
    const plan = planRun(correlated(), { seed: 5 });
    const { parameters } = correlated();
    let chains = startChains(correlated(), plan);
    for (
      let until = plan.minIterations;
      until !== undefined;
      until = nextCheck(parameters, plan, chains)
    ) {
      chains = chains.map((chain, c) =>
        advanceChain(
          correlated(),
          plan,
          structuredClone(chain),
          Math.min(until, chain.iteration + 333 + 50 * c),
        ),
      );
    }
    expect(collectDraws(parameters, chains)).toEqual(sample(correlated(), { seed: 5 }));
  });

  test("the proposal does not change after warm-up", () => {
    const sampler = correlated();
    const plan = planRun(sampler);
    const warm = advanceChain(sampler, plan, startChains(sampler, plan)[0], plan.warmup);
    const proposal = structuredClone(warm.state.proposal);
    expect(advanceChain(sampler, plan, warm, plan.warmup + 500).state.proposal).toEqual(proposal);
  });

  test("a run stops once it has converged", () => {
    const draws = sample(correlated());
    expect(summariseDraws(draws).map((summary) => summary.converged)).toEqual([true, true]);
    expect(draws.length).toBeLessThan(3000);
  });

  test.each([
    [{ name: "x" }, 1500, false],
    [{ name: "x", location: "A", watched: true }, 1500, false],
    [{ name: "x", location: "A" }, 500, true],
  ])("chains that disagree on %j keep %d draws", (parameter, length, converged) => {
    const apart = {
      parameters: [parameter],
      init: (random) => ({ centre: normal(random, 0, 10), x: 0 }),
      step: (state, random) => {
        state.x = normal(random, state.centre);
      },
      record: (state, values) => values.set([state.x]),
    };
    const draws = sample(apart, { maxIterations: 2500 });
    expect(draws.length).toBe(length);
    expect(summariseDraws(draws)[0].converged).toBe(converged);
  });

  test("a selection takes evenly from every chain", () => {
    const draws = {
      parameters: [{ name: "a" }, { name: "a", location: "L" }],
      chains: 2,
      length: 3,
      values: Float64Array.from({ length: 12 }, (_, i) => i),
    };
    expect([
      ...drawsOf(
        selectDraws(draws, (p) => p.location === "L", 2),
        "a",
        "L",
      ),
    ]).toEqual([7, 10]);
    expect(() => drawsOf(draws, "a", "M")).toThrow("no draws of a (M)");
  });
});
