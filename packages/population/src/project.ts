import {
  createTrajectories,
  mean,
  type Trajectories,
  type TrajectoryShape,
  valuesAt,
} from "@popcast/mcmc-core";
import type { Cohorts } from "./cohorts.ts";
import { type BySex, bySex, type ProjectionInputs, SEXES } from "./inputs.ts";
import { readSchedules } from "./schedules.ts";
import { type Exposure, type MigrationTiming, Step } from "./step.ts";

/** How to project. */
export interface ProjectionOptions {
  /** Default `"split"`: half of a period's migrants move at its start and half at its end. */
  readonly migrationTiming?: MigrationTiming;
  /** The mean of the women at a period's start and end. Default `"arithmetic"`. */
  readonly exposure?: Exposure;
  /** Whether to keep the flows by age as well, which triples the memory. Default `false`. */
  readonly flowsByAge?: boolean;
  /**
   * Whether survival ratios may pass 1, as ratios between two censuses can. Such a cohort's deaths
   * are negative. Default `false`.
   */
  readonly survivalAboveOne?: boolean;
  /**
   * Whether emigrants whom an age group cannot supply leave from the other groups, so that net
   * migration keeps its total for as long as anybody is left. Default `false`: they stay.
   */
  readonly keepMigrantTotal?: boolean;
}

/** How much emigration was cut because an age group had too few people. */
export interface CappedEmigration {
  /** The number of trajectories with any cut. */
  readonly trajectories: number;
  /** The first year of each period with a cut in any trajectory. */
  readonly years: number[];
  /** Persons who could not leave over the whole projection, as a mean over all trajectories. */
  readonly meanPersons: number;
  /** The same in the trajectory with the most. */
  readonly mostPersons: number;
}

/**
 * A period's flows, one entry for each age group. Deaths and migrants are those of the cohort that
 * is in the group at the period's end, so that each cohort's accounts balance.
 */
export interface FlowsByAge {
  /** Births of both sexes by the mother's age group. */
  readonly births: readonly Trajectories[];
  readonly deaths: BySex<readonly Trajectories[]>;
  readonly netMigration: BySex<readonly Trajectories[]>;
}

/** A projected population. Stocks start with the base year; flows have one value for each period. */
export interface Projection {
  /** The width of the age groups in years, which is also the time step. */
  readonly ageSpan: number;
  /** Persons, one entry for each age group from age 0; the last is open. */
  readonly population: BySex<readonly Trajectories[]>;
  readonly births: BySex<Trajectories>;
  readonly deaths: BySex<Trajectories>;
  /** The net migrants who did move, after any cap. */
  readonly netMigration: BySex<Trajectories>;
  readonly cappedEmigration: CappedEmigration;
  /** Present if asked for. */
  readonly flowsByAge?: FlowsByAge;
}

/** Trajectories for each age group, as views of one array. */
class AgeStore {
  readonly groups: Trajectories[];
  private readonly values: Float64Array;
  private readonly size: number;

  constructor(shape: TrajectoryShape, ages: number) {
    this.size = shape.times * shape.count;
    this.values = new Float64Array(ages * this.size);
    this.groups = Array.from({ length: ages }, (_, age) => ({
      ...shape,
      values: this.values.subarray(age * this.size, (age + 1) * this.size),
    }));
  }

  write(byAge: Float64Array, at: number): void {
    const { values, size } = this;
    for (let age = 0; age < byAge.length; age++) values[age * size + at] = byAge[age];
  }

  read(byAge: Float64Array, at: number): void {
    const { values, size } = this;
    for (let age = 0; age < byAge.length; age++) byAge[age] = values[age * size + at];
  }
}

/** Everything that is kept of one sex. */
class Ledger {
  readonly population: AgeStore;
  readonly births: Trajectories;
  readonly deaths: Trajectories;
  readonly netMigration: Trajectories;
  readonly deathsByAge: AgeStore;
  readonly migrationByAge: AgeStore;

