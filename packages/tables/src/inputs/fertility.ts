import { type Note, sum } from "@popcast/mcmc-core";
import { type AgeGroup, ageGroups, GROUP_WIDTH, regroup, regularAges } from "../ages/groups.ts";
import { type Dataset, errorAt, errorInRow, type Location } from "../dataset/dataset.ts";
import { type Dated, observe } from "../dataset/observations.ts";
import { MAX_TFR } from "../dataset/plausible.ts";
import { rateNote } from "../notes/rates.ts";
import { blend, blendRates, noteBlends } from "../periods/rates.ts";
import { formatAge, OPEN } from "../read/age-labels.ts";
import { formatYears, type Years } from "../years.ts";
import type { InputGrid } from "./input-grid.ts";

/** Births are possible from the first of these ages up to the second. */
const FERTILE_AGES = [10, 60];
/** A schedule that leaves out any of these ages has lost rows. */
const CORE_AGES = [20, 40];
/** Shares may miss their total by this fraction through rounding, and silently by the second. */
const SHARE_TOLERANCE = 0.03;
const ROUNDING = 0.002;

/** The age pattern of fertility, for past and future periods. */
export interface FertilityInputs {
  /** The first age of the youngest group. */
  firstAge: number;
  /** With `ownAges`, the width of a group: 1 or 5. Otherwise a group is one step wide. */
  ageSpan?: number;
  /** Oldest first. Shares sum to 1; `tfr` is there when the table gives rates, not percentages. */
  periods: { year: number; shares: number[]; tfr?: number }[];
}

interface Schedule {
  years: Years;
  groups: AgeGroup[];
  /** The sum of the groups' contributions: the TFR if they are rates. */
  total: number;
  isRates: boolean;
}

/** A location's observed fertility schedules, oldest first. */
export function schedules(
  dataset: Dataset,
  location: Location,
  remarks: Note[],
  until?: number,
): Schedule[] {
  return observe(dataset, "fertility", location, remarks, until).map((dated) =>
    readSchedule(dated, location, remarks),
  );
}

function readSchedule(
  { years, observations }: Dated,
  { name }: Location,
  remarks: Note[],
): Schedule {
  const [first] = observations;
  const subject = `${name} in ${formatYears(years)}`;
  const stray = observations.find((o) => o.sex === "male" || o.measure !== first.measure);
  if (stray)
    throw errorInRow(
      stray,
      `The fertility of ${subject} mixes sexes or units. Give women's rates in one column.`,
    );
  const groups = ageGroups(observations, name, remarks).map(closed).filter(isFertile);
  const last = groups.at(-1);
  if (!last || groups[0].first > CORE_AGES[0] || last.first + last.width < CORE_AGES[1]) {
    throw errorInRow(
      first,
      `The fertility of ${subject} leaves out some childbearing ages. Give every age from 15 to 49.`,
    );
  }
  const total = sum(groups.map(contribution));
  const isRates = first.measure === "asfr";
  if (isRates && (total === 0 || total > MAX_TFR)) {
    throw errorAt(
      first,
      `The rates of ${subject} give a total fertility rate of ${+total.toFixed(2)}. Give births per woman a year.`,
    );
  }
  const error = isRates ? 0 : Math.min(Math.abs(total / 100 - 1), Math.abs(total - 1));
  if (error > SHARE_TOLERANCE) {
    throw errorAt(
      first,
      `The percentages of ${subject} add up to ${+total.toFixed(2)}, not 100. Check for a missing age, or head a column of rates "asfr".`,
    );
  }
  if (error > ROUNDING) remarks.push(rateNote("fertility-shares-scaled"));
  return { years, groups, total, isRates };
}

/** The rates of "under 20" and of "45+" are those of the five years next to the other groups. */
function closed(group: AgeGroup): AgeGroup {
  const { first, width } = group;
  if (width === OPEN) return { ...group, width: GROUP_WIDTH };
  const isYoungest = first === 0 && width >= FERTILE_AGES[0] + GROUP_WIDTH && width <= CORE_AGES[0];
  return isYoungest && group.observation.value > 0
    ? { ...group, first: width - GROUP_WIDTH, width: GROUP_WIDTH }
    : group;
}

function isFertile(group: AgeGroup): boolean {
  if (group.first >= FERTILE_AGES[0] && group.first < FERTILE_AGES[1]) return true;
  if (group.observation.value === 0) return false;
  throw errorAt(
    group.observation,
    `Births at age ${formatAge(group)} are implausible. Give mothers' ages, from ${FERTILE_AGES[0]} to ${FERTILE_AGES[1] - 1}.`,
  );
}

function contribution({ width, observation: { measure, value } }: AgeGroup): number {
  return measure === "asfr" ? value * width : value;
}

export function fertilityInputs(
  dataset: Dataset,
  location: Location,
  grid: InputGrid,
  remarks: Note[],
): FertilityInputs | undefined {
  const observed = schedules(dataset, location, remarks);
  if (observed.length === 0) return undefined;
  const { step } = grid;
  const all = observed.flatMap(({ groups }) => groups);
  const ownSpan = all.every(({ width }) => width === 1) ? 1 : GROUP_WIDTH;
  const ageSpan = grid.ownAges ? ownSpan : step;
  const firstAge = ageSpan * Math.floor(Math.min(...all.map(({ first }) => first)) / ageSpan);
  const ages = regularAges(
    firstAge,
    Math.max(...all.map(({ first, width }) => first + width - 1)),
    ageSpan,
  );
  if (all.some(({ width }) => width < ageSpan)) {
    remarks.push(rateNote("fertility-ages-grouped", { width: ageSpan }));
  }
  const shares = observed.map(({ groups, total }) =>
    regroup(groups, ages).map((bin) => sum(bin.map(contribution)) / total),
  );
  const dates = observed.map(({ years }) => years);
  const blends = blendRates(dates, grid);
  noteBlends("fertility", dates, blends, step, remarks);
  const periods = blends.map((period) => ({
    year: period.year,
    shares: ages.map((_, age) => blend(period, (i) => shares[i][age])),
    ...(period.terms.every(({ index }) => observed[index].isRates) && {
      tfr: blend(period, (i) => observed[i].total),
    }),
  }));
  return { firstAge, ...(grid.ownAges && { ageSpan }), periods };
}
