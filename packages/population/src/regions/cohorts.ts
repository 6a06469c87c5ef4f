import { type BySex, bySex, type Sex } from "../inputs.ts";
import type { FlowsByAge } from "../project.ts";
import { CohortSplit } from "./cohort-split.ts";
import {
  type DetailedProjection,
  type RegionInputs,
  type RegionLedger,
  startOf,
} from "./region.ts";

/** Takes regions' cohorts through a period, and keeps the survival that this gives each. */
export class RegionalCohorts {
  /** Undefined if every region has its parent's. */
  readonly survival: BySex<Float64Array>[] | undefined;
  private readonly parent: DetailedProjection;
  private readonly flows: FlowsByAge;
  private readonly regions: readonly RegionInputs[];
  private readonly ledgers: readonly RegionLedger[];
  private readonly early: number;
  private readonly ages: number;
  private readonly cohort: CohortSplit;

  constructor(
    parent: DetailedProjection,
    flows: FlowsByAge,
    regions: readonly RegionInputs[],
    ledgers: readonly RegionLedger[],
    early: number,
  ) {
    this.parent = parent;
    this.flows = flows;
    this.regions = regions;
    this.ledgers = ledgers;
    this.early = early;
    this.ages = parent.projection.population.female.length;
    this.cohort = new CohortSplit(regions.length);
    const size = parent.tfr.values.length * this.ages;
    this.survival = regions.some(({ survival }) => survival)
      ? regions.map(() => bySex(() => new Float64Array(size)))
      : undefined;
  }

  /** Of migrants by age, those of a cohort: younger ones who move early, and its own who move late. */
  private ofCohort(byAge: ArrayLike<number>, from: number, group: number): number {
    const younger =
      (group > 0 ? byAge[from + group - 1] : 0) +
      (group === this.ages - 1 ? byAge[from + group] : 0);
    return this.early * younger + (1 - this.early) * byAge[from + group];
  }

  /** A region's own migrants in a cohort, in each trajectory. */
  private ownMigrants(
    r: number,
    period: number,
    sex: Sex,
    group: number,
    totals: readonly Float64Array[],
  ): Float64Array | undefined {
    const { migration } = this.regions[r];
    const { count } = this.parent.tfr;
    if (!migration) return undefined;
    if (!("rates" in migration))
      return new Float64Array(count).fill(this.ofCohort(migration[sex], period * this.ages, group));
    const share = this.ofCohort(migration.schedule[sex], 0, group);
    return totals[r].map(
      (persons, j) => persons * share * migration.rates.values[period * count + j],
    );
  }

  /** Fills in one cohort, known by its age group at the period's end. `totals` are at its start. */
  advance(period: number, sex: Sex, group: number, totals: readonly Float64Array[]): void {
    const { parent, regions, ledgers, cohort, ages, survival } = this;
    const { count } = parent.tfr;
    const starts = ledgers.map(
      ({ births, population }) => (group === 0 ? births[sex] : population[sex][group - 1]).values,
    );
    const ends = ledgers.map(({ population }) => population[sex][group].values);
    const deaths = ledgers.map((ledger) => ledger.deaths[sex].values);
    const migrants = ledgers.map((ledger) => ledger.netMigration[sex].values);
    const shortfalls = ledgers.map((ledger) => ledger.shortfall.values);
    const own = regions.map((_, r) => this.ownMigrants(r, period, sex, group, totals));
    const shares = regions.map(({ migrationShare }) =>
      typeof migrationShare === "number" ? migrationShare : -1,
    );
    const ratios = regions.map((region) => (region.survival ?? parent.survival)[sex]);
    const parentMigrants = this.flows.netMigration[sex][group].values;
    const parentDeaths = this.flows.deaths[sex][group].values;
    const isOpen = group === ages - 1;
    const hasDetail = regions.some(({ flowsByAge }) => flowsByAge);
    cohort.risks.fill(1);
    for (let j = 0, at = period * count; j < count; j++, at++) {
      for (let r = 0; r < regions.length; r++) {
        cohort.start[r] = starts[r][at] + (isOpen ? ends[r][at] : 0);
        cohort.ownMigrants[r] = own[r]?.[j] ?? 0;
        cohort.weights[r] = shares[r] < 0 ? cohort.start[r] : shares[r];
        if (survival)
          cohort.risks[r] = 1 - ratios[r][startOf(ratios[r], parent.tfr, ages, period, j) + group];
      }
      cohort.split(parentMigrants[at], parentDeaths[at], group === 0 ? 0 : this.early);
      for (let r = 0; r < regions.length; r++) {
        ends[r][at + count] = cohort.end[r];
        deaths[r][at] += cohort.deaths[r];
        migrants[r][at] += cohort.migrants[r];
        shortfalls[r][at] += cohort.shortfall[r];
      }
      if (hasDetail) this.keepFlows(at, sex, group);
      if (survival) this.keepSurvival(survival, period, j, sex, group);
    }
  }

  private keepFlows(at: number, sex: Sex, group: number): void {
    for (let r = 0; r < this.ledgers.length; r++) {
      const { flowsByAge } = this.ledgers[r];
      if (!flowsByAge) continue;
      flowsByAge.deaths[sex][group].values[at] = this.cohort.deaths[r];
      flowsByAge.netMigration[sex][group].values[at] = this.cohort.migrants[r];
    }
  }

  /** Each region's risk is the parent's, times its own over the regions' mean. */
  private keepSurvival(
    survival: BySex<Float64Array>[],
    period: number,
    trajectory: number,
    sex: Sex,
    group: number,
  ): void {
    const { parent, cohort, ages } = this;
    const ratios = parent.survival[sex];
    const parentRisk = 1 - ratios[startOf(ratios, parent.tfr, ages, period, trajectory) + group];
    const at = (period * parent.tfr.count + trajectory) * ages + group;
    for (let r = 0; r < survival.length; r++) {
      const risk =
        cohort.meanRisk > 0 ? (parentRisk * cohort.risks[r]) / cohort.meanRisk : parentRisk;
      survival[r][sex][at] = Math.max(0, 1 - risk);
    }
  }
}
