import { describe, expect, it } from "vitest";
import { checkJointDistribution, type JointModel } from "../src/index.ts";
import { exponential, gamma, normal } from "../src/random/draws.ts";
import { accepts } from "../src/samplers/accept.ts";

/** An exponential waiting time with a Gamma(3, 2) rate, sampled by a walk on the log scale. */
function waitingTime(jacobian: number, stride = 1): JointModel<number, number> {
  return {
    drawPrior: (random) => gamma(random, 3, 2),
    simulate: (rate, random) => exponential(random, rate),
    transition(rate, wait, random) {
      const density = (x: number) => (3 + jacobian) * Math.log(x) - (2 + wait) * x;
      const candidate = rate * Math.exp(normal(random, 0, stride));
      return accepts(random, density(candidate) - density(rate)) ? candidate : rate;
    },
    statistics: (rate, wait) => ({ rate, logWait: Math.log(wait), product: rate * wait }),
  };
}

describe("checkJointDistribution", () => {
  it("passes a correct sampler and recovers the prior mean", () => {
    const comparisons = checkJointDistribution(waitingTime(1));
    expect(Math.abs(comparisons[0].z)).toBeLessThan(3.5);
    expect(comparisons.find((c) => c.statistic === "rate")?.priorMean).toBeCloseTo(1.5, 1);
  });

  it("fails a sampler that omits its Jacobian, worst statistic first", () => {
    const sizes = checkJointDistribution(waitingTime(0)).map((c) => Math.abs(c.z));
    expect(sizes[0]).toBeGreaterThan(8);
    expect(sizes).toEqual(sizes.toSorted((a, b) => b - a));
  });

  it("gives standard normal scores even when the sampler barely moves", () => {
    const squares = Array.from({ length: 200 }, (_, seed) => {
      const scores = checkJointDistribution(waitingTime(1, 0.02), { seed, iterations: 10 });
      return (scores.find((c) => c.statistic === "rate")?.z ?? Number.NaN) ** 2;
    });
    const meanSquare = squares.reduce((a, b) => a + b) / squares.length;
    expect(meanSquare).toBeGreaterThan(0.7);
    expect(meanSquare).toBeLessThan(1.4);
  });

  it("refuses a comparison that could not fail", () => {
    const using = (values: Record<string, number>) => () =>
      checkJointDistribution({ ...waitingTime(1), statistics: () => values });
    expect(using({})).toThrow(/no statistics/);
    expect(using({ one: 1 })).toThrow(/one never varies/);
    expect(using({ bad: Number.NaN })).toThrow(/bad came out as NaN/);
    expect(() => checkJointDistribution(waitingTime(1), { chains: 2 })).toThrow(/at least 20/);
  });
});
