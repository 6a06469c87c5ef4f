import { type Note, remarksOf, sum } from "@popcast/mcmc-core";
import { type BySex, rakeRegions } from "@popcast/population";
import { type AgeSexCounts, InputError, type Location } from "@popcast/tables";
import { graduated, smoothed, totalOf } from "../base/census.ts";
import { onCalendar } from "../inputs/dating.ts";
import type { RegionTree } from "../inputs/tree.ts";
import { regionNote } from "../notes/regions.ts";
import { persons } from "../notes/words.ts";
import type { ForecastOptions } from "../options/forecast.ts";
import type { Member, Parent } from "./family.ts";

/** Regions that miss their parent's total by less than this share are scaled to it with a note. */
const SMALL_GAP = 0.005;
/** Regions that exceed their parent by more than this share are refused. */
const LARGEST_EXCESS = 0.1;
/** Raking that moves more than this share of a region's persons between ages gets a warning. */
const NOTABLE_MOVE = 0.05;

type Counts = BySex<number[]>;

function mapCounts(
  counts: BySex<ArrayLike<number>>,
  map: (count: number, sex: keyof Counts, age: number) => number,
): Counts {
  const side = (sex: keyof Counts): number[] =>
    Array.from(counts[sex], (count, age) => map(count, sex, age));
  return { female: side("female"), male: side("male") };
}

/** A region's counts in the parent's groups: its open group is spread as the parent's ages are. */
function inParentGroups(own: AgeSexCounts, parent: Counts): Counts {
  const open = Math.min(own.ages.length, parent.female.length) - 1;
  const above = (counts: readonly number[]): number => sum(counts.slice(open));
  return mapCounts(parent, (count, sex, age) => {
    if (age < open) return own[sex][age];
    return (
      above(own[sex]) * (above(parent[sex]) > 0 ? count / above(parent[sex]) : Number(age === open))
    );
  });
}

export function restName(parent: Location): string {
  return `Rest of ${parent.name}`;
}

/** The region that stands for the part of a parent that its listed regions leave out. */
function restOf(
  { location, inputs, regions }: RegionTree,
  parent: Counts,
  total: number,
): RegionTree {
  const name = restName(location);
  const { baseYear, step, periods, stockLag } = onCalendar(inputs);
  const population = {
    ages: parent.female.map((_, group) => group * step),
    ...mapCounts(parent, (count) => (count * total) / totalOf(parent)),
  };
  return {
    location: { name, parent: location.name, aggregate: false },
    inputs: {
      location: name,
      baseYear,
      step,
      periods,
      population,
      hasBorrowedAges: true,
      ...(stockLag && { stockLag }),
      history: [],
      laterTotals: [],
      notes: [],
      warnings: [],
    },
    wanted: regions.every(({ wanted }) => wanted),
    contains: [name],
    regions: [],
  };
}

/** The regions, with a rest if they fall short of their parent. */
function covering(tree: RegionTree, parent: Counts, remarks: Note[]): readonly RegionTree[] {
  const { regions, location } = tree;
  const total = totalOf(parent);
  const listed = sum(regions.map(({ inputs }) => totalOf(inputs.population)));
  const gap = listed / total - 1;
  const figures = { parent: location.name, listed, total };
  if (gap > LARGEST_EXCESS)
    throw new InputError(
      `The regions of ${location.name} add up to ${persons(listed)}, against its total of ${persons(total)}. Check that none is counted twice, and that all are in persons.`,
    );
  if (gap < -SMALL_GAP) {
    remarks.push(regionNote("rest-of-parent", figures));
    return [...regions, restOf(tree, parent, total - listed)];
  }
  if (Math.abs(listed - total) >= 1)
    remarks.push(regionNote(gap > SMALL_GAP ? "regions-exceed-parent" : "regions-scaled", figures));
  return regions;
}

/** Base populations for a parent's regions that add up to its own at every age. `remarks` are the parent's. */
export function membersOf(
  tree: RegionTree,
  { base: whole, isGraduated }: Pick<Parent, "base" | "isGraduated">,
  options: ForecastOptions,
  remarks: Note[],
): Member[] {
  const parent = mapCounts(whole, (count) => count);
  const members = covering(tree, parent, remarks).map((region) => {
    const own = remarksOf(region.inputs);
    return {
      tree: region,
      remarks: own,
      counted: region.inputs.hasBorrowedAges
        ? undefined
        : inParentGroups(
            isGraduated
              ? graduated(region.inputs.population)
              : smoothed(region.inputs, options, own),
            parent,
          ),
    };
  });

  // Regions without ages take what the others leave of the parent, if that is a population of their size.
  const left = mapCounts(parent, (count, sex, age) =>
    members.reduce((rest, { counted }) => rest - (counted?.[sex][age] ?? 0), count),
  );
  const borrowing = sum(
    members.map(({ counted, tree }) => (counted ? 0 : totalOf(tree.inputs.population))),
  );
  const fits =
    [...left.female, ...left.male].every((count) => count >= 0) &&
    Math.abs(totalOf(left) / borrowing - 1) < SMALL_GAP;
  const pattern = fits ? left : parent;
  const seeds = members.map(
    ({ counted, tree }) =>
      counted ??
      mapCounts(pattern, (count) => (count * totalOf(tree.inputs.population)) / totalOf(pattern)),
  );

  return rakeRegions(parent, seeds).map((base, r) => {
    const { tree: region, remarks: own, counted } = members[r];
    const scale = totalOf(base) / totalOf(seeds[r]);
    const moved =
      totalOf(mapCounts(base, (count, sex, age) => Math.abs(count - scale * seeds[r][sex][age]))) /
      2 /
      totalOf(base);
    if (!counted) own.push(regionNote("ages-borrowed"));
    else if (moved > NOTABLE_MOVE)
      own.push(
        regionNote("ages-contradict-parent", {
          parent: tree.location.name,
          region: region.location.name,
          moved,
        }),
      );
    else if (moved > 1e-9) own.push(regionNote("ages-raked"));
    return { tree: { ...region, inputs: onCalendar(region.inputs) }, base, remarks: own };
  });
}
