import {
  advanceChain,
  drawsOf,
  mean,
  planRun,
  startChains,
  summariseDraws,
} from "@popcast/mcmc-core";
import { expect, test } from "vitest";
import { tfrModel, tfrWorld } from "../src/index.ts";
import { named, POOL, series } from "./examples.ts";

const unconverged = ({ draws }) => summariseDraws(draws).filter(({ converged }) => !converged);

test("a chain stopped, cloned and continued by a new sampler gives the same bytes", () => {
  const spec = tfrModel.specify(POOL);
  const sampler = tfrModel.sampler(spec);
  const plan = planRun(sampler, { iterations: 240, chains: 2 });
  const unbroken = advanceChain(sampler, plan, startChains(sampler, plan)[1], 240);
  let chain = startChains(sampler, plan)[1];
  for (const until of [1, 37, 90, 120, 121, 240]) {
    chain = advanceChain(tfrModel.sampler(spec), plan, structuredClone(chain), until);
  }
  expect(chain).toEqual(unbroken);
  expect(chain.kept.length).toBeGreaterThan(0);
});

test("chains start far apart", () => {
  const sampler = tfrModel.sampler(tfrModel.specify(POOL));
  const starts = startChains(sampler, planRun(sampler, { chains: 20 }));
  const chi = starts.map(({ state }) => state.decline.world.chi);
  expect(Math.max(...chi) - Math.min(...chi)).toBeGreaterThan(1.5);
});

test("a small pool converges by default", () => {
  expect(unconverged(tfrModel.fit(tfrModel.specify([named("Falling"), named("Low")])))).toEqual([]);
});

test("a pool with no recovery takes the shipped world's, and a fixed next step is not watched", () => {
  const fit = tfrModel.fit(tfrModel.specify([series([1.6, 1.2, 0.9], 2005)]));
  expect(unconverged(fit)).toEqual([]);
  for (const name of ["mu_bar", "rho_bar", "sigma_eps"]) {
    expect(mean(drawsOf(fit.draws, name))).toBeCloseTo(mean(drawsOf(tfrWorld().draws, name)), 2);
  }
  expect(tfrModel.forecast(fit, "Here", { periods: 1 }).notes.join()).toMatch(/not estimated/);
});

test("a classical fit samples nothing of phase III", () => {
  const spec = tfrModel.specify([named("Low")], { recovery: "classical" });
  const { parameters } = tfrModel.sampler(spec);
  expect(parameters.filter(({ name }) => /mu|rho|eps/.test(name))).toEqual([]);
  expect(parameters.filter(({ watched }) => watched)).toEqual([]);
});

test("vague priors on the spreads still give finite draws", () => {
  const vague = { shape: 0.1, rate: 0.001 };
  const priors = { psi: vague, delta1: vague, delta3: vague, delta4: vague, s_tau: vague };
  const { draws } = tfrModel.fit(tfrModel.specify(POOL, { priors }), { iterations: 200 });
  expect(draws.values.every(Number.isFinite)).toBe(true);
});
