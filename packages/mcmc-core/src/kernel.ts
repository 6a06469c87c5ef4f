declare const WebAssembly: {
  Memory: new (pages: { initial: number; maximum: number }) => { buffer: ArrayBuffer };
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: unknown };
};

const PAGE_BYTES = 2 ** 16;

/** A running WebAssembly module: its functions, and the memory in which they find their arrays. */
export interface Kernel<Loops> {
  readonly loops: Loops;
  readonly buffer: ArrayBuffer;
}

/**
 * Makes kernels of a module that imports its memory, each with at least `size` bytes of its own.
 * The result is undefined where the module cannot run, so every caller needs a plain path too.
 * A memory never grows: that would detach its buffer, after which V8 checks every use of any typed array.
 */
export function kernelMaker<Loops>(
  bytes: readonly number[],
): (size: number) => Kernel<Loops> | undefined {
  let compiled: object | undefined;
  return (size: number): Kernel<Loops> | undefined => {
    try {
      compiled ??= new WebAssembly.Module(Uint8Array.from(bytes));
      const pages = Math.max(1, Math.ceil(size / PAGE_BYTES));
      const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
      const { exports } = new WebAssembly.Instance(compiled, { env: { memory } });
      return { loops: exports as Loops, buffer: memory.buffer };
    } catch {
      // The runtime has no WebAssembly SIMD, a page's security policy forbids it, or the size is over 4 GB.
      return undefined;
    }
  };
}
