import {
  type Projection,
  type Recorder,
  type RegionStepInputs,
  type Stepper,
  stepRegions,
} from "@popcast/population";
import type { Location } from "@popcast/tables";
import { totalOf } from "../base/census.ts";
import { countedBase } from "../base/counted.ts";
import { regionErrorNote } from "../notes/region-errors.ts";
import { regionNote } from "../notes/regions.ts";
import type { ForecastOptions } from "../options/forecast.ts";
import { capNotes } from "../projection/caps.ts";
import type { JobHost } from "../projection/host.ts";
import type { Memo } from "../projection/memo.ts";
import { timingOf } from "../projection/project.ts";
import { reportedOf } from "../projection/reported.ts";
import { follow, readersOf, type Tracked, tracker } from "../projection/tracker.ts";
import { ownSexRatio } from "../rates/sex-ratio.ts";
import { assemble, type Forecast } from "../results/forecast.ts";
import { givenObservations } from "../results/observations.ts";
import { familyDoubt, regionBaseError } from "./coverage.ts";
import type { Member, Parent } from "./family.ts";
import { regionalFertility } from "./fertility.ts";
import { membersOf } from "./members.ts";
import { regionalMigration } from "./migration.ts";
import { regionalMortality } from "./mortality.ts";
import { type OwnRates, type Reconciled, ratesRecorder, regionAsParent } from "./parents.ts";
import { hasOwnFortunes } from "./ties.ts";

/** What one pass down a tree shares. */
export interface Descent {
  readonly options: ForecastOptions;
  readonly memo: Memo;
  /** Whether a location's every age at every date is wanted. */
  keepsProjection(location: Location): boolean;
  /** Whether a location's forecast is another job's to give. */
  isElsewhere?(location: Location): boolean;
  readonly host?: JobHost;
}

/** From this many values in one series of all its regions, a family's trajectories go on the shelf. */
const LARGE_FAMILY = 1_000_000;

/** The forecast of one location of a tree, with its whole projection if that was wanted. */
export interface PlaceResult {
  readonly location: Location;
  readonly forecast: Forecast;
  readonly projection?: Projection;
}

/** What sets each region apart from its parent. */
function ownRatesOf(
  members: readonly Member[],
  parent: Parent,
  { options, memo }: Descent,
): { own: OwnRates[]; inputs: RegionStepInputs[] } {
  const doubt = hasOwnFortunes(options) ? familyDoubt(members, parent) : undefined;
  const fertility = regionalFertility(members, parent, options, memo, doubt);
  const mortality = regionalMortality(members, parent, options, memo);
  const migration = regionalMigration(members, parent, options, doubt);
  const { count } = parent.tfr;
  if (doubt === undefined && count > 1)
    for (const { remarks } of members) remarks.push(regionErrorNote("regions-too-certain"));
  const isUncertain = doubt !== undefined && count > 1 && members.length > 1;
  const own = members.map(({ tree, remarks }, r) => ({
    fertility: fertility[r],
    mortality: mortality[r],
    sexRatio: ownSexRatio(tree.inputs, parent.tfr.count, options, remarks),
  }));
  const inputs = members.map(({ tree, base }, r) => ({
    base,
    baseError: isUncertain ? regionBaseError(members[r], doubt, count, options) : undefined,
    relativeFertility: fertility[r].relativeFertility,
    relativeFertilityByAge: fertility[r].relativeFertilityByAge,
    relativeRisk: mortality[r].relativeRisk,
    survival: mortality[r].survival,
    sexRatioAtBirth: own[r].sexRatio?.srb.values,
    ...migration[r],
    // The stable measures of fixed rates need each region's own ages of mothers.
    flowsByAge: tree.regions.length > 0 || options.rates === "fixed",
  }));
  return { own, inputs };
}

/** What is kept of a region as it advances. Its results are put together only when they are asked for. */
interface Followed {
  readonly rates: Recorder<Reconciled>;
  readonly tracked?: Recorder<Tracked>;
}

