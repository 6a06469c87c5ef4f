import {
  createTrajectories,
  type Trajectories,
  type TrajectoryShape,
  valuesAt,
} from "@popcast/mcmc-core";

/** Keeps numbers outside the memory, in a file for instance. */
export interface Shelf {
  /** Keeps a copy, and returns where. */
  put(values: Float64Array): number;
  take(place: number, into: Float64Array): void;
}

/** Trajectories that are written one time after another, and read when all are known. */
export interface Growing {
  add(values: Float64Array): void;
  whole(): Trajectories;
}

/** With a shelf, the values are in memory only from the first call of `whole`. */
export function growing(shape: TrajectoryShape, shelf?: Shelf): Growing {
  let whole = shelf ? undefined : createTrajectories(shape);
  const places: number[] = [];
  let times = 0;
  return {
    add(values: Float64Array): void {
      if (whole) valuesAt(whole, times).set(values);
      else if (shelf) places.push(shelf.put(values));
      times++;
    },
    whole(): Trajectories {
      if (whole) return whole;
      whole = createTrajectories(shape);
      for (const [time, place] of places.entries()) shelf?.take(place, valuesAt(whole, time));
      return whole;
    },
  };
}
