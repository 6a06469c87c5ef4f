import bytes from "./kernel.generated.json" with { type: "json" };

type Loop = (...addressesAndNumbers: number[]) => void;

type CohortPass = "useSums" | "weigh" | "move" | "die" | "count" | "dieAlike";
type BirthPass = "countWomen" | "giveBirth";

/** What assembly/index.ts exports. Arrays are passed as their addresses in the kernel's memory. */
export type Kernel = Readonly<
  Record<"survive" | "arrive" | "sumRows" | CohortPass | BirthPass, Loop>
>;

declare const WebAssembly: {
  Memory: new (pages: { initial: number; maximum: number }) => { buffer: ArrayBuffer };
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: Kernel };
};

const PAGE = 2 ** 16;
let compiled: object | undefined;

/**
 * A kernel with a memory of this many bytes, none of which it uses itself; undefined where there can be none.
 * The memory never grows: that would detach its buffer, after which V8 checks every use of any typed array.
 */
export function createKernel(
  size: number,
): { kernel: Kernel; buffer: ArrayBuffer; size: number } | undefined {
  try {
    compiled ??= new WebAssembly.Module(Uint8Array.from(bytes));
    const pages = Math.ceil(size / PAGE);
    const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
    const kernel = new WebAssembly.Instance(compiled, { env: { memory } }).exports;
    return { kernel, buffer: memory.buffer, size };
  } catch {
    // The runtime has no WebAssembly SIMD, a page's security policy forbids it, or the size is over its 4 GB.
    return undefined;
  }
}
