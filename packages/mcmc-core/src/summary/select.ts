/**
 * Finds values of given ranks without sorting. The values are counted into buckets of equal width, and
 * only the few buckets that hold a wanted rank are gathered and searched. Nothing is allocated.
 */
import { BadInputError } from "../bad-input.ts";

const BUCKETS = 512;
const counts = new Int32Array(BUCKETS);
/** Where the next value of a wanted bucket goes in `gathered`, counted from 1; 0 for other buckets. */
const places = new Int32Array(BUCKETS);
/** For each rank: its bucket's first and last place in `gathered`, and its own. */
let ranges = new Int32Array(0);
let buckets = new Uint16Array(0);
let gathered = new Float64Array(0);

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

function count(values: Float64Array, lowest: number, scale: number): void {
  const ofValue = buckets;
  const sizes = counts.fill(0);
  for (let i = 0; i < values.length; i++) {
    const bucket = ((values[i] - lowest) * scale) | 0;
    ofValue[i] = bucket;
    sizes[bucket]++;
  }
}

/** Gives each bucket that holds one of the ranks its room in `gathered`. */
function reserve(ranks: Int32Array): void {
  const sizes = counts;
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

function gather(values: Float64Array): void {
  const [ofValue, next, into] = [buckets, places, gathered];
  for (let i = 0; i < values.length; i++) {
    const bucket = ofValue[i];
    if (next[bucket] > 0) into[next[bucket]++] = values[i];
  }
}

/** Writes the values of these ranks, which rise from 0, into `into`. Returns the sum of all values. */
export function selectRanks(values: Float64Array, ranks: Int32Array, into: Float64Array): number {
  let lowest = values[0];
  let highest = lowest;
  let total = 0;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    total += value;
    if (value < lowest) lowest = value;
    if (value > highest) highest = value;
  }
  const bad = Number.isFinite(total) ? undefined : values.find((value) => !Number.isFinite(value));
  if (bad !== undefined) throw new BadInputError(`Cannot take quantiles of ${bad}.`);
  if (lowest === highest) {
    into.fill(lowest);
    return total;
  }
  if (buckets.length < values.length) {
    buckets = new Uint16Array(values.length);
    gathered = new Float64Array(values.length + 1);
  }
  if (ranges.length < 3 * ranks.length) ranges = new Int32Array(3 * ranks.length);
  const scale = (BUCKETS - 1) / (highest - lowest);
  count(values, lowest, Number.isFinite(scale) ? scale : 0);
  reserve(ranks);
  gather(values);
  for (let r = 0; r < ranks.length; r++)
    into[r] = quickselect(gathered, ranges[3 * r], ranges[3 * r + 1], ranges[3 * r + 2]);
  return total;
}
