import { kernelMaker } from "@popcast/mcmc-core";
import { type CurveShape, PULLS, type Pulls } from "../shape.ts";
import bytes from "./kernel.generated.json" with { type: "json" };

/** What assembly/index.ts exports. */
type Loops = Record<"weightedSquares" | "sumPulls", (...addressesAndNumbers: number[]) => number>;

/** The loops over the steps from `first` up to `stop`, under normal errors with this φ. */
export interface SimdLoops {
  /** Σ weight × error², in double precision. It fills `expected`. */
  squares(first: number, stop: number, lag: number, shape: CurveShape): number;
  /** In single precision. The result holds until the next call. */
  pulls(first: number, stop: number, lag: number, shape: CurveShape): Pulls;
}

/** The columns of `DeclineSteps` that the inner loops use. */
export interface StepColumns {
  /** f[t]. */
  readonly level: Float64Array;
  /** Workspace of `weighSteps`: the fall plus the error's mean, less φ times the fall before. */
  readonly target: Float64Array;
  /** Workspace of `weighSteps`: the error's precision. */
  readonly weight: Float64Array;
  /** Workspace of the likelihood: g(f) under the curve last evaluated. */
  readonly expected: Float64Array;
  /** The same loops in WebAssembly SIMD, in whose memory these columns then lie. */
  readonly simd?: SimdLoops;
}

const DOUBLE = Float64Array.BYTES_PER_ELEMENT;
/** The kernel reads this many doubles past a column's end. */
const OVERRUN = 4;
/** Fewer steps than this gain nothing from a kernel. */
const FEWEST_STEPS = 8;

const makeKernel = kernelMaker<Loops>(bytes);

/** Columns of zeros for `count` steps, of which none declines from a level of `stopsAt` or less. */
export function stepColumns(count: number, stopsAt: number): StepColumns {
  const columnBytes = (count + OVERRUN) * DOUBLE;
  const [levels, targets, weights, declines, sums] = [0, 1, 2, 3, 4].map((k) => k * columnBytes);
  const size = sums + PULLS * DOUBLE;
  const kernel = count >= FEWEST_STEPS ? makeKernel(size) : undefined;
  const buffer = kernel?.buffer ?? new ArrayBuffer(size);
  const [level, target, weight, expected] = [levels, targets, weights, declines].map(
    (address) => new Float64Array(buffer, address, count),
  );
  if (!kernel) return { level, target, weight, expected, simd: undefined };
  const { weightedSquares, sumPulls } = kernel.loops;
  const pulls = new Float64Array(buffer, sums, PULLS);
  const simd: SimdLoops = {
    squares(first, stop, lag, { pace, end, start, slope3, slope1 }): number {
      const at = first * DOUBLE;
      // biome-ignore format: the columns, then the numbers
      return weightedSquares(
        levels + at, targets + at, weights + at, declines + at,
        stop - first, lag, stopsAt, pace, end, start, slope3, slope1,
      );
    },
    pulls(first, stop, lag, { pace, end, start, slope3, slope1 }): Pulls {
      const at = first * DOUBLE;
      // biome-ignore format: the columns, then the numbers
      sumPulls(
        levels + at, targets + at, weights + at, sums,
        stop - first, lag, stopsAt, pace, end, start, slope3, slope1,
      );
      return pulls;
    },
  };
  return { level, target, weight, expected, simd };
}
