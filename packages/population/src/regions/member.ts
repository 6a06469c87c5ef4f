import { valuesAt } from "@popcast/mcmc-core";
import { type ByPeriod, type BySex, bySex, SEXES, type Sex } from "../inputs.ts";
import type { Zeros } from "../simd/workspace.ts";
import { bothByPeriod, rowOf } from "../stepping/rows.ts";
import {
  arraysBySex,
  baseState,
  emptyDetail,
  type PeriodDetail,
  type PopulationState,
} from "../stepping/state.ts";
import type { RegionCohort } from "./cohort-passes.ts";
import { type OwnMigrants, ownMigrantsOf } from "./own-migrants.ts";
import type { RegionStepInputs } from "./region.ts";

/** What the regions of one parent share. Its rows come from `zeros`. */
export interface Shared {
  readonly parent: PopulationState;
  readonly detail: PeriodDetail;
  /** The share of migrants who move at a period's start. */
  readonly early: number;
  /** Whether any region's mortality is not the parent's. */
  readonly differ: boolean;
  readonly hasBaseError?: boolean;
  readonly zeros: Zeros;
  /** The parent's survival ratio of the cohort in hand, or 0 unless the regions differ. */
  readonly survival: Float64Array;
  /** For one region's migrants at a time. */
  readonly migrants: Float64Array;
  /** A row that stays 0, and one for results that nobody reads. */
  readonly none: Float64Array;
  readonly unwanted: Float64Array;
}

/** More rows than a region has beside those by age. */
const SINGLE_ROWS = 20;

/** The most rows that a region takes from its workspace. */
export function rowsOfMember({ flowsByAge, survival }: RegionStepInputs, ages: number): number {
  return ages * (2 + (flowsByAge ? 8 : 0) + (survival ? 2 : 0)) + SINGLE_ROWS;
}

/** A region as its family works on it. */
export class Member {
  readonly state: PopulationState;
  /** Its part in the cohort in hand, for each sex. */
  readonly cohorts: BySex<RegionCohort>;
  private readonly inputs: RegionStepInputs;
  private readonly shared: Shared;
  /** Each sex's births, and then its age groups. */
  private readonly rows: BySex<readonly Float64Array[]>;
  /** The last closed group and the open one, which make one cohort. */
  private readonly oldest: Float64Array;
  private readonly migrants?: OwnMigrants;
  private readonly survival?: {
    readonly ratios: BySex<Float64Array>;
    readonly write: ByPeriod<BySex<Float64Array>>;
  };

  constructor(inputs: RegionStepInputs, shared: Shared) {
    const { base, flowsByAge, migration, migrationShare, moves, survival } = inputs;
    const { parent, differ, hasBaseError, zeros, none, unwanted } = shared;
    const { shape } = parent;
    const { count } = shape;
    const ages = parent.population.female.length / count;
    const plain = baseState(base, parent, zeros);
    const detail = flowsByAge
      ? { ...emptyDetail(plain, zeros), ...(!differ && { survival: shared.detail.survival }) }
      : undefined;
    const e0 = differ ? arraysBySex(count, zeros) : undefined;
    const state = { ...plain, hasBaseError, detail, e0 };
    const [moveRates, relativeRisk] = [moves ? zeros(count) : none, zeros(count).fill(1)];
    const isFixed = typeof migrationShare === "number";
    this.state = state;
    this.inputs = inputs;
    this.shared = shared;
    this.oldest = zeros(count);
    this.rows = bySex((sex) => [
      state.births[sex],
      ...Array.from({ length: ages }, (_, age) => rowOf(state.population[sex], age, count)),
    ]);
    this.migrants = migration && ownMigrantsOf(migration, state, shared.early);
    this.survival = survival && {
      ratios: arraysBySex(ages * count, zeros),
      write: typeof survival === "function" ? survival : bothByPeriod(survival, shape, ages),
    };
    this.cohorts = bySex((sex) => ({
      start: none,
      end: unwanted,
      moveRates,
      fixed: isFixed ? migrationShare : 0,
      follows: isFixed ? 0 : 1,
      survival: shared.survival,
      relativeRisk,
      netMigration: state.netMigration[sex],
      deaths: state.deaths[sex],
      shortfall: state.shortfall,
      lived: e0?.[sex] ?? unwanted,
      ownMigration: unwanted,
      ownDeaths: unwanted,
      ownSurvival: unwanted,
    }));
  }

  /** Clears the last period's flows, and takes up the rates of the next. */
  begin(): void {
    const { period, births, deaths, netMigration, shortfall, tfr, e0 } = this.state;
    for (const sex of SEXES)
      for (const sum of [births, deaths, netMigration, e0]) sum?.[sex].fill(0);
    shortfall.fill(0);
    tfr.fill(0);
    this.survival?.write(period, this.survival.ratios);
    const { relativeRisk } = this.inputs;
    if (relativeRisk) this.cohorts.female.relativeRisk.set(valuesAt(relativeRisk, period));
  }

  /** Turns to the cohort that reaches this age group. Returns its migrants that are given as persons. */
  turnTo(sex: Sex, group: number): Float64Array {
    const { state, shared, survival, oldest } = this;
    const { period, detail, shape } = state;
    const [cohort, rows] = [this.cohorts[sex], this.rows[sex]];
    const [younger, end] = [rows[group], rows[group + 1]];
    const isOpen = group === rows.length - 2;
    if (isOpen) for (let j = 0; j < oldest.length; j++) oldest[j] = younger[j] + end[j];
    cohort.start = isOpen ? oldest : younger;
    cohort.end = end;
    if (survival) cohort.survival = rowOf(survival.ratios[sex], group, shape.count);
    if (detail) {
      cohort.ownMigration = rowOf(detail.netMigration[sex], group, shape.count);
      cohort.ownDeaths = rowOf(detail.deaths[sex], group, shape.count);
      if (shared.differ) cohort.ownSurvival = rowOf(detail.survival[sex], group, shape.count);
    }
    const { moves } = this.inputs;
    if (moves && (isOpen || group === 0 || moves.bandOf(group) !== moves.bandOf(group + 1)))
      moves.rates(period, sex, group, cohort.moveRates);
    this.migrants?.(period, sex, group, shared.migrants);
    return this.migrants ? shared.migrants : shared.none;
  }
}
