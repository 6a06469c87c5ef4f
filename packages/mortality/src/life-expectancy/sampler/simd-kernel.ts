import { type Kernel, kernelMaker } from "@popcast/mcmc-core";
import bytes from "./simd.generated.json" with { type: "json" };

/** What assembly/index.ts exports. Arrays are passed as their addresses in the kernel's memory. */
export interface Loops {
  /** The address of the settings. */
  readonly settings: { readonly value: number };
  /** The first address that the kernel does not use itself. */
  readonly free: { readonly value: number };
  gradient(
    blocks: number,
    blockCount: number,
    coordinates: number,
    pinnedWidths: number,
    pinnedStarts: number,
    inCoordinates: number,
    inWorld: number,
    byLocation: number,
  ): void;
  misfitSums(from: number, to: number, sums: number, ...shape: number[]): void;
}

/** The kernel keeps its own working values below this address. */
export const FIRST_FREE = 2 ** 13;

/** A kernel with a memory of this many bytes, or undefined where it cannot run. */
export const createKernel: (size: number) => Kernel<Loops> | undefined = kernelMaker(bytes);
