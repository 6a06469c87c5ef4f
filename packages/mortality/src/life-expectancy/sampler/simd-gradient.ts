import { CURVE_SIZE } from "../gain-curve.ts";
import type { GainTable } from "../gains.ts";
import type { Hierarchy } from "./hierarchy.ts";
import { LOGISTIC_SPREAD } from "./interval.ts";
import type { LocationGradient } from "./location-gradient.ts";
import bytes from "./simd.generated.json" with { type: "json" };

/** What assembly/index.ts exports. */
interface Kernel {
  readonly memory: { readonly buffer: ArrayBuffer; grow(pages: number): number };
  readonly settings: { readonly value: number };
  readonly free: { readonly value: number };
  gradient(...addresses: number[]): void;
}

declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => { exports: Kernel };
};

const LANES = 4;
const BLOCK_SIZE = 8;
const COLUMNS = 4;
const SETTINGS = 34;
const DAMPING = 33;
const PAGE = 65536;

let compiled: object | undefined;

function instantiate(): Kernel | undefined {
  try {
    compiled ??= new WebAssembly.Module(Uint8Array.from(bytes));
    return new WebAssembly.Instance(compiled).exports;
  } catch {
    // The runtime has no WebAssembly or no SIMD, or a page's security policy forbids them.
    return undefined;
  }
}

/**
 * Deals the locations into blocks of four with similar numbers of gains, for memory that starts at
 * `address`. Shorter lanes are padded with row −1, and the last block with repeats.
 */
function interleave({ first }: GainTable, address: number): { blocks: number[]; rows: number[] } {
  const length = (location: number): number => first[location + 1] - first[location];
  const order = [...first.keys()].slice(0, -1).sort((a, b) => length(b) - length(a));
  const blocks: number[] = [];
  const rows: number[] = [];
  for (let at = 0; at < order.length; at += LANES) {
    const members = order.slice(at, at + LANES);
    const lanes = Array.from({ length: LANES }, (_, lane) => members[lane] ?? members[0]);
    const from = address + 4 * COLUMNS * rows.length;
    for (let i = 0; i < length(lanes[0]); i++) {
      for (const one of lanes) rows.push(i < length(one) ? first[one] + i : -1);
    }
    blocks.push(...lanes, members.length, from, address + 4 * COLUMNS * rows.length, 0);
  }
  return { blocks, rows };
}

/** Copies the table's rows into their lanes. Padding stays 0, so it has no weight. */
function copyGains(table: GainTable, rows: readonly number[], lanes: Float32Array): void {
  [table.level, table.gain, table.weight, table.student?.carry].forEach((column, index) => {
    for (let n = 0; column && n < rows.length; n++) {
      const lane = n % LANES;
      if (rows[n] >= 0) lanes[(n - lane) * COLUMNS + index * LANES + lane] = column[rows[n]];
    }
  });
}

/**
 * The gradient by WebAssembly SIMD, or undefined where that is not available. It only steers
 * trajectories, which are accepted by the exact density, so single precision changes no posterior.
 */
export function simdGradient(hierarchy: Hierarchy): LocationGradient | undefined {
  const kernel = instantiate();
  if (!kernel) return undefined;
  const { gains, locations, lower, upper, leastSum, mostSum } = hierarchy;
  const gainsAt = Math.ceil(kernel.free.value / 16) * 16;
  const { blocks, rows } = interleave(gains, gainsAt);
  const blocksAt = gainsAt + 4 * COLUMNS * rows.length;
  let end = blocksAt + 4 * blocks.length;
  const [own, world] = [CURVE_SIZE * locations, 2 * CURVE_SIZE];
  const lengths = [own, locations, locations, own, world, world * locations];
  kernel.memory.grow(Math.ceil((end + 8 * lengths.reduce((a, b) => a + b)) / PAGE));
  const { buffer } = kernel.memory;
  const lanes = new Float32Array(buffer, gainsAt, COLUMNS * rows.length);
  let copied = -1;
  new Int32Array(buffer, blocksAt).set(blocks);
  const [position, widths, starts, inOwn, inWorld, terms] = lengths.map((length) => {
    end += 8 * length;
    return new Float64Array(buffer, end - 8 * length, length);
  });
  const addresses = [position, widths, starts, inOwn, inWorld].map(({ byteOffset }) => byteOffset);
  const settings = new Float32Array(buffer, kernel.settings.value, SETTINGS);
  settings.set([...lower, ...upper, leastSum, mostSum], 2 * CURVE_SIZE);

  return ({ map, pins, omega }, coordinates, gradient, byLocation): void => {
    const { means, sds, narrow, endCentre, endScale, share, startScale } = map;
    const scalars = [narrow, endCentre, endScale, share, startScale, omega ** -2, LOGISTIC_SPREAD];
    const { damping = 0, revision = 0 } = gains.student ?? {};
    if (revision !== copied) copyGains(gains, rows, lanes);
    copied = revision;
    settings.set(means);
    settings.set(sds, CURVE_SIZE);
    settings.set(scalars, DAMPING - scalars.length);
    settings[DAMPING] = damping;
    position.set(coordinates);
    widths.set(pins.width);
    starts.set(pins.start);
    kernel.gradient(
      blocksAt,
      blocks.length / BLOCK_SIZE,
      ...addresses,
      byLocation ? terms.byteOffset : 0,
    );
    gradient.own.set(inOwn);
    gradient.shared.set(inWorld);
    byLocation?.set(terms);
  };
}
