import { BadInputError } from "@popcast/mcmc-core";
import type { BySex } from "./death-rates.ts";

/** Years between nodes, in female life expectancy and in the gap between the sexes. */
export const SPACING = 0.5;
/** More columns than any gap needs, for a node's key. */
const COLUMNS = 1024;
/** Nodes are cut from arrays of this many, since a typed array of its own costs more than a life table. */
const NODES_PER_PAGE = 64;

/** Survival ratios as a function of the two life expectancies. The arrays may be reused. */
export type SurvivalAt = (female: number, male: number) => BySex<Float64Array>;

/** The female ratios and then the male ones at a row and column of the grid; null if there are none. */
export type Nodes = (row: number, column: number) => Float64Array | null;

/** Hands out arrays for nodes. `restart` takes them all back. */
export class NodeStore {
  private readonly length: number;
  private readonly nodes: Float64Array[] = [];
  private used = 0;

  constructor(groups: number) {
    this.length = 2 * groups;
  }

  next(): Float64Array {
    const { nodes, length } = this;
    if (this.used === nodes.length) {
      const page = new Float64Array(NODES_PER_PAGE * length);
      for (let at = 0; at < page.length; at += length) nodes.push(page.subarray(at, at + length));
    }
    return nodes[this.used++];
  }

  keep({ female, male }: BySex<Float64Array>): Float64Array {
    const node = this.next();
    node.set(female);
    node.set(male, female.length);
    return node;
  }

  restart(): void {
    this.used = 0;
  }
}

/** Asks for each node once. */
export function remembered(nodeAt: Nodes): Nodes {
  const known = new Map<number, Float64Array | null>();
  return (row, column) => {
    const key = row * COLUMNS + column;
    let node = known.get(key);
    if (node === undefined) {
      node = nodeAt(row, column);
      known.set(key, node);
    }
    return node;
  };
}

/** Nodes that are solved when first needed. Each depends on its place alone, so no trajectory's result depends on the others. */
export function solvedNodes(groups: number, solve: SurvivalAt): Nodes {
  const store = new NodeStore(groups);
  return remembered((row, column) => {
    try {
      return store.keep(solve(row * SPACING, (row - column) * SPACING));
    } catch (error) {
      if (error instanceof BadInputError) return null;
      throw error;
    }
  });
}

/** One trajectory's ratios, copied to `[age * count + trajectory]`. */
export function writeTrajectory(
  { female, male }: BySex<Float64Array>,
  into: BySex<Float64Array>,
  trajectory: number,
  count: number,
): void {
  for (let age = 0; age < female.length; age++) {
    into.female[age * count + trajectory] = female[age];
    into.male[age * count + trajectory] = male[age];
  }
}

/** A point of a triangle: its first corner, moved toward the other two by their weights. */
interface Point {
  readonly first: Float64Array;
  readonly second: Float64Array;
  readonly third: Float64Array;
  readonly toSecond: number;
  readonly toThird: number;
}

function pointAt(nodes: Nodes, female: number, gap: number): Point | undefined {
  const row = Math.floor(female / SPACING);
  const column = Math.floor(gap / SPACING);
  const up = female / SPACING - row;
  const across = gap / SPACING - column;
  const first = nodes(row, column);
  const second = up > across ? nodes(row + 1, column) : nodes(row, column + 1);
  const third = nodes(row + 1, column + 1);
  if (!(first && second && third)) return undefined;
  return { first, second, third, toSecond: Math.abs(up - across), toThird: Math.min(up, across) };
}

/** Writes the half of a point that begins at `from` down one trajectory's column. */
function mix(point: Point, from: number, into: Float64Array, column: number, count: number): void {
  const { first, second, third, toSecond, toThird } = point;
  for (let age = from, at = column; at < into.length; age++, at += count) {
    const ratio = first[age];
    into[at] = ratio + toSecond * (second[age] - ratio) + toThird * (third[age] - ratio);
  }
}

/**
 * Fills `into`, at `[age * count + trajectory]`, by interpolating on triangles between nodes. `exact` solves
 * the pairs of life expectancies that lack a node, and those whose gap lies from 0 to `narrowGap` years.
 */
export function interpolateSurvival(
  { female, male }: BySex<Float64Array>,
  into: BySex<Float64Array>,
  { nodes, exact, narrowGap = 0 }: { nodes: Nodes; exact: SurvivalAt; narrowGap?: number },
): void {
  const count = female.length;
  for (let i = 0; i < count; i++) {
    const gap = female[i] - male[i];
    const isServed = !(gap >= 0 && gap < narrowGap) && Math.abs(gap) < (COLUMNS / 4) * SPACING;
    const point = isServed ? pointAt(nodes, female[i], gap) : undefined;
    if (!point) {
      writeTrajectory(exact(female[i], male[i]), into, i, count);
      continue;
    }
    mix(point, 0, into.female, i, count);
    mix(point, point.first.length / 2, into.male, i, count);
  }
}
