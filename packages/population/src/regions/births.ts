import { valuesAt } from "@popcast/mcmc-core";
import type { ByPeriod } from "../inputs.ts";
import { byPeriod, rowOf, sumRows } from "../stepping/rows.ts";
import type { PeriodDetail, PopulationState } from "../stepping/state.ts";
import { type BirthPasses, birthPasses, type RegionMothers } from "./birth-passes.ts";
import { NOTHING } from "./cohort-split.ts";
import type { Shared } from "./member.ts";
import type { RegionStepInputs } from "./region.ts";

/** Divides a parent's births among its regions, and finds the fertility that this gives each. */
export class BirthSplit {
  private readonly parent: PopulationState;
  private readonly detail: PeriodDetail;
  private readonly states: readonly PopulationState[];
  private readonly regions: readonly RegionStepInputs[];
  private readonly sexRatios: readonly (ByPeriod<Float64Array> | undefined)[];
  /** Until `finish`, a region's boys hold all its births, and its `tfr` the sum of its parts of the shares. */
  private readonly mothers: readonly RegionMothers[];
  private readonly passes: BirthPasses;

  constructor(
    { parent, detail, zeros, unwanted }: Shared,
    states: readonly PopulationState[],
    regions: readonly RegionStepInputs[],
  ) {
    const { count } = parent.shape;
    this.parent = parent;
    this.detail = detail;
    this.states = states;
    this.regions = regions;
    this.sexRatios = regions.map(
      ({ sexRatioAtBirth }) => sexRatioAtBirth && byPeriod(sexRatioAtBirth, parent.shape, 1),
    );
    this.mothers = states.map(({ births, tfr }) => ({
      women: zeros(count),
      level: zeros(count).fill(1),
      byAge: 1,
      births: births.male,
      shares: tfr,
      ownBirths: unwanted,
      ownShares: unwanted,
    }));
    this.passes = birthPasses(zeros, count);
  }

  begin(period: number): void {
    for (const [r, { relativeFertility }] of this.regions.entries())
      if (relativeFertility) this.mothers[r].level.set(valuesAt(relativeFertility, period));
  }

  /** Keeps the women of an age group, before a younger cohort takes their place. */
  before(group: number): void {
    const { count } = this.parent.shape;
    for (const [r, { population }] of this.states.entries())
      this.mothers[r].women.set(rowOf(population.female, group, count));
  }

  /** Mothers of one age group have the parent's births, in proportion to their number and fertility. */
  after(group: number): void {
    const { parent, detail, states, regions, passes } = this;
    const { women, weight, birthsPerWeight, sharePerLevel } = passes.sums;
    const { count, step } = parent.shape;
    const age = group - parent.mothers.firstAge / step;
    women.fill(0);
    weight.fill(0);
    for (const [r, mothers] of this.mothers.entries()) {
      const { population, detail: own } = states[r];
      mothers.byAge = regions[r].relativeFertilityByAge?.[age] ?? 1;
      if (own) {
        mothers.ownBirths = rowOf(own.births, age, count);
        mothers.ownShares = rowOf(own.shares, age, count);
      }
      passes.countWomen(mothers, rowOf(population.female, group, count));
    }
    const [born, share] = [rowOf(detail.births, age, count), rowOf(detail.shares, age, count)];
    const motherless: number[] = [];
    for (let j = 0; j < count; j++) {
      const hasMothers = weight[j] > NOTHING;
      birthsPerWeight[j] = hasMothers ? born[j] / weight[j] : 0;
      sharePerLevel[j] = hasMothers ? (share[j] * women[j]) / weight[j] : 0;
      if (!hasMothers) motherless.push(j);
    }
    for (const mothers of this.mothers) {
      passes.giveBirth(mothers);
      // Where no region has mothers of this age, all are alike.
      for (const j of motherless) {
        mothers.ownBirths[j] = born[j] / regions.length;
        mothers.births[j] += born[j] / regions.length;
        mothers.ownShares[j] = share[j];
        mothers.shares[j] += share[j];
      }
    }
  }

  /** Shifts every region's share of girls by one amount, so that the girls add up to the parent's. */
  private splitSexes(period: number): void {
    const { female, male } = this.parent.births;
    const excess = female.map((girls) => -girls);
    for (const [r, { births }] of this.states.entries()) {
      const [shares, ratios] = [births.female, this.sexRatios[r]];
      ratios?.(period, shares);
      for (let j = 0; j < shares.length; j++) {
        shares[j] = ratios ? 1 / (1 + shares[j]) : female[j] / (female[j] + male[j] || 1);
        excess[j] += births.male[j] * shares[j];
      }
    }
    for (const { births } of this.states) {
      for (let j = 0; j < excess.length; j++) {
        births.female[j] =
          births.male[j] * (births.female[j] - excess[j] / (female[j] + male[j] || 1));
        births.male[j] -= births.female[j];
      }
    }
  }

  /** After the last age group of mothers. */
  finish(period: number): void {
    const { count } = this.parent.shape;
    const total = sumRows(this.detail.shares, this.passes.sums.weight);
    this.splitSexes(period);
    for (const { tfr, detail } of this.states) {
      if (detail)
        for (let row = 0; row < detail.shares.length; row += count)
          for (let j = 0; j < count; j++) detail.shares[row + j] /= tfr[j];
      for (let j = 0; j < count; j++) tfr[j] = (tfr[j] / total[j]) * this.parent.tfr[j];
    }
  }
}
