import { BadInputError, checkChoice } from "@popcast/mcmc-core";
import { checkExposure } from "../checks.ts";
import { type BySex, bySex, type MigrantSpread, SEXES, type StepInputs } from "../inputs.ts";
import { type ProjectionOptions, SHARE_AT_START } from "../projection.ts";
import { createWorkspace } from "../simd/workspace.ts";
import { arrive, type Cohorts, emigrate, enter, survive } from "./cohorts.ts";
import { sumRows } from "./rows.ts";
import { readSchedules, type Schedules } from "./schedules.ts";
import {
  applyBaseError,
  arraysBySex,
  baseState,
  emptyDetail,
  type PeriodDetail,
  type PopulationState,
  type Stepper,
} from "./state.ts";

/** The arrays by age that a nation has, counting each sex's, and more than its other rows. */
const TABLES = 14;
const SINGLE_ROWS = 16;

/** Cohort components for a population on its own rates. */
class Nation implements Stepper {
  readonly state: PopulationState & { readonly detail: PeriodDetail };
  readonly release: () => void;
  private readonly schedules: Schedules;
  private readonly options: ProjectionOptions;
  /** The share of the migrants who move at the period's start. */
  private readonly early: number;
  private readonly migrants: BySex<Float64Array>;
  private readonly sexRatio: Float64Array;
  private end: BySex<Float64Array>;
  private atRisk?: BySex<Float64Array>;

  constructor(inputs: StepInputs, options: ProjectionOptions) {
    const { migrationTiming = "split", exposure, survivalAboveOne } = options;
    this.schedules = readSchedules(inputs, survivalAboveOne);
    checkChoice("Migration timing", migrationTiming, Object.keys(SHARE_AT_START));
    checkExposure(exposure);
    const { shape, base } = this.schedules;
    const { firstAge, ages } = inputs.fertilityShares;
    const { zeros, release } = createWorkspace(
      TABLES * base.female.length + SINGLE_ROWS,
      shape.count,
    );
    this.release = release;
    const state = baseState(base, { shape, mothers: { firstAge, ages } }, zeros);
    if (inputs.baseError) applyBaseError(state.population, inputs.baseError);
    this.state = {
      ...state,
      hasBaseError: inputs.baseError !== undefined,
      detail: emptyDetail(state, zeros),
    };
    this.options = options;
    this.early = SHARE_AT_START[migrationTiming];
    this.migrants = arraysBySex(state.population.female.length, zeros);
    this.end = arraysBySex(state.population.female.length, zeros);
    this.sexRatio = new Float64Array(shape.count);
  }

  private cohorts(sex: "female" | "male"): Cohorts {
    const { population, detail, shortfall } = this.state;
    return {
      start: population[sex],
      survival: detail.survival[sex],
      migrants: this.migrants[sex],
      end: this.end[sex],
      deaths: detail.deaths[sex],
      netMigration: detail.netMigration[sex],
      shortfall,
    };
  }

  /** Step × Σ asfr × women, where asfr is TFR × share / step. `late` is the share of migrants yet to come. */
  private giveBirth(early: number, late: number): void {
    const { shape, mothers, population, tfr, births, detail } = this.state;
    const { count } = shape;
    const [start, end, migrants] = [population.female, this.end.female, this.migrants.female];
    const { shares, births: byMother } = detail;
    const first = (mothers.firstAge / shape.step) * count;
    const isGeometric = this.options.exposure === "geometric";
    for (let row = 0; row < shares.length; row += count) {
      for (let j = 0, at = first + row; j < count; j++, at++) {
        const before = Math.max(0, start[at] + early * migrants[at]);
        const after = Math.max(0, end[at] + late * migrants[at]);
        const women = isGeometric ? Math.sqrt(before * after) : (before + after) / 2;
        byMother[row + j] = tfr[j] * shares[row + j] * women;
      }
    }
    const { female: girls, male: boys } = births;
    sumRows(byMother, boys);
    for (let j = 0; j < count; j++) {
      girls[j] = boys[j] / (1 + this.sexRatio[j]);
      boys[j] -= girls[j];
    }
  }

  /** One period, with the migrants or without any. */
  private components(hasMigrants: boolean): void {
    const early = hasMigrants ? this.early : 0;
    const late = hasMigrants ? 1 - early : 0;
    const cohorts = bySex((sex) => this.cohorts(sex));
    this.state.shortfall.fill(0);
    for (const sex of SEXES) survive(cohorts[sex], early);
    this.giveBirth(early, this.options.lateMothers ? late : 0);
    for (const sex of SEXES) {
      enter(cohorts[sex], this.state.births[sex]);
      if (late > 0) arrive(cohorts[sex], late);
    }
  }

