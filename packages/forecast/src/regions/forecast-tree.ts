import { distinctNotes, remarksOf } from "@popcast/mcmc-core";
import type { Projection } from "@popcast/population";
import type { Location } from "@popcast/tables";
import type { RegionTree } from "../inputs/tree.ts";
import { regionNote } from "../notes/regions.ts";
import type { ForecastOptions } from "../options/forecast.ts";
import { forecastOfTop, notesOfTop } from "../projection/forecast.ts";
import { createMemo } from "../projection/memo.ts";
import { type Prepared, prepare } from "../projection/prepare.ts";
import { project } from "../projection/project.ts";
import { type Forecast, notesAbout } from "../results/forecast.ts";
import { type Descent, divide, type PlaceResult } from "./divide.ts";
import { membersOf } from "./members.ts";
import { topAsParent } from "./parents.ts";

/** The forecast of one location of a tree. */
export interface RegionForecast {
  readonly location: Location;
  readonly forecast: Forecast;
  /** By age to 130+, for adding up into groups. */
  readonly projection: Projection;
}

/** The last two stages for a tree whose top is prepared: its projection, then its regions. */
export function* projectTree(
  tree: RegionTree,
  prepared: Prepared,
  descent: Descent,
): Generator<PlaceResult> {
  const { location, wanted } = tree;
  const { options, memo, keepsProjection, isElsewhere, host } = descent;
  const projected = project(prepared, options, memo);
  const remarks = notesOfTop(prepared, projected, options);
  const members = tree.regions.length > 0 ? membersOf(tree, prepared, options, remarks) : [];
  // A top that is not wanted is projected all the same, for what its regions must be told of it.
  if (!wanted)
    forecastOfTop(prepared, projected, { options: { ...options, store: "totals" } }, remarks);
  else if (!isElsewhere?.(location)) {
    const tracking = { options, keepsProjection: keepsProjection(location) };
    const top = forecastOfTop(prepared, projected, tracking, remarks);
    host?.advanced?.(tree.inputs.periods);
    yield { location, ...top };
  }
  if (members.length === 0) return;
  const inherited = distinctNotes(wanted ? [] : remarks).map((note) =>
    regionNote(`parent-${note.level}`, { parent: location.name, note }),
  );
  for (const { forecast, ...rest } of divide(
    members,
    topAsParent(location.name, prepared, projected),
    descent,
  )) {
    const notes = notesAbout(forecast.location, [...remarksOf(forecast), ...inherited]);
    yield { ...rest, forecast: { ...forecast, ...notes } };
  }
}

/**
 * Forecasts the wanted locations of a tree, parents before their regions. In every trajectory the
 * regions add up to their parent, whose own forecast does not depend on them. Use each forecast as
 * it comes and let it go: that keeps memory to one family of regions at a time.
 */
export function* forecastTree(
  tree: RegionTree,
  options: ForecastOptions = {},
): Generator<RegionForecast> {
  const descent = { options, memo: createMemo(), keepsProjection: (): boolean => true };
  yield* projectTree(tree, prepare(tree.inputs, options), descent) as Generator<RegionForecast>;
}
