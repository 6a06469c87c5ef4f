/** "7", "5-9", or "75+" for a group with no span. */
export function ageText(age: number, span: number | undefined): string {
  if (span === undefined) return `${age}+`;
  return span === 1 ? `${age}` : `${age}-${age + span - 1}`;
}

/** The same for the ages of a row of forecast.csv, which are "all" if it has no first age. */
export function agesOf({ age, ageSpan }: { age?: number; ageSpan?: number }): string {
  return age === undefined ? "all" : ageText(age, ageSpan);
}
