import { BadInputError } from "../bad-input.ts";
import { checkList } from "../checks.ts";
import { selectRanks } from "./select.ts";

/** Finds the same quantiles of many samples of one size. */
class Selection {
  readonly size: number;
  /** The sum of the sample last taken. */
  total = 0;
  private readonly positions: readonly number[];
  /** The ranks around the positions, rising, and their values in that sample. */
  private readonly ranks: Int32Array;
  private readonly ranked: Float64Array;
  /** For each position, the place in `ranks` of the one at or below it. */
  private readonly places: readonly number[];

  constructor(size: number, probabilities: readonly number[]) {
    if (size === 0) throw new BadInputError("Cannot take quantiles of no values.");
    this.size = size;
    this.positions = probabilities.map((p) => {
      if (p >= 0 && p <= 1) return p * (size - 1);
      throw new BadInputError(`A probability lies in [0, 1], not at ${p}.`);
    });
    const around = this.positions.flatMap((at) => [Math.floor(at), Math.ceil(at)]);
    this.ranks = Int32Array.from(new Set(around)).sort();
    this.ranked = new Float64Array(this.ranks.length);
    this.places = this.positions.map((at) => this.ranks.indexOf(Math.floor(at)));
  }

  take(values: ArrayLike<number>): void {
    const doubles = values instanceof Float64Array ? values : asDoubles(values);
    this.total = selectRanks(doubles, this.ranks, this.ranked);
  }

  quantile(which: number): number {
    const place = this.places[which];
    const below = this.ranked[place];
    const beyond = this.positions[which] - this.ranks[place];
    return beyond === 0 ? below : below + beyond * (this.ranked[place + 1] - below);
  }
}

/** A typed array would take null for 0, and text for a number. */
function asDoubles(values: ArrayLike<number>): Float64Array {
  const doubles = new Float64Array(values.length);
  for (let i = 0; i < doubles.length; i++) {
    if (typeof values[i] !== "number")
      throw new BadInputError(`Cannot take quantiles of ${values[i]}.`);
    doubles[i] = values[i];
  }
  return doubles;
}

/**
 * Sample quantiles by linear interpolation (R's type 7), in linear time.
 * Throws on no values or a value that is not finite, so that a NaN cannot hide in a summary.
 */
export function quantiles(values: ArrayLike<number>, probabilities: readonly number[]): number[] {
  checkList("values", values, "numbers");
  checkList("probabilities", probabilities, "numbers from 0 to 1");
  const selection = new Selection(values.length, probabilities);
  selection.take(values);
  return probabilities.map((_, which) => selection.quantile(which));
}

/** A distribution's mean, median, and central 80 % and 95 % intervals. */
export interface Summary {
  readonly mean: number;
  readonly lower95: number;
  readonly lower80: number;
  readonly median: number;
  readonly upper80: number;
  readonly upper95: number;
}

const LEVELS = [0.025, 0.1, 0.5, 0.9, 0.975];
let levels = new Selection(1, LEVELS);

/** Summarises draws of one quantity. */
export function summarise(values: ArrayLike<number>): Summary {
  if (!(values instanceof Float64Array)) checkList("values", values, "numbers");
  if (levels.size !== values.length) levels = new Selection(values.length, LEVELS);
  levels.take(values);
  return {
    mean: levels.total / values.length,
    lower95: levels.quantile(0),
    lower80: levels.quantile(1),
    median: levels.quantile(2),
    upper80: levels.quantile(3),
    upper95: levels.quantile(4),
  };
}
