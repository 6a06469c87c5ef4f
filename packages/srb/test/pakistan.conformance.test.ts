import { mean, summariseTrajectories } from "@popcast/mcmc-core";
import { conformance, readReference } from "@popcast/testing";
import { beforeAll, expect, it } from "vitest";
import { imbalanceOf, ratiosFromHistories, srbModel, validateSrb } from "../src/index.ts";

/** Table 2 of Chao, Wazir and Ombao (2022). */
const STARTED = {
  Balochistan: 1,
  "Gilgit Baltistan": 0.654,
  "Azad Jammu and Kashmir": 0.394,
  "Islamabad (ICT)": 0.255,
  Punjab: 0.172,
  Sindh: 0.137,
  "Khyber Pakhtunkhwa": 0.056,
};

conformance("Pakistan's provinces", () => {
  let validation;
  let fit;
  let estimates;
  beforeAll(() => {
    const rows = readReference("data/srb/pakistan-provinces.csv").filter(({ srb }) => srb !== "");
    const names = [...new Set(rows.map(({ location }) => location))];
    const series = names.map((location) => ({
      location,
      observations: rows
        .filter((row) => row.location === location)
        .map((row) => ({
          year: +row.year,
          srb: +row.srb,
          logSe: +row.log_se,
          collected: +row.survey.slice(0, 4),
        })),
    }));
    validation = validateSrb(srbModel.specify(series));
    fit = validation.full;
    estimates = Object.fromEntries(
      names.map((name) => [name, summariseTrajectories(srbModel.forecast(fit, name).srb)]),
    );
  }, 120_000);

  it("have the medians of JAGS", () => {
    const gaps = readReference("reference/bayesian/srb-estimates.csv").map(
      ({ location, year, median }) => Math.abs(estimates[location][year - 1980].median - median),
    );
    expect(mean(gaps)).toBeLessThanOrEqual(0.001);
    expect(Math.max(...gaps)).toBeLessThanOrEqual(0.008);
  });

  it("have both probabilities of JAGS, and those of the paper, with Balochistan alone detected", () => {
    for (const row of readReference("reference/bayesian/srb-imbalance.csv")) {
      const { pTransition, pStarted, detected } = imbalanceOf(fit, row.location);
      expect(Math.abs(pTransition - row.p_transition)).toBeLessThan(0.05);
      expect(Math.abs(pStarted - row.p_started)).toBeLessThan(0.05);
      expect(detected).toBe(row.location === "Balochistan");
    }
    for (const [location, printed] of Object.entries(STARTED)) {
      expect(Math.abs(imbalanceOf(fit, location).pStarted - printed)).toBeLessThan(0.08);
    }
  });

  it("peak in Balochistan about 1996, at 1.123 within 1.100 to 1.142", () => {
    const peak = estimates.Balochistan.reduce((a, b) => (b.median > a.median ? b : a));
    expect(Math.abs(peak.year - 1996)).toBeLessThanOrEqual(1);
    expect(Math.abs(peak.median - 1.123)).toBeLessThan(0.002);
    expect(Math.abs(peak.lower95 - 1.1)).toBeLessThan(0.005);
    expect(Math.abs(peak.upper95 - 1.142)).toBeLessThan(0.005);
  });

  it("give the missing births of table 3 when measured against the bare baseline", () => {
    for (const [from, to, girls, missing] of [
      [1980, 1990, 124.2, 3.7],
      [1991, 2000, 124.2, 7.6],
      [2001, 2010, 153.2, 6.0],
      [2011, 2020, 174.9, 1.8],
    ]) {
      const ratio = mean(
        estimates.Balochistan.slice(from - 1980, to - 1979).map((one) => one.mean),
      );
      expect(Math.abs(girls * (ratio / 1.056 - 1) - missing)).toBeLessThan(0.4);
    }
  });

  it("leave out the paper's 64 observations, and have the errors of tables D.1 and D.2", () => {
    const { until, leftOut, simulation, revisions } = validation;
    expect([until, leftOut.scores.n, leftOut.locations, simulation.locations]).toEqual([
      2017, 64, 6, 8,
    ]);
    expect(Math.abs(leftOut.balanced.medianError - 0.02)).toBeLessThan(0.01);
    expect(Math.abs(leftOut.balanced.medianAbsoluteError - 0.047)).toBeLessThan(0.005);
    expect(Math.abs(simulation.balanced.medianError - 0.003)).toBeLessThan(0.01);
    expect(Math.abs(simulation.balanced.medianAbsoluteError - 0.071)).toBeLessThan(0.005);
    expect(revisions.map(({ year }) => year)).toEqual([1995, 2005, 2015]);
    for (const { srb } of revisions) {
      expect(srb.medianAbsoluteError).toBeLessThan(0.007);
      expect(srb.below80 + srb.above80).toBe(0);
    }
  });
});

conformance("the DHS model births", () => {
  it("have the reference's ratios and jackknife errors within the recall limit", () => {
    const rows = readReference("data/srb/dhs-model-births.csv");
    for (const expected of readReference("reference/bayesian/srb-jackknife.csv")) {
      const births = rows
        .filter(({ v024 }) => expected.location === "all" || v024 === expected.location)
        .map((row) => ({
          male: row.b4 === "male",
          cluster: row.v021,
          weight: +row.v005,
          born: +row.b3,
          interviewed: +row.v008,
        }));
      const [all] = ratiosFromHistories(births, { targetLogSe: 1e-9, mostYears: 99 }).observations;
      expect([all.births, all.clusters]).toEqual([+expected.births, +expected.clusters]);
      expect(Math.abs(all.srb / expected.srb - 1)).toBeLessThan(1e-8);
      expect(Math.abs(all.logSe / expected.log_se - 1)).toBeLessThan(1e-8);
    }
  });
});
