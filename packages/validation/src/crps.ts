/**
 * The continuous ranked probability score of draws X for an observation y (Gneiting and Raftery
 * 2007): E|X − y| − E|X − X′| / 2. In sorted draws the second term is a sum over ranks.
 */
export function crps(observed: number, draws: Float64Array): number {
  const count = draws.length;
  const sorted = draws.toSorted();
  let sum = 0;
  for (let rank = 0; rank < count; rank++) {
    const error = sorted[rank] - observed;
    sum += Math.abs(error) - (error * (2 * rank + 1 - count)) / count;
  }
  return sum / count;
}
