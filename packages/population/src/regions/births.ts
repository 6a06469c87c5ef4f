import { createTrajectories, type Trajectories } from "@popcast/mcmc-core";
import type { FlowsByAge } from "../project.ts";
import {
  type DetailedProjection,
  type RegionInputs,
  type RegionLedger,
  startOf,
} from "./region.ts";

/** Divides a parent's births among its regions, and keeps the fertility that this gives each. */
export class BirthSplit {
  readonly tfr: Trajectories[];
  /** Each region's shares of fertility by age, for those that keep their flows by age. */
  readonly shares: (Float64Array | undefined)[];
  private readonly parent: DetailedProjection;
  private readonly byMother: FlowsByAge["births"];
  private readonly regions: readonly RegionInputs[];
  private readonly ledgers: readonly RegionLedger[];
  private readonly levels: Float64Array;
  private readonly weights: Float64Array;
  private readonly births: Float64Array;

  constructor(
    parent: DetailedProjection,
    flows: FlowsByAge,
    regions: readonly RegionInputs[],
    ledgers: readonly RegionLedger[],
  ) {
    const size = parent.tfr.values.length * parent.fertilityShares.ages;
    this.parent = parent;
    this.byMother = flows.births;
    this.regions = regions;
    this.ledgers = ledgers;
    this.tfr = regions.map(() => createTrajectories(parent.tfr));
    this.shares = regions.map(({ flowsByAge }) =>
      flowsByAge ? new Float64Array(size) : undefined,
    );
    this.levels = new Float64Array(regions.length);
    this.weights = new Float64Array(regions.length);
    this.births = new Float64Array(regions.length);
  }

  /** Mothers of one age group have the parent's births, in proportion to their number and fertility. */
  private splitAge(at: number, mothers: number, share: number): void {
    const { parent, regions, ledgers, levels, weights, births } = this;
    const { firstAge, ages } = parent.fertilityShares;
    const group = firstAge / parent.projection.ageSpan + mothers;
    let women = 0;
    let weight = 0;
    for (let r = 0; r < regions.length; r++) {
      const { values, count } = ledgers[r].population.female[group];
      const exposed = (values[at] + values[at + count]) / 2;
      levels[r] =
        (regions[r].relativeFertility?.values[at] ?? 1) *
        (regions[r].relativeFertilityByAge?.[mothers] ?? 1);
      weights[r] = exposed * levels[r];
      women += exposed;
      weight += weights[r];
    }
    const born = this.byMother[group].values[at];
    for (let r = 0; r < regions.length; r++) {
      const own = weight > 0 ? born * (weights[r] / weight) : born / regions.length;
      const part = weight > 0 ? (share * levels[r] * women) / weight : share;
      births[r] += own;
      this.tfr[r].values[at] += part;
      const { flowsByAge } = ledgers[r];
      const shares = this.shares[r];
      if (flowsByAge) flowsByAge.births[group].values[at] = own;
      if (shares) shares[at * ages + mothers] = part;
    }
  }

  /** Shifts every region's share of girls by one amount, so that the girls add up to the parent's. */
  private splitSexes(at: number, period: number): void {
    const { regions, ledgers, weights, births } = this;
    const { female, male } = this.parent.projection.births;
    const total = female.values[at] + male.values[at];
    if (total === 0) return;
    let excess = -female.values[at];
    for (let r = 0; r < regions.length; r++) {
      const ratios = regions[r].sexRatioAtBirth;
      const ratio = ratios?.[startOf(ratios, female, 1, period, at % female.count)];
      weights[r] = ratio === undefined ? female.values[at] / total : 1 / (1 + ratio);
      excess += births[r] * weights[r];
    }
    for (let r = 0; r < regions.length; r++) {
      const girls = births[r] * (weights[r] - excess / total);
      ledgers[r].births.female.values[at] = girls;
      ledgers[r].births.male.values[at] = births[r] - girls;
    }
  }

  /** Needs each region's women at the period's end. */
  split(period: number, trajectory: number): void {
    const { tfr, fertilityShares } = this.parent;
    const { ages, values } = fertilityShares;
    const at = period * tfr.count + trajectory;
    const from = startOf(values, tfr, ages, period, trajectory);
    this.births.fill(0);
    let total = 0;
    for (let mothers = 0; mothers < ages; mothers++) {
      this.splitAge(at, mothers, values[from + mothers]);
      total += values[from + mothers];
    }
    this.splitSexes(at, period);
    for (let r = 0; r < this.regions.length; r++) {
      const multiple = this.tfr[r].values[at];
      const shares = this.shares[r];
      if (shares) for (let i = at * ages; i < (at + 1) * ages; i++) shares[i] /= multiple;
      this.tfr[r].values[at] = (multiple / total) * tfr.values[at];
    }
  }
}
