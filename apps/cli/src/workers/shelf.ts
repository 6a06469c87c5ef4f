import { closeSync, openSync, readSync, writeSync } from "node:fs";
import type { Shelf } from "@popcast/forecast";
import { remove } from "../disk/held-files.ts";

/** Lends `use` a shelf in this file, which is made only if something is put on it, and removed afterwards. */
export function withShelf<Result>(path: string, use: (shelf: Shelf) => Result): Result {
  let file: number | undefined;
  let size = 0;
  const transfer = (move: typeof readSync, values: Float64Array, place: number): void => {
    file ??= openSync(path, "w+");
    for (let done = 0; done < values.byteLength; ) {
      const moved = move(file, values, done, values.byteLength - done, place + done);
      if (moved === 0) throw new Error(`${path} was cut short while popcast was using it.`);
      done += moved;
    }
  };
  try {
    return use({
      put(values: Float64Array): number {
        transfer(writeSync as typeof readSync, values, size);
        size += values.byteLength;
        return size - values.byteLength;
      },
      take: (place: number, into: Float64Array): void => transfer(readSync, into, place),
    });
  } finally {
    if (file !== undefined) closeSync(file);
    remove(path);
  }
}
