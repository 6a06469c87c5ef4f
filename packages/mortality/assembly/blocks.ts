// Moves numbers between the caller's arrays, with a row of doubles for each location, and vectors.

import { laneOf } from "../../../tooling/assembly/singles";
import { BLOCK_LOCATIONS, DOUBLE_BYTES, LANES } from "../src/life-expectancy/sampler/simd-layout";

/** One of a block's integers. */
export function field(block: usize, index: i32): i32 {
  return load<i32>(block + index * sizeof<i32>());
}

/** The address of the row of the location in a lane, in an array with rows of `width` doubles. */
function rowOf(block: usize, lane: i32, array: usize, width: i32): usize {
  return array + field(block, BLOCK_LOCATIONS + lane) * width * DOUBLE_BYTES;
}

/** One column of the rows of a block's locations. */
export function gather(block: usize, array: usize, width: i32, column: i32): v128 {
  const at = array + column * DOUBLE_BYTES;
  return f32x4(
    load<f64>(inline.always(rowOf(block, 0, at, width))) as f32,
    load<f64>(inline.always(rowOf(block, 1, at, width))) as f32,
    load<f64>(inline.always(rowOf(block, 2, at, width))) as f32,
    load<f64>(inline.always(rowOf(block, 3, at, width))) as f32,
  );
}

/** Writes `width` vectors to the rows of a block's locations. */
export function scatter(block: usize, array: usize, width: i32, vectors: usize): void {
  for (let lane = 0; lane < LANES; lane++) {
    const row = inline.always(rowOf(block, lane, array, width));
    for (let i = 0; i < width; i++) store<f64>(row + i * DOUBLE_BYTES, laneOf(vectors, i, lane));
  }
}
