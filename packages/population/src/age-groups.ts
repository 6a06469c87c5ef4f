import { BadInputError } from "@popcast/mcmc-core";

const DEFAULT_OPEN_AGE = 100;

/** Ages to add up: from `age`, over `ageSpan` years or without end. */
export interface AgeGroup {
  readonly age: number;
  readonly ageSpan?: number;
}

/** Which age groups to report. */
export interface IndicatorOptions {
  /** The first age of the open group. Default 100, or the projection's own if that is lower. */
  readonly openAge?: number;
  /** The groups of the population by age, which may overlap. Default: the projection's own, to `openAge`. */
  readonly ageGroups?: readonly AgeGroup[] | "single";
  /** The first working age and the first old age. Default `[15, 65]`. */
  readonly workingAges?: readonly [number, number];
}

/** A population's own groups: their width, and how many there are, with the open one. */
export interface Ages {
  readonly ageSpan: number;
  readonly groups: number;
}

export function groupAt(age: number, { ageSpan, groups }: Ages, name: string): number {
  const group = age / ageSpan;
  const open = groups - 1;
  if (Number.isInteger(group) && group >= 1 && group <= open) return group;
  throw new BadInputError(
    `${name} must be a multiple of ${ageSpan} from ${ageSpan} to ${open * ageSpan}, not ${age}.`,
  );
}

/** Groups of `ageSpan` years from birth, and an open one from `openAge`. */
export function regularAgeGroups(ageSpan: number, openAge: number): AgeGroup[] {
  const closed = Array.from(
    { length: Math.ceil(openAge / ageSpan) },
    (_, group) => group * ageSpan,
  );
  return [
    ...closed.map((age) => ({ age, ageSpan: Math.min(ageSpan, openAge - age) })),
    { age: openAge },
  ];
}

/** The groups that the options ask for, checked against a population's own. */
export function ageGroupsOf(
  ages: Ages,
  { openAge: given, ageGroups }: IndicatorOptions,
): readonly AgeGroup[] {
  const step = ages.ageSpan;
  const oldest = (ages.groups - 1) * step;
  const openAge = given ?? Math.min(DEFAULT_OPEN_AGE, oldest);
  groupAt(openAge, ages, "The open age");
  const groups =
    ageGroups === "single"
      ? regularAgeGroups(1, openAge)
      : (ageGroups ?? regularAgeGroups(step, openAge));
  for (const { age, ageSpan } of groups) {
    const end = age + (ageSpan ?? 0);
    if (
      age >= 0 &&
      ageSpan !== 0 &&
      end >= age &&
      age % step === 0 &&
      end % step === 0 &&
      end <= oldest
    )
      continue;
    throw new BadInputError(
      `The ages ${ageSpan === undefined ? `${age}+` : `${age}-${end - 1}`} do not fit the projection's groups of ${step} years up to ${oldest}+. Choose ages that do${step > 1 && end <= oldest ? ", or use steps of one year" : ""}.`,
    );
  }
  return groups;
}
