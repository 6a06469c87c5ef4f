import { exponential } from "./draws.ts";
import type { Random } from "./stream.ts";

/** One side of the envelope: flat out to `reach` from the mode, then falling at `slope`. */
interface Side {
  readonly reach: number;
  readonly drop: number;
  readonly slope: number;
  readonly tailArea: number;
}

function envelopeSide(dropAt: (distance: number) => number, room: number): Side {
  // Any reach gives a valid envelope; one where the log density has fallen by about 1 is tight.
  let reach = Math.min(1, room);
  while (dropAt(reach) > 1) reach /= 2;
  while (reach < room && dropAt(reach) <= 1) reach = Math.min(2 * reach, room);
  if (reach === room) return { reach, drop: 0, slope: 1, tailArea: 0 };
  const drop = dropAt(reach);
  const slope = drop / reach;
  return { reach, drop, slope, tailArea: Math.exp(-drop) / slope };
}

/**
 * An exact draw of the offset from the mode of a log-concave density, between `lower` ≤ 0 and
 * `upper` ≥ 0. `drop(offset)` is how far the log density lies below its value at the mode.
 * By concavity the chord from the mode, continued, lies above the density (Devroye 1986, VII.2).
 */
export function logConcaveOffset(
  random: Random,
  drop: (offset: number) => number,
  lower: number,
  upper: number,
): number {
  const left = envelopeSide((distance) => drop(-distance), -lower);
  const right = envelopeSide(drop, upper);
  const flat = left.reach + right.reach;
  for (;;) {
    const pick = random.uniform() * (flat + left.tailArea + right.tailArea);
    let offset = pick - left.reach;
    let envelopeDrop = 0;
    if (pick > flat) {
      const side = pick - flat < left.tailArea ? left : right;
      const excess = exponential(random);
      offset = (side === left ? -1 : 1) * (side.reach + excess / side.slope);
      envelopeDrop = side.drop + excess;
    }
    if (offset < lower || offset > upper) continue;
    if (drop(offset) - envelopeDrop <= exponential(random)) return offset;
  }
}
