import type { CrisisConstants } from "./constants.ts";

/**
 * The flows that wars, collapses and opened borders set off in `count` trajectories, in typical spreads:
 * each call gives those of the next year, in the same array. A calm past is no shield against them.
 * Their sizes follow Laplace's distribution, and they fade. `uniform` gives draws between 0 and 1.
 */
export function yearlyCrises(
  uniform: () => number,
  count: number,
  { crisisChance, crisisSize, crisisLife }: CrisisConstants,
): () => Float64Array {
  const kept = Math.exp(-1 / crisisLife);
  const flows = new Float64Array(count);
  return (): Float64Array => {
    for (let j = 0; j < count; j++) {
      // Within -1 and 1 in a year with a crisis, and then uniform itself.
      const draw = (2 * uniform() - 1) / crisisChance;
      const isCrisis = draw !== 0 && Math.abs(draw) < 1;
      const size = isCrisis ? -Math.sign(draw) * Math.log(Math.abs(draw)) : 0;
      flows[j] = kept * flows[j] + crisisSize * size;
    }
    return flows;
  };
}
