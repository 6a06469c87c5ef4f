const INSERTION_LIMIT = 24;

function insertionSort(
  values: ArrayLike<number>,
  index: Int32Array,
  from: number,
  to: number,
): void {
  for (let i = from + 1; i < to; i++) {
    const moving = index[i];
    const value = values[moving];
    let j = i;
    for (; j > from && values[index[j - 1]] > value; j--) index[j] = index[j - 1];
    index[j] = moving;
  }
}

/**
 * The indices that sort finite values, ascending. Draws are spread smoothly, so dealing them into
 * as many buckets as there are values does nearly all of the work in linear time.
 */
export function order(values: ArrayLike<number>): Int32Array {
  const count = values.length;
  let lowest = Infinity;
  let highest = -Infinity;
  for (let i = 0; i < count; i++) {
    if (values[i] < lowest) lowest = values[i];
    if (values[i] > highest) highest = values[i];
  }
  const spread = (count - 1) / (highest - lowest);
  const scale = Number.isFinite(spread) && spread > 0 ? spread : 0;
  const ends = new Int32Array(count + 1);
  for (let i = 0; i < count; i++) ends[(((values[i] - lowest) * scale) | 0) + 1]++;
  for (let bucket = 0; bucket < count; bucket++) ends[bucket + 1] += ends[bucket];
  const index = new Int32Array(count);
  for (let i = 0; i < count; i++) index[ends[((values[i] - lowest) * scale) | 0]++] = i;
  for (let bucket = 0, from = 0; bucket < count; from = ends[bucket++]) {
    const to = ends[bucket];
    if (to - from <= INSERTION_LIMIT) insertionSort(values, index, from, to);
    else index.subarray(from, to).sort((a, b) => values[a] - values[b]);
  }
  return index;
}
