/** The three passes over a sample that find the few values near each wanted rank. */
import bytes from "../kernel.generated.json" with { type: "json" };
import { kernelMaker } from "../kernel.ts";

export const BUCKETS = 512;

/** The arrays serve one sample after another. */
export interface Buckets {
  /** The most values that a sample may have. */
  readonly capacity: number;
  /** The values in each bucket. */
  readonly counts: Int32Array;
  /** Where the next value of a wanted bucket goes in `gathered`, counted from 1; 0 for other buckets. */
  readonly places: Int32Array;
  readonly gathered: Float64Array;
  /** Takes up a sample, and gives its lowest value, its highest and its sum. */
  extremes(values: Float64Array): Float64Array;
  /** Adds each value to `counts`, in the bucket (value − lowest) × scale. */
  count(lowest: number, scale: number): void;
  gather(): void;
}

export function plainBuckets(capacity: number): Buckets {
  const [counts, places] = [new Int32Array(BUCKETS), new Int32Array(BUCKETS)];
  const [gathered, found] = [new Float64Array(capacity + 1), new Float64Array(3)];
  const buckets = new Uint16Array(capacity);
  let sample: Float64Array = gathered;
  return {
    capacity,
    counts,
    places,
    gathered,
    extremes(values: Float64Array): Float64Array {
      sample = values;
      let [lowest, highest, total] = [values[0], values[0], 0];
      for (let i = 0; i < values.length; i++) {
        total += values[i];
        if (values[i] < lowest) lowest = values[i];
        if (values[i] > highest) highest = values[i];
      }
      found.set([lowest, highest, total]);
      return found;
    },
    count(lowest: number, scale: number): void {
      for (let i = 0; i < sample.length; i++) {
        buckets[i] = (sample[i] - lowest) * scale;
        counts[buckets[i]]++;
      }
    },
    gather(): void {
      for (let i = 0; i < sample.length; i++)
        if (places[buckets[i]] > 0) gathered[places[buckets[i]]++] = sample[i];
    },
  };
}

type Loops = Record<
  "findExtremes" | "countBuckets" | "gatherBuckets",
  (...addressesAndNumbers: number[]) => void
>;

const makeKernel = kernelMaker<Loops>(bytes);

/** The same in WebAssembly SIMD, where there is any. Its sum adds the values in another order. */
export function simdBuckets(capacity: number): Buckets | undefined {
  const kernel = makeKernel(8 * (2 * capacity + 4) + 8 * BUCKETS + 2 * capacity);
  if (!kernel) return undefined;
  const { loops, buffer } = kernel;
  const after = (array: ArrayBufferView): number => array.byteOffset + array.byteLength;
  const sample = new Float64Array(buffer, 0, capacity);
  const gathered = new Float64Array(buffer, after(sample), capacity + 1);
  const found = new Float64Array(buffer, after(gathered), 3);
  const counts = new Int32Array(buffer, after(found), BUCKETS);
  const places = new Int32Array(buffer, after(counts), BUCKETS);
  const buckets = after(places);
  let length = 0;
  return {
    capacity,
    counts,
    places,
    gathered,
    extremes(values: Float64Array): Float64Array {
      sample.set(values);
      length = values.length;
      loops.findExtremes(0, length, found.byteOffset);
      return found;
    },
    count(lowest: number, scale: number): void {
      loops.countBuckets(0, length, lowest, scale, buckets, counts.byteOffset);
    },
    gather(): void {
      loops.gatherBuckets(0, length, buckets, places.byteOffset, gathered.byteOffset);
    },
  };
}
