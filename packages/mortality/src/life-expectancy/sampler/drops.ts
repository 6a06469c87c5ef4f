import type { Random } from "@popcast/mcmc-core";
import type { Hierarchy } from "./hierarchy.ts";
import { LASTING_GAIN } from "./layout.ts";

/** Years of life expectancy in a bin. */
const BIN = 0.5;
/** This share of the probability is spread evenly, so that no level is left out. */
const EVEN_SHARE = 0.2;

/** A distribution over the life expectancies at which a location's gains may have dropped suddenly. */
export interface Drops {
  draw(random: Random): number;
  density(level: number): number;
}

/** The misfit of gains that are constant below a level, and at the prior's lasting pace above it. */
function misfitOfDrop({ gains, priors }: Hierarchy, location: number, drop: number): number {
  const { first, level, gain, weight } = gains;
  let [squares, sumBelow, weightBelow] = [0, 0, 0];
  for (let i = first[location]; i < first[location + 1]; i++) {
    const excess = gain[i] - priors[LASTING_GAIN].mean;
    squares += weight[i] * excess * excess;
    if (level[i] >= drop) continue;
    sumBelow += weight[i] * excess;
    weightBelow += weight[i];
  }
  return weightBelow > 0 ? squares - sumBelow ** 2 / weightBelow : squares;
}

/** Weighs each level by how well a drop there fits. It only guides proposals, so it may be crude. */
export function likelyDrops(hierarchy: Hierarchy, location: number): Drops {
  const { gains, leastSum, mostSum } = hierarchy;
  const bins = Math.min(1000, Math.ceil((mostSum - leastSum) / BIN));
  const misfits = Array.from({ length: bins }, (_, bin) =>
    misfitOfDrop(hierarchy, location, leastSum + (bin + 0.5) * BIN),
  );
  const least = Math.min(...misfits);
  const count = gains.first[location + 1] - gains.first[location];
  const variance = least > 0 ? least / count : 1;
  const weights = misfits.map((misfit) => Math.exp((least - misfit) / (2 * variance)));
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  const shares = weights.map((weight) => EVEN_SHARE / bins + ((1 - EVEN_SHARE) * weight) / total);
  return {
    draw(random: Random): number {
      let left = random.uniform();
      let bin = 0;
      while (bin < bins - 1 && left > shares[bin]) left -= shares[bin++];
      return leastSum + (bin + random.uniform()) * BIN;
    },
    density(level: number): number {
      const bin = Math.floor((level - leastSum) / BIN);
      return bin >= 0 && bin < bins ? shares[bin] / BIN : 0;
    },
  };
}
