import { BadInputError, createTrajectories, type Trajectories } from "@popcast/mcmc-core";
import { groupAt } from "./age-groups.ts";
import { personYears, ratio, sum } from "./arithmetic.ts";
import { checkExposure, checkProjection } from "./checks.ts";
import { type Indicator, type IndicatorName, totalPopulation } from "./indicators.ts";
import type { Projection, ProjectionOptions } from "./projection.ts";

const DEFAULT_SCHOOL_AGES = [5, 25] as const;
const DEFAULT_CHILDBEARING_AGES = [15, 50] as const;

/** The ages and the mean behind the planning indicators. */
export interface PlanningOptions extends Pick<ProjectionOptions, "exposure"> {
  /** The first school age and the first age after school. Default `[5, 25]`. */
  readonly schoolAges?: readonly [number, number];
  /** The first childbearing age and the first age after. Default `[15, 50]`. */
  readonly childbearingAges?: readonly [number, number];
}

function within(
  projection: Projection,
  groups: readonly Trajectories[],
  [first, after]: readonly [number, number],
  name: string,
): Trajectories {
  if (first >= after) throw new BadInputError(`The ${name} cannot run from ${first} to ${after}.`);
  const [from, to] = [first, after].map((age) =>
    groupAt(age, { ageSpan: projection.ageSpan, groups: groups.length }, `A bound of the ${name}`),
  );
  return sum(groups.slice(from, to));
}

/**
 * The indicators of Sheikh et al. that `populationIndicators` leaves out: their equations 13-17, 22,
 * 23 and 26. Shares are in percent, the sex ratio is males per 100 females, and the rate of natural
 * increase is per 1,000 a year.
 */
export function planningIndicators(
  projection: Projection,
  {
    exposure,
    schoolAges = DEFAULT_SCHOOL_AGES,
    childbearingAges = DEFAULT_CHILDBEARING_AGES,
  }: PlanningOptions = {},
): Indicator[] {
  checkProjection(projection);
  checkExposure(exposure);
  const { ageSpan: step, population, births, deaths } = projection;
  const total = totalPopulation(projection);
  const lived = personYears(total, exposure);
  const perPeriod = (value: (at: number) => number): Trajectories => {
    const result = createTrajectories(lived);
    for (let at = 0; at < result.values.length; at++) result.values[at] = value(at);
    return result;
  };
  const [born, died] = [births, deaths].map(({ female, male }) => sum([female, male]).values);
  const pupils = sum(
    [population.female, population.male].map((groups) =>
      within(projection, groups, schoolAges, "school ages"),
    ),
  );
  const women = within(projection, population.female, childbearingAges, "childbearing ages");
  const stock = (
    indicator: IndicatorName,
    sex: Indicator["sex"],
    trajectories: Trajectories,
    ages?: readonly [number, number],
  ): Indicator => ({
    indicator,
    sex,
    ...(ages && { age: ages[0], ageSpan: ages[1] - ages[0] }),
    yearSpan: 0,
    trajectories,
  });
  const flow = (indicator: IndicatorName, trajectories: Trajectories): Indicator => ({
    indicator,
    sex: "both",
    yearSpan: step,
    trajectories,
  });
  const midPeriod = perPeriod((at) => lived.values[at] / step);
  const change = perPeriod((at) => total.values[at + total.count] - total.values[at]);
  const naturalIncrease = perPeriod((at) => born[at] - died[at]);
  return [
    stock("school_age_population", "both", pupils, schoolAges),
    stock("childbearing_women", "female", women, childbearingAges),
    stock("childbearing_women_share", "female", ratio(women, total, 100), childbearingAges),
    stock("sex_ratio", "both", ratio(sum(population.male), sum(population.female), 100)),
    flow("mid_period_population", midPeriod),
    flow("person_years", lived),
    flow("population_change", change),
    flow("natural_increase_rate", ratio(naturalIncrease, lived, 1000)),
  ];
}
