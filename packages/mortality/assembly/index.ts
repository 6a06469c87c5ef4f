// `plainGradient` of src/life-expectancy/sampler for four locations at a time, in single precision.
// simd-layout.ts, beside it, describes the memory that this reads.

import { addTo, all, get, laneOf, put } from "../../../tooling/assembly/singles";
import { CURVE_SIZE, WORLD_SIZE } from "../src/life-expectancy/sampler/layout";
import {
  BLOCK_GAINS_FROM,
  BLOCK_GAINS_TO,
  BLOCK_SIZE,
  BLOCK_USED,
  DAMPING,
  DOUBLE_BYTES,
  LANES,
  VECTOR_BYTES,
} from "../src/life-expectancy/sampler/simd-layout";
import { field, gather, scatter } from "./blocks";
import { setWorld, toCurve } from "./curve-map";
import { likelihoodSlopes } from "./likelihood-slopes";
import { addPriors, throughRanks, throughRiseEnd, throughRiseStart } from "./location-gradient";
import { COORDINATES, CURVE, IN_COORDINATES, IN_CURVE, IN_WORLD, setting } from "./working";

export { misfitSums } from "./misfit";
export { settings } from "./working";
/** The memory from here on is the caller's. */
export const free: usize = __heap_base;

const BLOCK_BYTES = BLOCK_SIZE * sizeof<i32>();
/** The slopes in the world, summed over the blocks so far. */
const TOTALS = memory.data(WORLD_SIZE * VECTOR_BYTES, VECTOR_BYTES);

/** Apart from the blocks, the addresses are those of arrays of doubles. `byLocation` may be 0. */
export function gradient(
  blocks: usize,
  blockCount: i32,
  coordinates: usize,
  pinnedWidths: usize,
  pinnedStarts: usize,
  inCoordinates: usize,
  inWorld: usize,
  byLocation: usize,
): void {
  setWorld();
  for (let i = 0; i < WORLD_SIZE; i++) put(TOTALS, i, all(0));
  for (let block = blocks; block < blocks + blockCount * BLOCK_BYTES; block += BLOCK_BYTES) {
    for (let i = 0; i < CURVE_SIZE; i++) {
      put(COORDINATES, i, inline.always(gather(block, coordinates, CURVE_SIZE, i)));
    }
    const pinnedWidth = gather(block, pinnedWidths, 1, 0);
    const pinned = f32x4.gt(pinnedWidth, all(0));
    const riseEnd = toCurve(pinned, pinnedWidth, gather(block, pinnedStarts, 1, 0));

    const from = field(block, BLOCK_GAINS_FROM);
    likelihoodSlopes(from, field(block, BLOCK_GAINS_TO), CURVE, IN_CURVE, setting(DAMPING));
    addPriors();
    throughRiseEnd(throughRiseStart(riseEnd), pinned);
    throughRanks(pinned);

    const used = i32x4.lt_s(i32x4(0, 1, 2, 3), i32x4.splat(field(block, BLOCK_USED)));
    for (let i = 0; i < WORLD_SIZE; i++) addTo(TOTALS, i, v128.and(get(IN_WORLD, i), used));
    scatter(block, inCoordinates, CURVE_SIZE, IN_COORDINATES);
    if (byLocation) scatter(block, byLocation, WORLD_SIZE, IN_WORLD);
  }
  for (let i = 0; i < WORLD_SIZE; i++) {
    let sum: f64 = 0;
    for (let lane = 0; lane < LANES; lane++) sum += laneOf(TOTALS, i, lane);
    store<f64>(inWorld + i * DOUBLE_BYTES, sum);
  }
}
