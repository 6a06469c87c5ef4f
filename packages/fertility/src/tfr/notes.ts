import { type History, opensMidDecline } from "./phases.ts";
import { periodLabel } from "./series.ts";
import { isCalibrated } from "./settings.ts";
import type { TfrSpec } from "./spec.ts";

/** Two rises in a row, which mark a recovery, take this many periods to see. */
const PERIODS_TO_SEE_RECOVERY = 3;
/** Classical estimates from fewer steps than this are called out. */
const FEW_STEPS = 10;

function shown(tfr: number): string {
  return tfr.toFixed(2);
}

/** What a forecast of this location assumes where its data are silent. */
export function notesOn(history: History, spec: TfrSpec): string[] {
  const { constants, recovery, recoverySteps, regions } = spec;
  const { location, region, values, startLevel } = history;
  const last = values.length - 1;
  const latest = `${shown(values[last])} in ${periodLabel(history, last)}`;
  const onset = isCalibrated(spec.priors) ? "now or after a wait" : "now";
  const notes: string[] = [];
  if (last === 0) {
    notes.push(
      `${location} has one fertility rate (${latest}), so its pace of change is taken from the world level.`,
    );
  }
  if (opensMidDecline(history, constants)) {
    notes.push(
      `Fertility in ${location} is first observed in ${periodLabel(history, 0)}, at ${shown(values[0])}. Its decline is taken to have begun earlier, from between ${shown(startLevel.lower)} and ${shown(startLevel.upper)}.`,
    );
  }
  if (history.declineStart === 0 && last === 0) {
    notes.push(
      `The decline of fertility in ${location} is taken to start ${onset}, and so to be slow at first. If it began earlier, add earlier rates.`,
    );
  }
  if (history.declineStart === last && last > 0) {
    notes.push(
      `Fertility in ${location} has not begun to fall (${latest}). Its decline is taken to start ${onset}, at a pace drawn from the world level.`,
    );
  }
  if (regions?.length && history.recoveryStart === undefined && !regions.includes(region ?? "")) {
    const why =
      region === undefined
        ? "has no region"
        : `is in "${region}", which is not a region of the fit`;
    notes.push(
      `${location} ${why}, so its pace of fertility decline is not drawn toward its neighbours'.`,
    );
  }
  if (values.length < PERIODS_TO_SEE_RECOVERY && values[last] < constants.recoveryBelow) {
    notes.push(
      `The fertility series of ${location} is too short to show whether recovery has begun. Each trajectory enters recovery once it rises from a low level.`,
    );
  }
  if (values[last] <= constants.floor) {
    notes.push(
      `Fertility in ${location} (${latest}) is not above the model's floor of ${constants.floor}, so every trajectory rises above the floor in the first period.`,
    );
  }
  if (recovery.borrowed) {
    notes.push(
      "The recovery from low fertility was not estimated from the locations fitted. It follows the countries of the UN's World Population Prospects 2019.",
    );
  } else if (recovery.method === "classical" && recoverySteps.count < FEW_STEPS) {
    notes.push(
      `The classical recovery rests on only ${recoverySteps.count} observed steps, and its intervals ignore the error of that estimate.`,
    );
  }
  return notes;
}
