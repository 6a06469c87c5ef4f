import bytes from "../kernel.generated.json" with { type: "json" };
import { type Kernel, kernelMaker } from "../kernel.ts";
import type { Metric } from "./metric.ts";
import type { OwnDynamics } from "./own-dynamics.ts";

/** What assembly/products.ts exports. Arrays are passed as their addresses. */
type Loops = Record<
  "addBanded" | "addTransposedBanded" | "addProduct" | "addTransposedProduct",
  (...addressesAndNumbers: number[]) => void
>;

/** The kernel takes this many rows at a time. */
const ROWS_AT_ONCE = 8;
/** With fewer parameters than this, there is nothing to gain. */
const FEWEST_ROWS = 200;

const makeKernel = kernelMaker<Loops>(bytes);
/** Trajectories run one at a time, so they share a memory. */
let kernel: Kernel<Loops> | undefined;

/**
 * The dynamics by WebAssembly SIMD, valid until this is next called. Undefined where SIMD is not
 * available, or the hierarchy is small.
 */
export function simdDynamics({ factors, groupSize }: Metric): OwnDynamics | undefined {
  const rows = factors.own.length / groupSize;
  if (rows < FEWEST_ROWS) return undefined;
  const shared = factors.carry.length / rows;
  // The memory is a table of equal columns. Each ends in zeros, for loops that read past either end.
  const height = ROWS_AT_ONCE * Math.ceil((rows + groupSize + shared) / ROWS_AT_ONCE);
  const columnBytes = height * Float64Array.BYTES_PER_ELEMENT;
  const size = (6 + groupSize + shared) * columnBytes;
  if (!kernel || kernel.buffer.byteLength < size) kernel = makeKernel(size);
  if (!kernel) return undefined;
  const { loops, buffer } = kernel;
  new Uint8Array(buffer, 0, size).fill(0);
  let columns = 0;
  const column = (length: number): Float64Array =>
    new Float64Array(buffer, columns++ * columnBytes, length);

  const ofShared = column(shared);
  const [position, momentum, gradient] = [column(rows), column(rows), column(rows)];
  // Without this gap, the last rows of the momentum would gather the carry's first.
  column(0);
  const carry = columns * columnBytes;
  for (let j = 0; j < shared; j++)
    column(rows).set(factors.carry.subarray(j * rows, (j + 1) * rows));
  const diagonals = columns * columnBytes;
  for (let below = 0; below < groupSize; below++) {
    const diagonal = column(rows);
    for (let first = 0; first < rows; first += groupSize) {
      for (let i = below; i < groupSize; i++)
        diagonal[first + i] = factors.own[(first + i) * groupSize + i - below];
    }
  }

  const [sharedAt, positionAt, momentumAt, gradientAt] = [
    ofShared,
    position,
    momentum,
    gradient,
  ].map(({ byteOffset }) => byteOffset);
  return {
    position,
    momentum,
    gradient,
    kick(time: number, pull: Float64Array): void {
      ofShared.set(pull);
      loops.addTransposedProduct(carry, shared, height, gradientAt, sharedAt);
      pull.set(ofShared);
      loops.addTransposedBanded(diagonals, groupSize, height, time, gradientAt, momentumAt);
    },
    drift(time: number, moved: Float64Array): void {
      ofShared.set(moved);
      loops.addProduct(carry, shared, height, sharedAt, positionAt);
      loops.addBanded(diagonals, groupSize, height, time, momentumAt, positionAt);
    },
  };
}
