import { BadInputError } from "@popcast/mcmc-core";
import type { BySex } from "./death-rates.ts";

/** Years between nodes, in female life expectancy and in the gap between the sexes. */
export const SPACING = 0.5;
/** More columns than any gap needs, for a node's key. */
const COLUMNS = 1024;
const UNREACHABLE = -1;

/** Survival ratios as a function of the two life expectancies. The arrays may be reused. */
export type SurvivalAt = (female: number, male: number) => BySex<Float64Array>;

/**
 * Survival ratios for many pairs of life expectancies, interpolated on triangles between exact
 * solutions. A node is solved when first needed, and depends on its place alone, so no trajectory's
 * result depends on the others. Where a node cannot be solved, the pair itself is.
 */
export class SurvivalGrid {
  private readonly offsets = new Map<number, number>();
  /** Each node's female ratios and then its male ones. Pairs solved exactly follow, for one call. */
  private store = new Float64Array(0);
  private used = 0;
  private readonly groups: number;
  private readonly atNode: SurvivalAt;

  private readonly narrowGap: number;

  /** Pairs whose gap lies from 0 to `narrowGap` years are solved, not interpolated. */
  constructor(groups: number, atNode: SurvivalAt, narrowGap: number) {
    this.narrowGap = narrowGap;
    this.groups = groups;
    this.atNode = atNode;
  }

  private keep({ female, male }: BySex<Float64Array>): number {
    const offset = this.used;
    this.used += 2 * this.groups;
    if (this.used > this.store.length) {
      const larger = new Float64Array(2 * this.used);
      larger.set(this.store);
      this.store = larger;
    }
    this.store.set(female, offset);
    this.store.set(male, offset + this.groups);
    return offset;
  }

  private node(row: number, column: number): number {
    const key = row * COLUMNS + column;
    let offset = this.offsets.get(key);
    if (offset !== undefined) return offset;
    try {
      offset = this.keep(this.atNode(row * SPACING, (row - column) * SPACING));
    } catch (error) {
      if (!(error instanceof BadInputError)) throw error;
      offset = UNREACHABLE;
    }
    this.offsets.set(key, offset);
    return offset;
  }

  /** Fills `into` at `[age * count + trajectory]`. `exact` solves the pairs that the grid cannot serve. */
  fill(e0: BySex<ArrayLike<number>>, into: BySex<Float64Array>, exact: SurvivalAt): void {
    const count = e0.female.length;
    const corners = new Int32Array(3 * count);
    const weights = new Float64Array(2 * count);
    const unserved: number[] = [];
    for (let i = 0; i < count; i++) {
      const gap = e0.female[i] - e0.male[i];
      if ((gap >= 0 && gap < this.narrowGap) || !(Math.abs(gap) < (COLUMNS / 4) * SPACING)) {
        unserved.push(i);
        continue;
      }
      const row = Math.floor(e0.female[i] / SPACING);
      const column = Math.floor(gap / SPACING);
      const up = e0.female[i] / SPACING - row;
      const across = gap / SPACING - column;
      const first = this.node(row, column);
      const second = up > across ? this.node(row + 1, column) : this.node(row, column + 1);
      const third = this.node(row + 1, column + 1);
      if (Math.min(first, second, third) === UNREACHABLE) unserved.push(i);
      corners[3 * i] = first;
      corners[3 * i + 1] = second;
      corners[3 * i + 2] = third;
      weights[2 * i] = Math.abs(up - across);
      weights[2 * i + 1] = Math.min(up, across);
    }
    const nodesEnd = this.used;
    for (const i of unserved)
      corners.fill(this.keep(exact(e0.female[i], e0.male[i])), 3 * i, 3 * i + 3);
    this.used = nodesEnd;
    mix(this.store, corners, weights, this.groups, into);
  }
}

/** Each trajectory's first corner, moved toward its other two by their weights. */
function mix(
  store: Float64Array,
  corners: Int32Array,
  weights: Float64Array,
  groups: number,
  { female, male }: BySex<Float64Array>,
): void {
  const count = weights.length / 2;
  for (let i = 0; i < count; i++) {
    const [first, second, third] = [corners[3 * i], corners[3 * i + 1], corners[3 * i + 2]];
    const [toSecond, toThird] = [weights[2 * i], weights[2 * i + 1]];
    for (let age = 0, at = i; age < groups; age++, at += count) {
      const women = store[first + age];
      female[at] =
        women + toSecond * (store[second + age] - women) + toThird * (store[third + age] - women);
    }
    for (let age = groups, at = i; age < 2 * groups; age++, at += count) {
      const men = store[first + age];
      male[at] =
        men + toSecond * (store[second + age] - men) + toThird * (store[third + age] - men);
    }
  }
}