  constructor(shape: TrajectoryShape, ages: number, flowAges: number) {
    this.population = new AgeStore({ ...shape, times: shape.times + 1 }, ages);
    this.births = createTrajectories(shape);
    this.deaths = createTrajectories(shape);
    this.netMigration = createTrajectories(shape);
    this.deathsByAge = new AgeStore(shape, flowAges);
    this.migrationByAge = new AgeStore(shape, flowAges);
  }

  write(cohorts: Cohorts, at: number): void {
    this.population.write(cohorts.end, at + this.births.count);
    this.births.values[at] = cohorts.births;
    this.deaths.values[at] = cohorts.totalDeaths;
    this.netMigration.values[at] = cohorts.totalMigrants;
    if (this.deathsByAge.groups.length === 0) return;
    this.deathsByAge.write(cohorts.deaths, at);
    this.migrationByAge.write(cohorts.netMigrants, at);
  }
}

export function summariseCap(shortfall: Trajectories): CappedEmigration {
  const persons = new Float64Array(shortfall.count);
  const years: number[] = [];
  for (let period = 0; period < shortfall.times; period++) {
    const cuts = valuesAt(shortfall, period);
    if (cuts.some((cut) => cut > 0)) years.push(shortfall.start + period * shortfall.step);
    for (let i = 0; i < cuts.length; i++) persons[i] += cuts[i];
  }
  return {
    trajectories: persons.filter((cut) => cut > 0).length,
    years,
    meanPersons: mean(persons),
    mostPersons: persons.reduce((most, cut) => Math.max(most, cut)),
  };
}

/**
 * Projects a population by cohort components, trajectory by trajectory. In each,
 * end − start = births − deaths + net migration, and no count is negative.
 */
export function projectPopulation(
  inputs: ProjectionInputs,
  {
    migrationTiming = "split",
    exposure = "arithmetic",
    flowsByAge = false,
    survivalAboveOne = false,
    keepMigrantTotal = false,
  }: ProjectionOptions = {},
): Projection {
  const schedules = readSchedules(inputs, survivalAboveOne);
  const { shape, base } = schedules;
  const ages = base.female.length;
  const step = new Step(schedules, migrationTiming, exposure);
  const ledgers = bySex(() => new Ledger(shape, ages, flowsByAge ? ages : 0));
  const birthsByMother = new AgeStore(shape, flowsByAge ? ages : 0);
  const shortfall = createTrajectories(shape);
  for (const sex of SEXES) {
    for (const [age, group] of ledgers[sex].population.groups.entries())
      valuesAt(group, 0).fill(base[sex][age]);
  }
  for (let period = 0; period < shape.times; period++) {
    for (let trajectory = 0; trajectory < shape.count; trajectory++) {
      const at = period * shape.count + trajectory;
      ledgers.female.population.read(step.female.start, at);
      ledgers.male.population.read(step.male.start, at);
      step.advance(period, trajectory);
      if (keepMigrantTotal) step.keepMigrantTotal();
      ledgers.female.write(step.female, at);
      ledgers.male.write(step.male, at);
      shortfall.values[at] = step.female.shortfall + step.male.shortfall;
      if (flowsByAge) birthsByMother.write(step.birthsByMother, at);
    }
  }
  return {
    ageSpan: shape.step,
    population: bySex((sex) => ledgers[sex].population.groups),
    births: bySex((sex) => ledgers[sex].births),
    deaths: bySex((sex) => ledgers[sex].deaths),
    netMigration: bySex((sex) => ledgers[sex].netMigration),
    cappedEmigration: summariseCap(shortfall),
    ...(flowsByAge && {
      flowsByAge: {
        births: birthsByMother.groups,
        deaths: bySex((sex) => ledgers[sex].deathsByAge.groups),
        netMigration: bySex((sex) => ledgers[sex].migrationByAge.groups),
      },
    }),
  };
}
