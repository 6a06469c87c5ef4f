import { BadInputError, type Trajectories } from "@popcast/mcmc-core";
import { type Ages, ageGroupsOf, groupAt, type IndicatorOptions } from "./age-groups.ts";
import { type Cell, growthRate, medianAge, once, personYears, ratio, sum } from "./arithmetic.ts";
import { checkExposure, checkProjection } from "./checks.ts";
import { type BySex, bySex, type Sex } from "./inputs.ts";
import type { Exposure, Projection, ProjectionOptions } from "./projection.ts";

const DEFAULT_WORKING_AGES = [15, 65] as const;
const REPORTED_SEXES = ["female", "male", "both"] as const;

/** The indicators of a projection. */
export type IndicatorName =
  | "population"
  | "births"
  | "deaths"
  | "net_migration"
  | "growth_rate"
  | "crude_birth_rate"
  | "crude_death_rate"
  | "crude_net_migration_rate"
  | "median_age"
  | "child_dependency_ratio"
  | "old_age_dependency_ratio"
  | "total_dependency_ratio"
  | "broad_age_population"
  | "broad_age_share"
  | "school_age_population"
  | "childbearing_women"
  | "childbearing_women_share"
  | "sex_ratio"
  | "mid_period_population"
  | "person_years"
  | "population_change"
  | "natural_increase_rate";

/** One quantity over time, computed within each trajectory. */
export interface Indicator {
  readonly indicator: IndicatorName;
  readonly sex: "female" | "male" | "both";
  /** The group's first age; absent for all ages. */
  readonly age?: number;
  /** The group's width; absent for all ages and for an open group. */
  readonly ageSpan?: number;
  /** 0 for a stock, the period's length for a flow or a rate. */
  readonly yearSpan: number;
  /** May share memory with the projection. */
  readonly trajectories: Trajectories;
}

/** What the indicators are worked out from: a whole projection, or one date with the period before it. */
export interface Counts extends Ages, Pick<Projection, "births" | "deaths" | "netMigration"> {
  readonly cell: Cell;
  /** The persons of the groups from one to just before another, or to the end. */
  within(sex: Sex, from: number, to?: number): Trajectories;
  /** The persons of each group, as they are now. */
  byGroup(): BySex<readonly Float64Array[]>;
  /** The total at the dates that bound the flows. */
  aroundFlows(total: Trajectories): Trajectories;
}

function withBoth(
  { female, male }: BySex<Trajectories>,
  cell: Cell,
): BySex<Trajectories> & { both: Trajectories } {
  return { female, male, both: sum([female, male], cell) };
}

/** The population of both sexes and all ages. */
export function totalPopulation(projection: Projection): Trajectories {
  checkProjection(projection);
  const { population } = projection;
  return sum([sum(population.female), sum(population.male)]);
}

function flowIndicators(counts: Counts, total: Trajectories, mean?: Exposure): Indicator[] {
  const { ageSpan: yearSpan, cell } = counts;
  const exposure = personYears(total, mean, cell);
  const flows = [
    ["births", "crude_birth_rate", withBoth(counts.births, cell)],
    ["deaths", "crude_death_rate", withBoth(counts.deaths, cell)],
    ["net_migration", "crude_net_migration_rate", withBoth(counts.netMigration, cell)],
  ] as const;
  return [
    ...flows.flatMap(([indicator, , flow]) =>
      REPORTED_SEXES.map((sex) => ({ indicator, sex, yearSpan, trajectories: flow[sex] })),
    ),
    { indicator: "growth_rate", sex: "both", yearSpan, trajectories: growthRate(total, cell) },
    ...flows.map(
      ([, indicator, flow]): Indicator => ({
        indicator,
        sex: "both",
        yearSpan,
        trajectories: ratio(flow.both, exposure, 1000, cell),
      }),
    ),
  ];
}