  private total(byAge: BySex<Float64Array>): Float64Array {
    const { female, male } = bySex((sex) =>
      sumRows(byAge[sex], new Float64Array(this.sexRatio.length)),
    );
    return female.map((women, j) => women + male[j]);
  }

  /**
   * Those who may move, after a period without migrants: the persons of each age when they do. Between
   * the start and the end it is a harmonic mean, so that a share of it can leave at either date.
   */
  private personsAtRisk(): BySex<Float64Array> {
    const { early, end } = this;
    if (early === 0) return end;
    this.atRisk ??= arraysBySex(end.female.length);
    for (const sex of SEXES) {
      const [start, later, atRisk] = [this.state.population[sex], end[sex], this.atRisk[sex]];
      for (let at = 0; at < atRisk.length; at++)
        atRisk[at] =
          early === 1 || start[at] === 0
            ? start[at]
            : (start[at] * later[at]) / (early * later[at] + (1 - early) * start[at]);
    }
    return this.atRisk;
  }

  /**
   * Solves M = rate × (end − M). The right side is linear in M, through the births and deaths of
   * those who move at the start, so two trial steps fix it.
   */
  private migrantsAtRates(
    rates: Float64Array,
    spread: MigrantSpread,
    atRisk: BySex<Float64Array>,
  ): Float64Array {
    if (this.early === 0) return this.total(this.end).map((persons, j) => rates[j] * persons);
    const implied = (migrants: Float64Array): Float64Array => {
      spread(migrants, atRisk, this.migrants);
      this.components(true);
      const moved = this.total(this.state.detail.netMigration);
      return this.total(this.end).map((persons, j) => rates[j] * (persons - moved[j]));
    };
    const first = implied(new Float64Array(rates.length));
    return implied(first).map((second, j) => {
      if (first[j] === 0) return 0;
      const feedback = second / first[j] - 1;
      if (feedback < 1) return first[j] / (1 - feedback);
      const { shape, period } = this.state;
      throw new BadInputError(
        `No number of migrants gives a net migration rate of ${rates[j]} in ${shape.start + period * shape.step}. The unit is migrants per person per period, not per 1,000.`,
      );
    });
  }

  private migrate(): void {
    const { migration } = this.schedules;
    const { period, shape } = this.state;
    if (migration && "persons" in migration) {
      migration.persons(period, this.migrants);
      this.components(true);
      return;
    }
    this.components(false);
    if (!migration) return;
    const { areRates, spread } = migration;
    const amounts = new Float64Array(shape.count);
    migration.amounts(period, amounts);
    const atRisk = this.personsAtRisk();
    spread(
      areRates ? this.migrantsAtRates(amounts, spread, atRisk) : amounts,
      atRisk,
      this.migrants,
    );
    // Migrants who all come after the births leave the rest of the period as it was.
    if (this.early > 0 || this.options.lateMothers) this.components(true);
    else for (const sex of SEXES) arrive(this.cohorts(sex), 1);
  }

  /** Takes the emigrants whom their own age groups could not supply from all ages alike. */
  private keepMigrantTotal(): void {
    const { shortfall } = this.state;
    if (shortfall.every((wanted) => wanted === 0)) return;
    const present = this.total(this.end);
    const shares = shortfall.map((wanted, j) =>
      wanted === 0 ? 0 : Math.min(1, wanted / present[j]),
    );
    for (const sex of SEXES) emigrate(this.cohorts(sex), shares);
    shortfall.set(shortfall.map((wanted, j) => Math.max(0, wanted - present[j])));
  }

  advance(): void {
    const { state, schedules } = this;
    const { period, detail } = state;
    schedules.survival(period, detail.survival);
    schedules.shares(period, detail.shares);
    schedules.tfr(period, state.tfr);
    schedules.sexRatio(period, this.sexRatio);
    this.migrate();
    if (this.options.keepMigrantTotal) this.keepMigrantTotal();
    for (const sex of SEXES) {
      sumRows(detail.deaths[sex], state.deaths[sex]);
      sumRows(detail.netMigration[sex], state.netMigration[sex]);
    }
    [state.population, this.end] = [this.end, state.population];
    state.period++;
  }
}

/**
 * Projects a population by cohort components one period at a time, holding only its latest state.
 * In every trajectory, end − start = births − deaths + net migration, and no count is negative.
 */
export function stepPopulation(inputs: StepInputs, options: ProjectionOptions = {}): Stepper {
  return new Nation(inputs, options);
}
