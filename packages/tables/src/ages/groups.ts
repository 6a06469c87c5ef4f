import { errorInRow, type Observation } from "../layouts/dataset.ts";
import { formatAge, formatYears } from "../read/cells.ts";

export const OPEN = Number.POSITIVE_INFINITY;
/** Stands for the width of a bare first age until it is settled. */
const BARE = 0;
/** The width of conventional age groups, in years. */
export const GROUP_WIDTH = 5;
/** An age distribution must at least cover childbearing in closed groups. */
const YOUNGEST_OPEN_AGE = 50;

/** An observation's age group, with its width settled. */
export interface AgeGroup {
  first: number;
  width: number;
  observation: Observation;
}

/**
 * The age groups of one sex and year, youngest first, checked for gaps and overlaps. Rows for all
 * ages are left out. Bare first ages are single years or conventional groups (0, 1, 5, 10, …).
 */
export function ageGroups(observations: Observation[], location: string): AgeGroup[] {
  const groups: AgeGroup[] = [];
  for (const observation of observations) {
    const { age } = observation;
    if (age) groups.push({ first: age.first, width: age.width ?? BARE, observation });
  }
  settleBareAges(groups);
  for (let i = 1; i < groups.length; i++) {
    const [before, group] = [groups[i - 1], groups[i]];
    const expected = before.first + before.width;
    if (group.first > expected) throw gap(group, expected, location);
    if (group.first < expected) {
      throw errorInRow(
        group.observation,
        `Age ${formatAge(group)} overlaps ${formatAge(before)} on line ${before.observation.row.line} (${subject(group, location)}). Give each age once.`,
      );
    }
  }
  return groups;
}

function settleBareAges(groups: AgeGroup[]): void {
  const bare = groups.filter(({ width }) => width === BARE);
  const singleYears = bare.some(({ first }) => first > 1 && first % GROUP_WIDTH !== 0);
  for (const group of bare) {
    const single = singleYears || (group.first === 0 && groups[1]?.first === 1);
    group.width = single ? 1 : GROUP_WIDTH - (group.first % GROUP_WIDTH);
  }
}

/** Age groups that run from birth to an open group. A bare last age is taken as open. */
export function wholeLife(observations: Observation[], location: string): AgeGroup[] {
  const groups = ageGroups(observations, location);
  const last = groups[groups.length - 1];
  if (groups[0].first > 0) throw gap(groups[0], 0, location);
  if (last.observation.age?.width === undefined) last.width = OPEN;
  if (last.width !== OPEN) {
    throw errorInRow(
      last.observation,
      `The ages end at ${formatAge(last)} without an open group (${subject(last, location)}). Add the older ages, or write ${last.first}+ if this row includes them.`,
    );
  }
  if (last.first < YOUNGEST_OPEN_AGE) {
    throw errorInRow(
      last.observation,
      `The last age group, ${formatAge(last)}, starts too young (${subject(last, location)}). Give age groups up to ${YOUNGEST_OPEN_AGE}+ at least.`,
    );
  }
  return groups;
}

function gap(after: AgeGroup, first: number, location: string): Error {
  const missing = formatAge({ first, width: after.first - first });
  return errorInRow(
    after.observation,
    `There is a gap in the ages: ${missing} is missing (${subject(after, location)}). Add it, with 0 if there is none.`,
  );
}

function subject({ observation: { years, sex } }: AgeGroup, location: string): string {
  return `${location}, ${formatYears(years)}${sex === "both" ? "" : `, ${sex}`}`;
}

/** First ages from `first` in steps of `width`, up to the group that holds age `last`. */
export function regularAges(first: number, last: number, width: number): number[] {
  return Array.from(
    { length: Math.floor((last - first) / width) + 1 },
    (_, i) => first + i * width,
  );
}

/** Sorts groups into the wider ones that start at `ages`, the last of which takes all older ages. */
export function regroup(groups: AgeGroup[], ages: readonly number[]): AgeGroup[][] {
  const bins = ages.map((): AgeGroup[] => []);
  let bin = 0;
  for (const group of groups) {
    while (bin + 1 < ages.length && ages[bin + 1] <= group.first) bin++;
    if (bin + 1 < ages.length && group.first + group.width > ages[bin + 1]) {
      const target = formatAge({ first: ages[bin], width: ages[bin + 1] - ages[bin] });
      throw errorInRow(
        group.observation,
        `The age group ${formatAge(group)} reaches beyond ${target} and cannot be split. Give single ages or groups such as ${target}.`,
      );
    }
    bins[bin].push(group);
  }
  return bins;
}

/** Counts added up into the groups that start at `ages`. */
export function sumInto(groups: AgeGroup[], ages: readonly number[]): number[] {
  return regroup(groups, ages).map((bin) =>
    bin.reduce((total, { observation }) => total + observation.value, 0),
  );
}
