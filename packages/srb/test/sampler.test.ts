import {
  checkJointDistribution,
  mean,
  normal,
  randomStream,
  valuesAt,
  variance,
} from "@popcast/mcmc-core";
import { describe, expect, it } from "vitest";
import { transitionChance } from "../src/model/chance.ts";
import { observedFluctuation } from "../src/model/fluctuation.ts";
import { settleConstants } from "../src/model/options.ts";
import { inflation } from "../src/model/transition.ts";
import { evidenceOf, poolYears } from "../src/sampler/evidence.ts";
import { logMarginal } from "../src/sampler/filter.ts";
import { srbSampler } from "../src/sampler/sampler.ts";
import { logResidualDensity } from "../src/sampler/update-shared.ts";
import { drawWorld, NO_TRANSITION, observe, trueRatio } from "./simulate.ts";

const YEARS = [2000, 2001, 2001, 2004, 2008];
const SHORT = {
  startYears: [1994, 2010],
  riseYears: { mean: 3, sd: 1.5 },
  plateauYears: { mean: 2, sd: 1.5 },
  fallYears: { mean: 3, sd: 1.5 },
};

function worstOfJointTest(options, logSe, assumed = {}) {
  const constants = settleConstants({ ...SHORT, ...options }, 2009);
  const [worst] = checkJointDistribution(
    {
      drawPrior: (random) => drawWorld(random, constants, 2, 9),
      simulate: (state, random) =>
        state.locations.map((place, p) => ({
          location: `${p}`,
          observations: observe(random, place, constants, YEARS, logSe, state.nonSamplingSd),
        })),
      transition(state, series, random) {
        const sampler = srbSampler({ series, constants: { ...constants, ...assumed } });
        sampler.step(state, random, { iteration: 0, warmup: 0 });
        return state;
      },
      statistics({ nonSamplingSd, logOddsMean, logOddsSd, locations: [a, b] }, [{ observations }]) {
        const { occurs, start, height, rise, plateau, fall } = a.transition;
        const added = inflation(a.transition, 2004);
        const residual = Math.log(observations[3].srb / trueRatio(a, constants, 2000, 2004));
        return {
          ...{ nonSamplingSd, logOddsMean, logOddsSd, start, height, rise, plateau, fall, added },
          occurs: +occurs,
          both: +(occurs && b.transition.occurs),
          meanSquared: logOddsMean ** 2,
          meanIfOccurs: logOddsMean * occurs,
          heightSquared: height ** 2,
          first: a.fluctuation[0] ** 2,
          unobserved: a.fluctuation[6] ** 2,
          lagged: a.fluctuation[4] * a.fluctuation[5],
          inflated: added * a.fluctuation[4],
          inflatedSquare: added * a.fluctuation[4] ** 2,
          residual: residual * added,
          standardised: residual ** 2 / (logSe ** 2 + nonSamplingSd ** 2),
        };
      },
    },
    { chains: 200, iterations: 60 },
  );
  return Math.abs(worst.z);
}

describe("the sampler", () => {
  const realistic = { maxInflation: { mean: 0.06, sd: 0.03 }, maxNonSamplingSd: 0.04 };

  it("keeps the joint distribution of parameters and data", () => {
    expect(worstOfJointTest(realistic, 0.02)).toBeLessThan(3.8);
  });

  it("keeps it where the ratio is far from linear in the fluctuation", () => {
    const wild = {
      shockSd: 0.4,
      autocorrelation: 0.7,
      maxInflation: { mean: 1, sd: 0.4 },
      maxNonSamplingSd: 0.15,
    };
    expect(worstOfJointTest(wild, 0.1)).toBeLessThan(3.8);
  });

  it("fails that test when it assumes slightly wrong shocks", () => {
    expect(worstOfJointTest(realistic, 0.02, { shockSd: 0.0044 })).toBeGreaterThan(5);
  });
});

