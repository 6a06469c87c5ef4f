/**
 * Finds values of given ranks without sorting. The values are counted into buckets of equal width, and
 * only the few buckets that hold a wanted rank are gathered and searched. Nothing is allocated.
 */
import { BadInputError } from "../bad-input.ts";
import { BUCKETS, type Buckets, plainBuckets, simdBuckets } from "./buckets.ts";

let buckets: Buckets | undefined;
/** For each rank: its bucket's first and last place among the gathered values, and its own. */
let ranges = new Int32Array(0);

/** Moves the value that belongs at `place` there, by quickselect between `left` and `right`. */
function quickselect(values: Float64Array, left: number, right: number, place: number): number {
  while (left < right) {
    const pivot = values[(left + right) >> 1];
    let i = left;
    let j = right;
    while (i <= j) {
      while (values[i] < pivot) i++;
      while (values[j] > pivot) j--;
      if (i > j) break;
      const swapped = values[i];
      values[i++] = values[j];
      values[j--] = swapped;
    }
    if (j < place) left = i;
    if (place < i) right = j;
  }
  return values[place];
}

/** Gives each bucket that holds one of the ranks its room in `gathered`. */
function reserve({ counts: sizes, places }: Buckets, ranks: Int32Array): void {
  const next = places.fill(0);
  let bucket = 0;
  let below = 0;
  let free = 1;
  for (let r = 0; r < ranks.length; r++) {
    const rank = ranks[r];
    while (below + sizes[bucket] <= rank) below += sizes[bucket++];
    if (next[bucket] === 0) {
      next[bucket] = free;
      free += sizes[bucket];
    }
    ranges[3 * r] = next[bucket];
    ranges[3 * r + 1] = next[bucket] + sizes[bucket] - 1;
    ranges[3 * r + 2] = next[bucket] + rank - below;
  }
}

/** Makes room for a sample of this size, and for ones somewhat larger. */
function bucketsFor(size: number): Buckets {
  if (!buckets || buckets.capacity < size)
    buckets = simdBuckets(2 * size) ?? plainBuckets(2 * size);
  return buckets;
}

/** Writes the values of these ranks, which rise from 0, into `into`. Returns the sum of all values. */
export function selectRanks(
  values: Float64Array,
  ranks: Int32Array,
  into: Float64Array,
  passes: Buckets = bucketsFor(values.length),
): number {
  const found = passes.extremes(values);
  const [lowest, highest, total] = [found[0], found[1], found[2]];
  const bad = Number.isFinite(total) ? undefined : values.find((value) => !Number.isFinite(value));
  if (bad !== undefined) throw new BadInputError(`Cannot take quantiles of ${bad}.`);
  if (lowest === highest) {
    into.fill(lowest);
    return total;
  }
  if (ranges.length < 3 * ranks.length) ranges = new Int32Array(3 * ranks.length);
  // Values too close or too far apart to be scaled all go into one bucket.
  const scale = (BUCKETS - 1) / (highest - lowest);
  passes.counts.fill(0);
  if (scale > 0 && scale < Infinity) passes.count(lowest, scale);
  else passes.count(0, 0);
  reserve(passes, ranks);
  passes.gather();
  for (let r = 0; r < ranks.length; r++)
    into[r] = quickselect(passes.gathered, ranges[3 * r], ranges[3 * r + 1], ranges[3 * r + 2]);
  return total;
}
