import { createTrajectories, randomStream, uniform } from "@popcast/mcmc-core";
import { afterEach, expect, test, vi } from "vitest";
import { stateIndicators, stepPopulation, stepRegions } from "../src/index.ts";
import { createWorkspace, simdOf } from "../src/simd/workspace.ts";

const [AGES, COUNT, PERIODS] = [23, 34, 3];
const SHARES = [0.6, 0.3, 0.0999, 0.0001];

afterEach(() => vi.unstubAllGlobals());

/** Every figure of a nation and its regions. Emigration and risks are large enough to empty some groups. */
function figures(seed, migrationTiming) {
  const random = randomStream(seed, "simd");
  const draws = (length, least, most) =>
    Float64Array.from({ length }, () => uniform(random, least, most));
  const bySex = (make) => ({ female: make(), male: make() });
  const paths = (least, most) => ({
    ...createTrajectories({ start: 2020, step: 5, times: PERIODS, count: COUNT }),
    values: draws(PERIODS * COUNT, least, most),
  });
  const base = bySex(() => draws(AGES, 0, 1000));
  const nation = stepPopulation(
    {
      base: { year: 2020, ageSpan: 5, ...base },
      survival: bySex(() => draws(PERIODS * COUNT * AGES, 0.1, 0.99)),
      tfr: paths(1, 5),
      fertilityShares: { firstAge: 15, ages: 4, values: new Array(4 * PERIODS).fill(0.25) },
      sexRatioAtBirth: 1.05,
      migration: bySex(() => draws(PERIODS * COUNT * AGES, -150, 100)),
    },
    { migrationTiming },
  );
  const regions = SHARES.map((share, r) => {
    const rates = draws(COUNT, -0.5, 0.5);
    return {
      base: { female: base.female.map((n) => n * share), male: base.male.map((n) => n * share) },
      relativeRisk: paths(0.4, 2.5),
      relativeFertility: paths(0.5, 2),
      moves: { bandOf: (group) => group >> 2, rates: (_p, _s, _g, into) => into.set(rates) },
      flowsByAge: r === 0,
      ...(r === 1 && { survival: bySex(() => draws(PERIODS * AGES, 0.1, 0.99)) }),
      ...(r === 3 && { migration: bySex(() => draws(PERIODS * AGES, -1, 1)), migrationShare: 0 }),
    };
  });
  const family = stepRegions(nation, regions, { migrationTiming });
  const states = [nation.state, ...family.states];
  const { indicators, read } = stateIndicators(nation.state);
  const found = [];
  for (let period = 0; period < PERIODS; period++) {
    family.advance();
    for (const state of states) {
      read(state);
      const { population, shortfall, tfr, e0 = {}, detail } = state;
      const byAge = detail ? [detail.deaths, detail.netMigration, detail.survival] : [];
      const arrays = [population, e0, ...byAge].flatMap(Object.values);
      // Adding 0 makes −0 into 0.
      for (const values of [
        ...arrays,
        shortfall,
        tfr,
        ...indicators.map((i) => i.trajectories.values),
      ])
        found.push(values.map((value) => value + 0).join());
    }
  }
  return {
    found,
    isSimd: states.every(({ population }) => simdOf(population.female)),
    isCut: states.map(({ shortfall }) => shortfall.some((cut) => cut > 0)),
  };
}

test.each(["split", "start", "end"])(
  "WebAssembly gives the same bits as the plain loops, with the timing %s",
  (timing) => {
    const fast = figures(1, timing);
    vi.stubGlobal("WebAssembly", undefined);
    const plain = figures(1, timing);
    expect([fast.isSimd, plain.isSimd]).toEqual([true, false]);
    expect([fast.isCut[0], fast.isCut.at(-1)]).toEqual([true, true]);
    expect(fast.found).toEqual(plain.found);
  },
);

test("a workspace that takes over released memory starts from zeros, and only one does", () => {
  const first = createWorkspace(3, COUNT);
  const used = first.zeros(3 * COUNT).fill(7);
  first.release();
  first.release();
  const [second, third] = [0, 1].map(() => createWorkspace(3, COUNT).zeros(3 * COUNT));
  expect([second.buffer === used.buffer, third.buffer === used.buffer]).toEqual([true, false]);
  expect(second.every((value) => value === 0)).toBe(true);
});