describe("the fast parts", () => {
  const constants = settleConstants({ shockSd: 0.02 }, 2009);
  const observations = [1.02, 1.1, 1.15, 1.09, 1.2].map((srb, i) => ({
    year: YEARS[i],
    srb,
    logSe: 0.02 + 0.01 * i,
  }));
  const rising = { ...NO_TRANSITION, occurs: true, start: 1999.5 };

  /** The linear model's multivariate normal density, by elimination on its full covariance. */
  function plainMarginal(transition, omega) {
    const level = YEARS.map((year) => 1.056 + inflation(transition, year));
    const residual = observations.map(({ srb }, i) => Math.log(srb / level[i]));
    const cov = YEARS.map((s, i) =>
      YEARS.map(
        (t, j) =>
          ((1.056 ** 2 / level[i] / level[j]) * 0.02 ** 2 * 0.9 ** Math.abs(s - t)) / 0.19 +
          (i === j ? observations[i].logSe ** 2 + omega ** 2 : 0),
      ),
    );
    let sum = 0;
    cov.forEach((pivot, i) => {
      sum += Math.log(pivot[i]) + residual[i] ** 2 / pivot[i];
      for (let j = i + 1; j < cov.length; j++) {
        const factor = cov[j][i] / pivot[i];
        residual[j] -= factor * residual[i];
        cov[j] = cov[j].map((value, k) => value - factor * pivot[k]);
      }
    });
    return -sum / 2;
  }

  it("filter to the likelihood ratio of the full multivariate normal", () => {
    const evidence = evidenceOf({ location: "A", observations });
    poolYears(evidence, 0.015);
    const ratio =
      logMarginal(evidence, rising, constants) - logMarginal(evidence, NO_TRANSITION, constants);
    expect(ratio).toBeCloseTo(
      plainMarginal(rising, 0.015) - plainMarginal(NO_TRANSITION, 0.015),
      10,
    );
  });

  it("sum the residuals' density as the plain formula does", () => {
    const squares = Float64Array.from({ length: 21 }, (_, i) => 1e-4 * i);
    const variances = squares.map((_, i) => 1e-3 / (i + 1));
    const plain = squares.reduce((sum, square, i) => {
      const total = variances[i] + 0.01 ** 2;
      return sum - (Math.log(total) + square / total) / 2;
    }, 0);
    expect(logResidualDensity(squares, variances, 0.01)).toBeCloseTo(plain, 10);
  });

  it("integrate the chance of a transition as simulation does", () => {
    const random = randomStream(1);
    const chances = Array.from({ length: 1e5 }, () => 1 / (1 + Math.exp(-normal(random, 1.5, 2))));
    expect(transitionChance(1.5, 2)).toBeCloseTo(mean(chances), 2);
    expect(transitionChance(1.5, 0)).toBeCloseTo(1 / (1 + Math.exp(-1.5)), 12);
  });

  it("redraw a forecast's fluctuation from its exact posterior", () => {
    const wide = settleConstants({ shockSd: 0.05 }, 2001);
    const transition = { ...rising, start: 1985, height: 0.3 };
    const evidence = evidenceOf({
      location: "A",
      observations: [{ year: 2000, srb: 1.6, logSe: 0.05 }],
    });
    const conditions = new Array(20_000).fill({ transition, nonSamplingSd: 0 });
    const drawn = valuesAt(observedFluctuation(randomStream(1), evidence, conditions, wide), 0);
    const grid = Array.from({ length: 2001 }, (_, i) => i / 1000 - 1);
    const weights = grid.map((x) =>
      Math.exp(
        -((0.19 * x * x + Math.log(1.6 / (1.056 * Math.exp(x) + 0.3)) ** 2) / 0.05 ** 2) / 2,
      ),
    );
    const moment = (power) => mean(grid.map((x, i) => x ** power * weights[i])) / mean(weights);
    expect(Math.abs(mean(drawn) - moment(1))).toBeLessThan(0.0012);
    expect(variance(drawn) / (moment(2) - moment(1) ** 2)).toBeCloseTo(1, 1);
  });
});
