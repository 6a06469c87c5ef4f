import { sum } from "@popcast/mcmc-core";
import { nodesOf, type RegionTree } from "../inputs/tree.ts";
import { restName } from "../regions/members.ts";
import { trajectoriesOf } from "./cost.ts";
import type { ForecastJob } from "./job.ts";

/**
 * Every part projects the places above its own again. So a job is split only from this many
 * trajectory-periods of places, about a second's work, and into parts of about the second figure.
 */
const SMALLEST_SPLIT = 300_000;
const PART_SIZE = 12_000_000;

/** A tree's names in the order of its forecasts, with those of any rests. */
function namesOf({ location, regions }: RegionTree): string[] {
  return [
    location.name,
    ...(regions.length > 0 ? [...regions.flatMap(namesOf), restName(location)] : []),
  ];
}

/**
 * Runs of names that stay together. The lowest regions of one parent are never parted: they advance
 * together whichever of them are wanted, so each part would do most of the work again.
 */
function piecesOf(tree: RegionTree, largest: number): string[][] {
  const names = namesOf(tree);
  const isLowest = tree.regions.every(({ regions }) => regions.length === 0);
  if (isLowest || names.length <= largest) return [names];
  const pieces = tree.regions.flatMap((region) => piecesOf(region, largest));
  pieces[0].unshift(tree.location.name);
  pieces[pieces.length - 1].push(restName(tree.location));
  return pieces;
}

/** The tree without the families that hold none of these names. */
function pruned(tree: RegionTree, names: ReadonlySet<string>): RegionTree {
  const isNeeded = namesOf(tree).some((name, i) => i > 0 && names.has(name));
  return { ...tree, regions: isNeeded ? tree.regions.map((region) => pruned(region, names)) : [] };
}

/**
 * Jobs for this many workers, whose forecasts, one job after another, are exactly those of `job`.
 * A small job stays whole, and so does one that adds up groups, since the order of a sum sets its last digits.
 */
export function splitJob(job: ForecastJob, workers: number): ForecastJob[] {
  const { tree } = job;
  const size = nodesOf(tree).length * tree.inputs.periods * trajectoriesOf(job);
  const isWhole = job.isTrial || job.groups.length > 0 || tree.regions.length === 0;
  // One worker gains from parts only where baselines would wait in memory for their scenarios.
  const isPointless = workers === 1 && job.scenarios.length === 0;
  if (isWhole || isPointless || size < SMALLEST_SPLIT) return [job];
  const wanted = Math.max(workers, Math.round(size / PART_SIZE));
  const total = namesOf(tree).length;
  const pieces = piecesOf(tree, total / wanted);
  const parts = Array.from({ length: wanted }, (): string[] => []);
  for (const [p, piece] of pieces.entries()) {
    const middle = sum(pieces.slice(0, p).map(({ length }) => length)) + piece.length / 2;
    parts[Math.floor((middle / total) * wanted)].push(...piece);
  }
  return parts
    .filter((only) => only.length > 0)
    .map((only) => ({ ...job, tree: pruned(tree, new Set(only)), only }));
}
