/** The persons of both sexes in each age group of a base year, before any error is drawn. */
export interface CountedBase {
  readonly ageSpan: number;
  /** From birth. The last group is open. */
  readonly persons: readonly number[];
}

/** The count of some places together, up to the lowest of their open ages. */
export function sumOfBases(bases: readonly CountedBase[]): CountedBase {
  const groups = Math.min(...bases.map(({ persons }) => persons.length));
  const persons = new Array<number>(groups).fill(0);
  for (const base of bases)
    for (const [age, count] of base.persons.entries()) persons[Math.min(age, groups - 1)] += count;
  return { ageSpan: bases[0].ageSpan, persons };
}
