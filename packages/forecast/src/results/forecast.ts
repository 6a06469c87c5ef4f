import { distinctNotes, type Note, noteTexts, type Trajectories } from "@popcast/mcmc-core";
import { type Peak, populationPeak } from "@popcast/population";
import type { CalendarInputs } from "../inputs/dating.ts";
import { baseNote } from "../notes/base.ts";
import type { CountedBase } from "./counted.ts";
import { type ForecastRow, type Indicator, isTotal, summariseIndicators } from "./indicators.ts";
import type { Observation } from "./observations.ts";
import type { UncertaintyShares } from "./sources.ts";

/** Below this many people, chance moves five years' births by about 5% or more. */
const SMALL_PLACE = 5000;

/** How a base year that has only a total got its ages. */
export interface Reconstruction {
  /** The year of the census that was carried forward. */
  readonly censusYear: number;
  /** The total that it reached by the base year. */
  readonly carriedTotal: number;
  /** The base year's own total, to which it was scaled. */
  readonly countedTotal: number;
}

/** One location's forecast. */
export interface Forecast {
  readonly location: string;
  /** Both sexes and all ages, from the base year on. */
  readonly total: Trajectories;
  /** Population by age and sex, its flows, the rates behind it and what is derived from it. */
  readonly indicators: readonly Indicator[];
  /** With `store: "totals"`, the summaries of all indicators, of which `indicators` holds only some. */
  readonly rows?: readonly ForecastRow[];
  /** If `ageGroups` were chosen: each sex in five-year groups, every fifth year, for a pyramid. */
  readonly pyramid?: readonly ForecastRow[];
  readonly peak: Peak;
  /** The base year as it was counted, after any smoothing or stated coverage. Its errors are drawn around this. */
  readonly base?: CountedBase;
  /** Total population, total fertility and life expectancy as the data give them. */
  readonly observations: readonly Observation[];
  /** Present if the base year's ages were carried forward from an earlier census. */
  readonly reconstruction?: Reconstruction;
  /** Where the uncertainty of the total comes from. Only for a top-level location with 100 trajectories or more. */
  readonly uncertaintyShares?: readonly UncertaintyShares[];
  /** Whatever was filled in, averaged or held fixed. Show it with the results. */
  readonly assumptions: readonly string[];
  readonly warnings: readonly string[];
  /** The assumptions and warnings as data. */
  readonly remarks?: readonly Note[];
}

/** The summaries of all of a forecast's indicators, whichever trajectories it has kept. */
export function forecastRows({ rows, indicators }: Forecast): readonly ForecastRow[] {
  return rows ?? summariseIndicators(indicators);
}

/** What is known of a location once it has been projected. `observations` are those of its rates. */
export interface Parts
  extends Pick<
    Forecast,
    | "base"
    | "indicators"
    | "rows"
    | "pyramid"
    | "observations"
    | "reconstruction"
    | "uncertaintyShares"
  > {
  readonly inputs: Pick<CalendarInputs, "location" | "history" | "laterTotals" | "stockLag">;
  /** The base year's population as the data give it, if that is known. */
  readonly counted?: number;
}

export function assemble(
  { inputs, counted, observations, ...parts }: Parts,
  remarks: readonly Note[],
): Forecast {
  const { location, stockLag = 0 } = inputs;
  const total = (parts.indicators.find(isTotal) as Indicator).trajectories;
  const [history, laterTotals] = [inputs.history, inputs.laterTotals].map((totals) =>
    totals.map(({ year, population }) => ({ year: year - stockLag, population })),
  );
  const ofBase = counted === undefined ? [] : [{ year: total.start, population: counted }];
  const totals = [...history, ...ofBase, ...laterTotals].map(
    ({ year, population: value }): Observation => ({
      indicator: "population",
      sex: "both",
      year,
      yearSpan: 0,
      value,
    }),
  );
  const unused = laterTotals
    .slice(-1)
    .map(({ year }) => baseNote("later-total-unused", { year, baseYear: total.start }));
  const isSmall = total.count > 1 && counted !== undefined && counted < SMALL_PLACE;
  const chance = isSmall ? [baseNote("chance-left-out", { below: SMALL_PLACE })] : [];
  return {
    location,
    total,
    ...parts,
    peak: populationPeak(total),
    observations: [...totals, ...observations],
    ...notesAbout(location, [...remarks, ...unused, ...chance]),
  };
}

/** A forecast's notes, each once. */
export function notesAbout(
  place: string,
  notes: readonly Note[],
): Pick<Forecast, "assumptions" | "warnings" | "remarks"> {
  const remarks = distinctNotes(notes.map((note) => ({ ...note, place })));
  return {
    assumptions: noteTexts(remarks, "assumption"),
    warnings: noteTexts(remarks, "warning"),
    remarks,
  };
}
