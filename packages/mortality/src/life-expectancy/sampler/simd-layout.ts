// The memory that simd-gradient.ts writes and assembly/ reads. Both are compiled with this file, so
// it holds whole numbers only.

/** The locations that one vector holds, each in a lane of its own. */
export const LANES = 4;
export const VECTOR_BYTES = 16;
export const SINGLE_BYTES = 4;
export const DOUBLE_BYTES = 8;

// The settings, in single precision. First come four lists, with a value for each curve parameter.
export const MEANS = 0;
export const SDS = 6;
export const LOWER = 12;
export const UPPER = 18;
// The limits on Δ1 + Δ2 + Δ3 + Δ4.
export const LEAST_SUM = 24;
export const MOST_SUM = 25;
// The fields of `CurveMap` with these names.
export const NARROW_FALL = 26;
export const END_CENTRE = 27;
export const END_SCALE = 28;
export const START_SHARE = 29;
export const START_SCALE = 30;
/** 1 / ω². */
export const ERROR_PRECISION = 31;
/** An sd over the scale of the logistic that stands in for it. */
export const SD_PER_SCALE = 32;
/** Of Student-t shocks. It is 0 where errors are normal. */
export const DAMPING = 33;
/** The field of `CurveMap` with this name. */
export const FALL_SHARE = 34;
export const SETTINGS_SIZE = 35;

// A block of locations that are worked on together, as 32-bit integers.
/** The location in each lane. */
export const BLOCK_LOCATIONS = 0;
/** How many lanes count. The others repeat a location. */
export const BLOCK_USED = 4;
/** The addresses at which the block's rows of gains begin and end. */
export const BLOCK_GAINS_FROM = 5;
export const BLOCK_GAINS_TO = 6;
export const BLOCK_SIZE = 8;

// A row of gains: one vector for each column of `GainTable`.
export const ROW_LEVEL = 0;
export const ROW_GAIN = 1;
export const ROW_WEIGHT = 2;
export const ROW_CARRY = 3;
export const ROW_SIZE = 4;
