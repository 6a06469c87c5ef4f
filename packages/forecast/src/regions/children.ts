import { sum } from "@popcast/mcmc-core";
import { type CensusFertility, contradicts } from "../base/children.ts";
import { childrenNote } from "../notes/children.ts";
import { STEP } from "../options/forecast.ts";
import type { Member, Parent } from "./family.ts";

/** A region's step in births is told apart from its parent's, if they differ by more than this. */
const OWN_STEP = 0.05;

/** What a region's census says of its fertility. */
export interface ChildRatio {
  /** Its children under 5 for each of their possible mothers, over the same for all the regions. */
  readonly ratio: number;
  readonly children: number;
}

/** Undefined for a region without ages, children or women. Each age of women counts by its fertility. */
export function childRatios(
  members: readonly Member[],
  { firstShares }: Parent,
): (ChildRatio | undefined)[] {
  const { step } = members[0].tree.inputs;
  const groups = STEP / step;
  const counts = members.map(({ base: { female, male } }) => ({
    children: sum(female.subarray(0, groups)) + sum(male.subarray(0, groups)),
    mothers: sum(
      firstShares.shares.map((share, i) => {
        // Those who were of this age at some time in the last five years.
        const then = female.subarray(firstShares.firstAge / step + i).subarray(0, groups + 1);
        return share * (sum(then) - (then[0] + then[then.length - 1]) / 2);
      }),
    ),
  }));
  const usual =
    sum(counts.map(({ children }) => children)) / sum(counts.map(({ mothers }) => mothers));
  return counts.map(({ children, mothers }, r) => {
    const ratio = children / mothers / usual;
    return members[r].tree.inputs.hasBorrowedAges || !(ratio > 0 && ratio < Infinity)
      ? undefined
      : { ratio, children };
  });
}

/**
 * A region's fertility before the base year, from its multiples of its parent's: that of its census,
 * that which is `given`, and that `used`. Warns where its own rates and its census disagree.
 */
export function childrenOfRegion(
  { tree: { inputs }, remarks }: Member,
  { children, contradiction }: Parent,
  census: ChildRatio | undefined,
  { given, used }: Record<"given" | "used", number>,
): Pick<Parent, "children" | "contradiction"> {
  if (!children) return {};
  const ratio = census?.ratio ?? given;
  const own: CensusFertility = {
    implied: children.implied * ratio,
    given: children.given * given,
    used: children.used * used,
    kept: children.kept * ratio,
  };
  const note =
    inputs.tfr && census
      ? contradicts(own, census.children) &&
        childrenNote("census-contradicts-fertility", { location: inputs.location, ...own })
      : contradiction;
  if (note) remarks.push(note);
  if (!inputs.tfr && census && used !== given) {
    const hasStep = contradicts({ ...own, implied: own.kept, given: own.used }, census.children);
    if (hasStep && (!note || Math.abs(Math.log(used / ratio)) > OWN_STEP))
      remarks.push(childrenNote("children-doubted", { location: inputs.location, ...own }));
  }
  return { children: own, contradiction: note || undefined };
}