function structureIndicators(
  counts: Counts,
  total: Trajectories,
  [working, old]: readonly [number, number],
): Indicator[] {
  const { cell, within, byGroup, ageSpan } = counts;
  const [from, to] = [working, old].map((age) =>
    groupAt(age, counts, "A bound of the working ages"),
  );
  if (from >= to) throw new BadInputError(`Working ages cannot run from ${working} to ${old}.`);
  const [children, workers, elderly] = [[0, from], [from, to], [to]].map(([first, end]) =>
    sum([within("female", first, end), within("male", first, end)], cell),
  );
  const stock = (indicator: IndicatorName, trajectories: Trajectories): Indicator => ({
    indicator,
    sex: "both",
    yearSpan: 0,
    trajectories,
  });
  const broad = [
    { ages: { age: 0, ageSpan: working }, persons: children },
    { ages: { age: working, ageSpan: old - working }, persons: workers },
    { ages: { age: old }, persons: elderly },
  ];
  const median = cell(total, (into) => medianAge(byGroup(), total.values, ageSpan, into));
  const dependants = sum([children, elderly], cell);
  return [
    stock("median_age", median),
    stock("child_dependency_ratio", ratio(children, workers, 100, cell)),
    stock("old_age_dependency_ratio", ratio(elderly, workers, 100, cell)),
    stock("total_dependency_ratio", ratio(dependants, workers, 100, cell)),
    ...broad.map(({ ages, persons }) => ({ ...stock("broad_age_population", persons), ...ages })),
    ...broad.map(({ ages, persons }) => ({
      ...stock("broad_age_share", ratio(persons, total, 100, cell)),
      ...ages,
    })),
  ];
}

/** The population of each sex and of both, in each of the groups that the options ask for. */
function ageIndicators(counts: Counts, options: IndicatorOptions): Indicator[] {
  const { ageSpan: step, within, cell } = counts;
  const groups = ageGroupsOf(counts, options);
  const persons = groups.map(({ age, ageSpan }) =>
    withBoth(
      bySex((sex) => within(sex, age / step, ageSpan && (age + ageSpan) / step)),
      cell,
    ),
  );
  return REPORTED_SEXES.flatMap((sex) =>
    groups.map(
      (group, g): Indicator => ({
        indicator: "population",
        yearSpan: 0,
        sex,
        ...group,
        trajectories: persons[g][sex],
      }),
    ),
  );
}

export function indicatorsOf(
  counts: Counts,
  options: IndicatorOptions & Pick<ProjectionOptions, "exposure">,
): Indicator[] {
  checkExposure(options.exposure);
  const totals = withBoth(
    bySex((sex) => counts.within(sex, 0)),
    counts.cell,
  );
  const { both } = totals;
  return [
    ...REPORTED_SEXES.map(
      (sex): Indicator => ({
        indicator: "population",
        yearSpan: 0,
        sex,
        trajectories: totals[sex],
      }),
    ),
    ...ageIndicators(counts, options),
    ...flowIndicators(counts, counts.aroundFlows(both), options.exposure),
    ...structureIndicators(counts, both, options.workingAges ?? DEFAULT_WORKING_AGES),
  ];
}

/**
 * Population by sex and age, its flows, and the measures derived from them. Each is computed within
 * every trajectory, so that quantiles can be taken last. `exposure` is the mean that gives the
 * mid-period population of the crude rates.
 */
export function populationIndicators(
  projection: Projection,
  options: IndicatorOptions & Pick<ProjectionOptions, "exposure"> = {},
): Indicator[] {
  checkProjection(projection);
  const { population } = projection;
  const counts: Counts = {
    ...projection,
    groups: population.female.length,
    cell: once,
    within: (sex: Sex, from: number, to?: number): Trajectories =>
      sum(population[sex].slice(from, to)),
    byGroup: (): BySex<Float64Array[]> =>
      bySex((sex) => population[sex].map(({ values }) => values)),
    aroundFlows: (total: Trajectories): Trajectories => total,
  };
  return indicatorsOf(counts, options);
}
