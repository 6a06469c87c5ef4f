/**
 * The slope of the cumulative count where group `i` starts, in people per five years: a finite
 * difference, limited as by Hyman (1983) so that the cubic between two bounds never falls.
 */
function slope(p: readonly number[], i: number): number {
  const last = p.length - 1;
  let estimate: number;
  if (i === 0) estimate = (3 * p[0] - p[1]) / 2;
  else if (i > last) estimate = (3 * p[last] - p[last - 1]) / 2;
  else if (i === 1) estimate = (2 * p[0] + 5 * p[1] - p[2]) / 6;
  else if (i === last) estimate = (2 * p[last] + 5 * p[last - 1] - p[last - 2]) / 6;
  else estimate = (7 * (p[i - 1] + p[i]) - p[i - 2] - p[i + 1]) / 12;
  return Math.max(0, Math.min(estimate, 3 * p[Math.max(i - 1, 0)], 3 * p[Math.min(i, last)]));
}

/** The five single ages of group `i`, from a monotone cubic through the cumulative counts. */
export function monotoneSplit(groups: readonly number[], i: number): number[] {
  const [start, end] = [slope(groups, i), slope(groups, i + 1)];
  const cumulative = (t: number): number =>
    groups[i] * t * t * (3 - 2 * t) + t * (1 - t) * (start * (1 - t) - end * t);
  return [0, 1, 2, 3, 4].map((k) => Math.max(0, cumulative((k + 1) / 5) - cumulative(k / 5)));
}
