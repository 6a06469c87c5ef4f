import type { Kernel } from "@popcast/mcmc-core";
import type { GainTable } from "../gains.ts";
import { shapeOf } from "./curve-shape.ts";
import { createKernel, FIRST_FREE, type Loops } from "./simd-kernel.ts";
import {
  LANES,
  ROW_GAIN,
  ROW_LEVEL,
  ROW_SIZE,
  ROW_WEIGHT,
  SINGLE_BYTES,
  VECTOR_BYTES,
} from "./simd-layout.ts";

/** How a curve fits a location under normal errors. With k greater by x, its misfit is `misfit − 2 pull x + precision x²`. */
export interface CurveFit {
  misfit: number;
  pull: number;
  precision: number;
}

/** Gives the fit of any curve to one location. The result holds until the next call. */
export type Fitter = (curve: Float64Array) => CurveFit;

/** The fit in plain JavaScript: the reference for the SIMD one, and its fallback. */
export function plainFitter({ first, level, gain, weight }: GainTable, location: number): Fitter {
  return (curve: Float64Array): CurveFit => {
    const { rise, riseMidpoint, riseRate, fall, fallMidpoint, fallRate } = shapeOf(curve);
    const fit = { misfit: 0, pull: 0, precision: 0 };
    for (let i = first[location]; i < first[location + 1]; i++) {
      const risen = 1 / (1 + Math.exp(riseRate * (riseMidpoint - level[i])));
      const fallen = 1 / (1 + Math.exp(fallRate * (fallMidpoint - level[i])));
      const residual = gain[i] - rise * risen - fall * fallen;
      fit.misfit += weight[i] * residual ** 2;
      fit.pull += weight[i] * residual * (risen - fallen);
      fit.precision += weight[i] * (risen - fallen) ** 2;
    }
    return fit;
  };
}

const MOST_GAINS = 2000;
const SUMS_AT = FIRST_FREE;
const ROWS_AT = SUMS_AT + VECTOR_BYTES;

/** Locations are fitted one at a time, so they share a memory. */
let memory: (Kernel<Loops> & { sums: Float32Array; rows: Float32Array }) | undefined;
let hasTried = false;

function sharedMemory(): typeof memory {
  if (hasTried) return memory;
  hasTried = true;
  const kernel = createKernel(ROWS_AT + MOST_GAINS * ROW_SIZE * SINGLE_BYTES);
  memory = kernel && {
    ...kernel,
    sums: new Float32Array(kernel.buffer, SUMS_AT, LANES),
    rows: new Float32Array(kernel.buffer, ROWS_AT, MOST_GAINS * ROW_SIZE),
  };
  return memory;
}

/** The fit in single precision, by WebAssembly SIMD where there is any. Valid until this is next called. */
export function roughFitter(gains: GainTable, location: number): Fitter {
  const first = gains.first[location];
  const count = gains.first[location + 1] - first;
  const shared = sharedMemory();
  if (!shared || count > MOST_GAINS) return plainFitter(gains, location);
  const { loops, sums, rows } = shared;
  const padded = LANES * Math.ceil(count / LANES);
  for (let i = 0; i < padded; i++) {
    const lane = i % LANES;
    const at = (i - lane) * ROW_SIZE + lane;
    // The last row is filled with copies that have no weight.
    const source = first + Math.min(i, count - 1);
    rows[at + ROW_LEVEL * LANES] = gains.level[source];
    rows[at + ROW_GAIN * LANES] = gains.gain[source];
    rows[at + ROW_WEIGHT * LANES] = i < count ? gains.weight[source] : 0;
  }
  const end = ROWS_AT + padded * ROW_SIZE * SINGLE_BYTES;
  const { misfitSums } = loops;
  const fit = { misfit: 0, pull: 0, precision: 0 };
  return (curve: Float64Array): CurveFit => {
    const { rise, riseMidpoint, riseRate, fall, fallMidpoint, fallRate } = shapeOf(curve);
    misfitSums(ROWS_AT, end, SUMS_AT, rise, riseMidpoint, riseRate, fall, fallMidpoint, fallRate);
    fit.misfit = sums[0];
    fit.pull = sums[1];
    fit.precision = sums[2];
    return fit;
  };
}