/** Takes a family through all its periods. */
function followFamily(
  members: readonly Member[],
  parent: Parent,
  inputs: readonly RegionStepInputs[],
  { options, keepsProjection, isElsewhere, host = {} }: Descent,
): (Followed | undefined)[] {
  const [{ tree: first }] = members;
  const shelf = isLarge(members, parent) ? host.shelf : undefined;
  const family = stepRegions(parent.start(), inputs, timingOf(first.inputs, options));
  const readers = readersOf(family.states[0], options);
  const followed = members.map(({ tree, remarks }, r): Followed | undefined => {
    const { location, regions, inputs: own } = tree;
    const isGiven = tree.wanted && !isElsewhere?.(location);
    if (!isGiven && regions.length === 0) return undefined;
    const tracking = { options, readers, shelf, keepsProjection: keepsProjection(location) };
    const state = family.states[r];
    return {
      rates: ratesRecorder(state, parent, shelf),
      tracked: isGiven
        ? tracker(state, { ...tracking, stockLag: own.stockLag }, remarks)
        : undefined,
    };
  });
  const recorders = followed
    .flatMap((one) => [one?.rates, one?.tracked])
    .filter((one) => one !== undefined);
  const given = followed.filter((one) => one?.tracked).length;
  const progress = { record: (): void => host.advanced?.(given) };
  follow(family, first.inputs.periods, [...recorders, progress]);
  return followed;
}

function isLarge(members: readonly Member[], { tfr }: Parent): boolean {
  return members.length * tfr.values.length >= LARGE_FAMILY;
}

function forecastOfRegion(
  { tree: { inputs }, base, remarks }: Member,
  region: Parent,
  tracked: Tracked,
  own: OwnRates,
  options: ForecastOptions,
): Forecast {
  remarks.push(...capNotes(tracked, inputs));
  const observations = [inputs.tfr, own.mortality.observed].flatMap((series) =>
    series ? givenObservations(series) : [],
  );
  return assemble(
    {
      inputs,
      counted: totalOf(base),
      base: countedBase(base, inputs.step, options, region.repair),
      ...reportedOf(tracked, region),
      observations,
    },
    remarks,
  );
}

/**
 * Divides a parent among its regions, and each of those among its own. A region's regions need all its
 * rates before they start, so its family is taken through the periods again for them. That costs a
 * little time, and keeps the memory to one date of one line of families.
 */
export function* divide(
  members: readonly Member[],
  parent: Parent,
  descent: Descent,
): Generator<PlaceResult> {
  const { options } = descent;
  if (isLarge(members, parent)) descent.host?.beforeLargeFamily?.();
  const { own, inputs } = ownRatesOf(members, parent, descent);
  const results = followFamily(members, parent, inputs, descent);
  for (const [r, member] of members.entries()) {
    // Taking each result out of the list lets it be freed once its forecast has been used.
    const result = results.shift();
    if (!result) continue;
    const { tree, base, remarks } = member;
    const { location } = tree;
    const start = (): Stepper => {
      const alone = inputs.map((one, other) => ({ ...one, flowsByAge: other === r }));
      const family = stepRegions(parent.start(), alone, timingOf(tree.inputs, options));
      return { state: family.states[r], advance: (): void => family.advance() };
    };
    const region = regionAsParent(
      { ...result.rates.result(), name: location.name, inputs: tree.inputs, base, start },
      parent,
      own[r],
    );
    const { sexRatio } = own[r];
    if (sexRatio) remarks.push(...sexRatio.remarks, regionNote("sex-ratios-shifted"));
    const below = tree.regions.length > 0 ? membersOf(tree, region, options, remarks) : [];
    remarks.push(regionNote("part-of-parent"));
    const tracked = result.tracked?.result();
    if (tracked)
      yield {
        location,
        forecast: forecastOfRegion(member, region, tracked, own[r], options),
        projection: tracked.projection,
      };
    if (below.length > 0) yield* divide(below, region, descent);
  }
}
