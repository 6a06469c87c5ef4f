import type { Metric } from "./metric.ts";
import {
  addProduct,
  addTransposedProduct,
  addTransposedTriangular,
  addTriangular,
} from "./products.ts";

/** The groups' own part of one trajectory. L is the metric's factor for them, and C its carry. */
export interface OwnDynamics {
  readonly position: Float64Array;
  readonly momentum: Float64Array;
  readonly gradient: Float64Array;
  /** Adds time × Lᵀ × gradient to the momentum, and Cᵀ × gradient to the shared parameters' `pull`. */
  kick(time: number, pull: Float64Array): void;
  /** Adds time × L × momentum to the position, and C × how far the shared parameters have `moved`. */
  drift(time: number, moved: Float64Array): void;
}

/** The dynamics in plain JavaScript: the reference for the SIMD ones, and their fallback. */
export function plainDynamics({ factors, groupSize }: Metric): OwnDynamics {
  const zeros = (): Float64Array => new Float64Array(factors.own.length / groupSize);
  const [position, momentum, gradient] = [zeros(), zeros(), zeros()];
  return {
    position,
    momentum,
    gradient,
    kick(time: number, pull: Float64Array): void {
      addTransposedProduct(factors.carry, gradient, pull);
      addTransposedTriangular(factors.own, groupSize, time, gradient, momentum);
    },
    drift(time: number, moved: Float64Array): void {
      addProduct(factors.carry, moved, position);
      addTriangular(factors.own, groupSize, time, momentum, position);
    },
  };
}
