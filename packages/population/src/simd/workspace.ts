import type { Kernel } from "@popcast/mcmc-core";
import { createKernel, type Loops } from "./kernel.ts";

/** With fewer trajectories, setting up a kernel costs more than it saves. */
const FEWEST_TRAJECTORIES = 32;

/** Makes an array of zeros. */
export type Zeros = (length: number) => Float64Array;

export const plainZeros: Zeros = (length: number): Float64Array => new Float64Array(length);

/** A kernel with a spare row in its memory, for a result that belongs elsewhere. */
export interface Simd {
  readonly kernel: Loops;
  readonly spare: Float64Array;
}

const owners = new WeakMap<ArrayBufferLike, Simd>();

/** The kernel that can work on this array, and on all others of its workspace. */
export function simdOf(array: Float64Array): Simd | undefined {
  return owners.get(array.buffer);
}

export function addresses(arrays: readonly Float64Array[]): number[] {
  return arrays.map(({ byteOffset }) => byteOffset);
}

/** Hands out arrays. After `release`, another workspace may take over their memory. */
export interface Workspace {
  readonly zeros: Zeros;
  release(): void;
}

/** The memory last released. Using it again spares the system from finding and clearing new pages. */
let released: { readonly made: Kernel<Loops>; readonly size: number } | undefined;

function kernelOfSize(size: number): Kernel<Loops> | undefined {
  if (released?.size !== size) return createKernel(size);
  const { made } = released;
  released = undefined;
  new Uint8Array(made.buffer).fill(0);
  return made;
}

/**
 * Hands out up to this many rows of `count` trajectories. Where it can, it takes them from the memory
 * of a WebAssembly kernel, which works on two trajectories at a time. Rows never used cost no memory.
 */
export function createWorkspace(rows: number, count: number): Workspace {
  const size = (rows + 1) * count * Float64Array.BYTES_PER_ELEMENT;
  const isWorthIt = count >= FEWEST_TRAJECTORIES && count % 2 === 0;
  let made = isWorthIt ? kernelOfSize(size) : undefined;
  if (!made) return { zeros: plainZeros, release: (): void => undefined };
  const { loops: kernel, buffer } = made;
  let next = 0;
  const zeros = (length: number): Float64Array => {
    const array = new Float64Array(buffer, next, length);
    next += array.byteLength;
    return array;
  };
  owners.set(buffer, { kernel, spare: zeros(count) });
  return {
    zeros,
    release(): void {
      if (made) released = { made, size };
      made = undefined;
    },
  };
}
