/**
 * The slope of the cumulative count where group `i` starts, in people per five years. The harmonic
 * mean of the two groups (Fritsch and Butland 1984) keeps the cubic between two bounds from falling.
 */
function slope(p: readonly number[], i: number): number {
  if (i === 0) return Math.max(0, (3 * p[0] - p[1]) / 2);
  if (i === p.length) return Math.max(0, (3 * p[i - 1] - p[i - 2]) / 2);
  return p[i - 1] > 0 && p[i] > 0 ? 2 / (1 / p[i - 1] + 1 / p[i]) : 0;
}

/** The five single ages of group `i`, from a monotone cubic through the cumulative counts. */
export function monotoneSplit(groups: readonly number[], i: number): number[] {
  const [start, end] = [slope(groups, i), slope(groups, i + 1)];
  const cumulative = (t: number): number =>
    groups[i] * t * t * (3 - 2 * t) + t * (1 - t) * (start * (1 - t) - end * t);
  return [0, 1, 2, 3, 4].map((k) => Math.max(0, cumulative((k + 1) / 5) - cumulative(k / 5)));
}
