import { BadInputError, checkChoice, sum } from "@popcast/mcmc-core";
import { type BySex, bySex, SEXES, type Sex } from "../inputs.ts";
import { type ProjectionOptions, SHARE_AT_START } from "../projection.ts";
import { createWorkspace } from "../simd/workspace.ts";
import { rowOf } from "../stepping/rows.ts";
import type { PeriodDetail, PopulationState, Stepper } from "../stepping/state.ts";
import { checkRegions, settleBases } from "./base.ts";
import { MOTHER_SUM_ROWS } from "./birth-passes.ts";
import { BirthSplit } from "./births.ts";
import { type RegionCohort, SUM_ROWS } from "./cohort-passes.ts";
import { CohortSplit } from "./cohort-split.ts";
import { Member, rowsOfMember, type Shared } from "./member.ts";
import type { RegionStepInputs } from "./region.ts";

/** Takes a parent and its regions through their periods together, one at each call of `advance`. */
export interface FamilyStepper {
  readonly states: readonly PopulationState[];
  advance(): void;
}

const SHARED_ROWS = 4;

class Family implements FamilyStepper {
  readonly states: readonly PopulationState[];
  private readonly parent: Stepper;
  private readonly shared: Shared;
  private readonly members: readonly Member[];
  private readonly cohorts: BySex<readonly RegionCohort[]>;
  private readonly ages: number;
  private readonly split: CohortSplit;
  private readonly births: BirthSplit;

  constructor(
    parent: Stepper,
    detail: PeriodDetail,
    regions: readonly RegionStepInputs[],
    early: number,
  ) {
    const { count } = parent.state.shape;
    const ages = parent.state.population.female.length / count;
    const rows = sum(regions.map((region) => rowsOfMember(region, ages)));
    const { zeros } = createWorkspace(rows + SUM_ROWS + MOTHER_SUM_ROWS + SHARED_ROWS, count);
    const [survival, migrants, none, unwanted] = Array.from({ length: SHARED_ROWS }, () =>
      zeros(count),
    );
    this.shared = {
      parent: parent.state,
      detail,
      early,
      differ: regions.some((region) => region.survival || region.relativeRisk),
      hasBaseError: parent.state.hasBaseError || regions.some(({ baseError }) => baseError),
      zeros,
      survival,
      migrants,
      none,
      unwanted,
    };
    this.parent = parent;
    this.ages = ages;
    this.members = regions.map((inputs) => new Member(inputs, this.shared));
    this.cohorts = bySex((sex) => this.members.map(({ cohorts }) => cohorts[sex]));
    this.states = this.members.map(({ state }) => state);
    settleBases(parent.state, this.states, regions);
    this.split = new CohortSplit(zeros, count);
    this.births = new BirthSplit(this.shared, this.states, regions);
  }

  /** Moves one cohort into its age group, whose earlier persons have already moved on. */
  private splitCohort(sex: Sex, group: number): void {
    const { shared, split } = this;
    const { count, step } = shared.parent.shape;
    const { netMigration, deaths, survival } = shared.detail;
    const row = (byAge: BySex<Float64Array>): Float64Array => rowOf(byAge[sex], group, count);
    if (shared.differ) shared.survival.set(row(survival));
    split.begin(row(netMigration));
    for (const member of this.members) split.weigh(member.cohorts[sex], member.turnTo(sex, group));
    split.finish(this.cohorts[sex], {
      deaths: row(deaths),
      survival: row(survival),
      early: group === 0 ? 0 : shared.early,
      years: group === 0 ? step : 1,
    });
    // Those of the open group go on at its survival ratio S for ever: S + S² + … = S / (1 − S).
    if (shared.differ && group === this.ages - 1)
      for (const { lived } of this.cohorts[sex])
        for (let j = 0; j < count; j++) lived[j] /= 1 - lived[j];
  }

  advance(): void {
    const { period, mothers, shape } = this.parent.state;
    this.parent.advance();
    for (const member of this.members) member.begin();
    this.births.begin(period);
    const first = mothers.firstAge / shape.step;
    for (const sex of SEXES) {
      for (let group = this.ages - 1; group > 0; group--) {
        const givesBirth = sex === "female" && group >= first && group < first + mothers.ages;
        if (givesBirth) this.births.before(group);
        this.splitCohort(sex, group);
        if (givesBirth) this.births.after(group);
      }
    }
    this.births.finish(period);
    for (const sex of SEXES) this.splitCohort(sex, 0);
    for (const state of this.states) state.period++;
  }
}

/**
 * Divides a population among regions that cover it, one period at a time. In every trajectory the regions
 * add up to the parent by age and sex, in persons, births, deaths and migrants; each region's accounts
 * balance; and no count is negative. The parent must not have advanced yet.
 */
export function stepRegions(
  parent: Stepper,
  regions: readonly RegionStepInputs[],
  { migrationTiming = "split" }: Pick<ProjectionOptions, "migrationTiming"> = {},
): FamilyStepper {
  const { detail, period } = parent.state;
  if (!detail || period > 0)
    throw new BadInputError(
      "Only a population with flowsByAge can be divided, and only from its start.",
    );
  checkRegions(regions);
  checkChoice("migrationTiming", migrationTiming, Object.keys(SHARE_AT_START));
  return new Family(parent, detail, regions, SHARE_AT_START[migrationTiming]);
}
