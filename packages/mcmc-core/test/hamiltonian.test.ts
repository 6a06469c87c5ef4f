import { Matrix } from "ml-matrix";
import { describe, expect, it } from "vitest";
import * as products from "../src/gradient/products.ts";
import {
  createHamiltonian,
  drawsOf,
  essBulk,
  type GroupedDensity,
  type HamiltonianOptions,
  hamiltonianStep,
  mean,
  normal,
  randomStream,
  sample,
  variance,
} from "../src/index.ts";

/** x[c] ~ N(mu, 1), with an observation of 0 with this precision for each, and a prior on mu. */
function hierarchy(precisions: number[], logPrior: (mu: number) => number): GroupedDensity {
  return {
    logDensity: ({ shared: [mu], own }) =>
      own.reduce((sum, x, c) => sum - ((x - mu) ** 2 + precisions[c] * x * x) / 2, logPrior(mu)),
    gradient({ shared: [mu], own }, gradient, byGroup) {
      gradient.shared[0] = (logPrior(mu + 1e-5) - logPrior(mu - 1e-5)) / 2e-5;
      own.forEach((x, c) => {
        gradient.own[c] = mu - x - precisions[c] * x;
        gradient.shared[0] += x - mu;
        if (byGroup) byGroup[c] = x - mu;
      });
    },
  };
}

function sampler(
  density: GroupedDensity,
  groups: number,
  options: Partial<HamiltonianOptions> = {},
) {
  return {
    parameters: [{ name: "mu" }, { name: "first" }],
    init: (random) => ({
      position: {
        shared: Float64Array.of(1),
        own: new Float64Array(groups).map(() => normal(random, 1)),
      },
      tuning: createHamiltonian({ sharedScales: [0.1], groups, groupSize: 1, ...options }),
    }),
    step(state, random, clock) {
      // Until trajectories begin, the metric learns from draws of the groups' prior.
      if (clock.iteration < 0.15 * clock.warmup) {
        state.position.own = state.position.own.map(() => normal(random, state.position.shared[0]));
      }
      const end = hamiltonianStep(random, density, state.tuning, state.position, clock);
      state.position = end ?? state.position;
    },
    record: ({ position }, values) => values.set([position.shared[0], position.own[0]]),
  };
}

const RUN = { chains: 1, warmup: 500, iterations: 4500, thin: 1 };

describe("hamiltonianStep", () => {
  it("matches a normal hierarchy, and mixes although most groups have no data", () => {
    const precisions = Array.from({ length: 100 }, (_, c) => (c < 2 ? 3 : 0));
    const density = hierarchy(precisions, (mu) => -((mu - 2) ** 2) / 2);
    const draws = sample(sampler(density, 100), RUN);
    const mu = drawsOf(draws, "mu");
    // Each observation has precision 3/4 for mu, and the first group keeps a quarter of mu.
    expect(mean(mu)).toBeCloseTo(2 / 2.5, 1);
    expect(variance(mu)).toBeCloseTo(1 / 2.5, 1);
    expect(mean(drawsOf(draws, "first"))).toBeCloseTo(0.2, 1);
    expect(essBulk([mu])).toBeGreaterThan(1000);
  });

  it("samples a half-normal by bouncing off a wall", () => {
    const walls = [{ normal: [-1], limit: 0 }];
    const density = { ...hierarchy([0, 0], (mu) => (-mu * mu) / 2), walls };
    const mu = drawsOf(sample(sampler(density, 2), RUN), "mu");
    expect(Math.min(...mu)).toBeGreaterThan(0);
    expect(mean(mu)).toBeCloseTo(Math.sqrt(2 / Math.PI), 1);
    expect(variance(mu)).toBeCloseTo(1 - 2 / Math.PI, 1);
  });

  it("bridges two modes far more often than it would without, and keeps their weights", () => {
    const bump = (x: number) => Math.exp((-x * x) / 2);
    const density = hierarchy([0, 0], (mu) =>
      Math.log(0.3 * bump(mu + 3.5) + 0.7 * bump(mu - 3.5)),
    );
    const run = (bridge?: [number, number]) =>
      drawsOf(sample(sampler(density, 2, { bridge }), { ...RUN, iterations: 10_500 }), "mu");
    const crossings = (mu: Float64Array) => mu.filter((x, i) => x * mu[i - 1] < 0).length;
    const mu = run([-12, 12]);
    expect(Math.abs(mean(mu.map((x) => Number(x > 0))) - 0.7)).toBeLessThan(0.025);
    expect(variance(mu.map(Math.abs))).toBeCloseTo(1, 1);
    expect(crossings(mu)).toBeGreaterThan(5 * crossings(run()) + 500);
  });

  it("tunes nothing after warm-up", () => {
    const chain = sampler(
      hierarchy([1, 0], (mu) => (-mu * mu) / 2),
      2,
      { bridge: [-5, 5] },
    );
    const random = randomStream(1);
    const state = chain.init(random);
    const tunings = Array.from({ length: 120 }, (_, iteration) => {
      chain.step(state, random, { iteration, warmup: 100 });
      return structuredClone(state.tuning);
    });
    expect(tunings[99]).not.toEqual(tunings[98]);
    expect(tunings[119]).toEqual(tunings[99]);
  });

  it("stays put where the density is NaN", () => {
    const density = hierarchy([0], (mu) => (mu > 2 ? Number.NaN : (-mu * mu) / 2));
    expect(Math.max(...drawsOf(sample(sampler(density, 1), RUN), "mu"))).toBeLessThan(2);
  });
});

describe("the products of a trajectory", () => {
  const random = randomStream(2);
  const noise = (length: number) => new Float64Array(length).map(() => normal(random));
  const expectProduct = (actual: Float64Array, matrix: Matrix, vector: Float64Array) => {
    const expected = matrix.mmul(Matrix.columnVector(vector)).to1DArray();
    expect([...actual]).toEqual(expected.map((value) => expect.closeTo(value, 12)));
  };

  it.each([1, 4, 7, 12])("agree with plain ones for %i columns", (columns) => {
    const [values, wide, tall] = [noise(5 * columns), noise(columns), noise(5)];
    const transposed = Matrix.from1DArray(columns, 5, values);
    const [a, b] = [new Float64Array(5), new Float64Array(columns)];
    products.addProduct(values, wide, a);
    products.addTransposedProduct(values, tall, b);
    expectProduct(a, transposed.transpose(), wide);
    expectProduct(b, transposed, tall);
  });

  it("agree with plain ones for triangles on a diagonal", () => {
    const [values, vector] = [noise(18), noise(6)];
    const full = Matrix.zeros(6, 6);
    for (let row = 0; row < 6; row++) {
      for (let j = 0; j <= row % 3; j++)
        full.set(row, row - (row % 3) + j, 2 * values[row * 3 + j]);
    }
    const [a, b] = [new Float64Array(6), new Float64Array(6)];
    products.addTriangular(values, 3, 2, vector, a);
    products.addTransposedTriangular(values, 3, 2, vector, b);
    expectProduct(a, full, vector);
    expectProduct(b, full.transpose(), vector);
  });
});
