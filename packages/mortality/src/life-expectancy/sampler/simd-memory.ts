import { CURVE_SIZE } from "../gain-curve.ts";
import type { GainTable } from "../gains.ts";
import { WORLD_SIZE } from "./layout.ts";
import { createKernel, FIRST_FREE, type Loops } from "./simd-kernel.ts";
import {
  BLOCK_GAINS_FROM,
  BLOCK_GAINS_TO,
  BLOCK_LOCATIONS,
  BLOCK_SIZE,
  BLOCK_USED,
  DOUBLE_BYTES,
  LANES,
  ROW_CARRY,
  ROW_GAIN,
  ROW_LEVEL,
  ROW_SIZE,
  ROW_WEIGHT,
  SETTINGS_SIZE,
  SINGLE_BYTES,
  VECTOR_BYTES,
} from "./simd-layout.ts";

const ROW_BYTES = ROW_SIZE * VECTOR_BYTES;
/** In a lane whose location has no more gains. It stays 0 in memory, so it has no weight. */
const NO_GAIN = -1;

/** A kernel, and views of its memory. */
export interface KernelMemory {
  readonly loops: Loops;
  readonly settings: Float32Array;
  readonly blocks: Int32Array;
  readonly coordinates: Float64Array;
  readonly pinnedWidths: Float64Array;
  readonly pinnedStarts: Float64Array;
  /** The slopes that the kernel writes: see `LocationGradient`. */
  readonly inCoordinates: Float64Array;
  readonly inWorld: Float64Array;
  readonly byLocation: Float64Array;
  /** Copies the table of gains, as it now is, into its rows. */
  copyGains(): void;
}

/**
 * Deals the locations into blocks with similar numbers of gains, for rows that start at `address`.
 * `sources` has the index in the table of the gain in each lane of each row.
 */
function deal({ first }: GainTable, address: number): { blocks: Int32Array; sources: number[] } {
  const gainCount = (location: number): number => first[location + 1] - first[location];
  const longestFirst = [...first.keys()].slice(0, -1).sort((a, b) => gainCount(b) - gainCount(a));
  const blocks = new Int32Array(Math.ceil(longestFirst.length / LANES) * BLOCK_SIZE);
  const sources: number[] = [];
  const nextRow = (): number => address + (sources.length / LANES) * ROW_BYTES;
  for (let index = 0; index * LANES < longestFirst.length; index++) {
    const members = longestFirst.slice(index * LANES, (index + 1) * LANES);
    const lanes = Array.from({ length: LANES }, (_, lane) => members[lane] ?? members[0]);
    const block = blocks.subarray(index * BLOCK_SIZE);
    block.set(lanes, BLOCK_LOCATIONS);
    block[BLOCK_USED] = members.length;
    block[BLOCK_GAINS_FROM] = nextRow();
    for (let row = 0; row < gainCount(lanes[0]); row++) {
      for (const one of lanes) sources.push(row < gainCount(one) ? first[one] + row : NO_GAIN);
    }
    block[BLOCK_GAINS_TO] = nextRow();
  }
  return { blocks, sources };
}

function copyColumn(
  values: Float64Array,
  column: number,
  sources: readonly number[],
  rows: Float32Array,
): void {
  for (let i = 0; i < sources.length; i++) {
    const lane = i % LANES;
    if (sources[i] !== NO_GAIN)
      rows[(i - lane) * ROW_SIZE + column * LANES + lane] = values[sources[i]];
  }
}

/** Makes a kernel, if it can run, with memory for these gains: their rows, the blocks, then the arrays of doubles. */
export function layOut(gains: GainTable): KernelMemory | undefined {
  const locations = gains.first.length - 1;
  const rowsAt = FIRST_FREE;
  const { blocks, sources } = deal(gains, rowsAt);

  let end = rowsAt + sources.length * ROW_SIZE * SINGLE_BYTES;
  const reserve = (bytes: number): number => {
    end += bytes;
    return end - bytes;
  };
  const blocksAt = reserve(blocks.byteLength);
  const doubles = (length: number): [number, number] => [reserve(length * DOUBLE_BYTES), length];
  const places = {
    coordinates: doubles(CURVE_SIZE * locations),
    pinnedWidths: doubles(locations),
    pinnedStarts: doubles(locations),
    inCoordinates: doubles(CURVE_SIZE * locations),
    inWorld: doubles(WORLD_SIZE),
    byLocation: doubles(WORLD_SIZE * locations),
  };
  const kernel = createKernel(end);
  if (!kernel) return undefined;
  const { loops, buffer } = kernel;
  const rows = new Float32Array(buffer, rowsAt, sources.length * ROW_SIZE);
  const memory: KernelMemory = {
    loops,
    settings: new Float32Array(buffer, loops.settings.value, SETTINGS_SIZE),
    blocks: new Int32Array(buffer, blocksAt, blocks.length),
    coordinates: new Float64Array(buffer, ...places.coordinates),
    pinnedWidths: new Float64Array(buffer, ...places.pinnedWidths),
    pinnedStarts: new Float64Array(buffer, ...places.pinnedStarts),
    inCoordinates: new Float64Array(buffer, ...places.inCoordinates),
    inWorld: new Float64Array(buffer, ...places.inWorld),
    byLocation: new Float64Array(buffer, ...places.byLocation),
    copyGains(): void {
      copyColumn(gains.level, ROW_LEVEL, sources, rows);
      copyColumn(gains.gain, ROW_GAIN, sources, rows);
      copyColumn(gains.weight, ROW_WEIGHT, sources, rows);
      if (gains.student) copyColumn(gains.student.carry, ROW_CARRY, sources, rows);
    },
  };
  memory.blocks.set(blocks);
  return memory;
}
