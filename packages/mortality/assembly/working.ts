// The settings, and the vectors in which the steps hand one block's results to each other.

import { add, get } from "../../../tooling/assembly/singles";
import {
  CURVE_SIZE,
  FALL_WIDTH,
  PLATEAU,
  RISE_START,
  RISE_WIDTH,
  WORLD_SIZE,
} from "../src/life-expectancy/sampler/layout";
import {
  SETTINGS_SIZE,
  SINGLE_BYTES,
  VECTOR_BYTES,
} from "../src/life-expectancy/sampler/simd-layout";

export const settings = memory.data(SETTINGS_SIZE * SINGLE_BYTES, VECTOR_BYTES);

export const COORDINATES = memory.data(CURVE_SIZE * VECTOR_BYTES, VECTOR_BYTES);
export const CURVE = memory.data(CURVE_SIZE * VECTOR_BYTES, VECTOR_BYTES);
// `IN_X` holds the slopes of the log density with respect to X.
export const IN_CURVE = memory.data(CURVE_SIZE * VECTOR_BYTES, VECTOR_BYTES);
export const IN_COORDINATES = memory.data(CURVE_SIZE * VECTOR_BYTES, VECTOR_BYTES);
export const IN_WORLD = memory.data(WORLD_SIZE * VECTOR_BYTES, VECTOR_BYTES);

/** One setting, in every lane. */
export function setting(index: i32): v128 {
  return v128.load32_splat(settings + (index as usize) * SINGLE_BYTES);
}

/** Δ1 + Δ2 of the list of settings that starts at `list`. */
export function riseEndOf(list: i32): v128 {
  return add(setting(list + RISE_START), setting(list + RISE_WIDTH));
}

/** Δ3 + Δ4 of CURVE. */
export function afterRise(): v128 {
  return add(get(CURVE, PLATEAU), get(CURVE, FALL_WIDTH));
}
