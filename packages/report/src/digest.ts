import {
  differenceOf,
  type Forecast,
  forecastRows,
  type Indicator,
  type Reconstruction,
  stockInYear,
  summariseIndicators,
} from "@popcast/forecast";
import { mean, remarksOf, summarise } from "@popcast/mcmc-core";
import type { Peak } from "@popcast/population";
import { csvLine, type ForecastFiles, forecastLines } from "@popcast/runs";
import type { Location } from "@popcast/tables";
import { type BaseFigures, baseFigures } from "./figures/base-year.ts";
import { select } from "./figures/fans.ts";
import type { LocationSummary } from "./location-summary.ts";
import { chosenGroups, describePopulation } from "./sections/population.ts";
import { comparedYears, type ScenarioOutcome } from "./sections/scenarios.ts";

/** The indicators whose trajectories a run keeps, for all ages together. */
const STORED = [
  "population",
  "births",
  "deaths",
  "net_migration",
  "tfr",
  "e0",
  "missing_female_births",
];

/** One location reduced to what the run writes, so that the rest of its forecast can be freed. */
export interface Digest {
  readonly files: ForecastFiles;
  readonly summary: LocationSummary;
  readonly results: {
    readonly location: string;
    readonly parent?: string;
    readonly base_year: number;
    readonly base_population?: BaseFigures;
    readonly peak: Peak;
    readonly reconstruction?: Reconstruction;
    readonly uncertainty_shares?: Forecast["uncertaintyShares"];
  };
  readonly scenarios: ScenarioDigest[];
}

export interface ScenarioDigest {
  readonly outcome: ScenarioOutcome;
  /** Its lines of scenarios.csv and differences.csv. */
  readonly csv: string;
  readonly differences: string;
}

function stored(forecast: Forecast): Indicator[] {
  const { indicators } = forecast;
  const ofAllAges = indicators.filter(
    ({ indicator, age }) => STORED.includes(indicator) && age === undefined,
  );
  const totals = ofAllAges.filter(
    (one) =>
      one.sex === "both" ||
      !ofAllAges.some(({ indicator, sex }) => indicator === one.indicator && sex === "both"),
  );
  return [...totals, ...chosenGroups(forecast)];
}

/** What a run keeps of a forecast that was asked to reach the year `to`. */
export function digest(location: Location, forecast: Forecast, to: number): Digest {
  const rows = forecastRows(forecast);
  const { peak, reconstruction, total } = forecast;
  const ofBase = baseFigures(forecast, rows, chosenGroups(forecast));
  return {
    files: { location, csv: forecastLines(location, rows), stored: stored(forecast) },
    summary: { location, ...describePopulation(forecast, rows, to, ofBase) },
    results: {
      location: location.name,
      parent: location.parent,
      base_year: total.start,
      base_population: ofBase,
      peak,
      reconstruction,
      uncertainty_shares: forecast.uncertaintyShares,
    },
    scenarios: [],
  };
}

/** A scenario's forecast of a location, beside the digest of its baseline. */
export function digestScenario(
  name: string,
  forecast: Forecast,
  { files }: Digest,
  to: number,
): ScenarioDigest {
  const rows = forecastRows(forecast);
  const differences = differenceOf(stored(forecast), files.stored);
  const [baseline] = select(files.stored, "population");
  const years = comparedYears(baseline.trajectories, to).map((year) => {
    const [before, after] = [baseline.trajectories, forecast.total].map((total) =>
      stockInYear(total, year),
    );
    const change = after.map((persons, j) => persons - before[j]);
    const chanceLower = mean(change.map((persons) => Number(persons < 0)));
    return { year, population: summarise(after), difference: summarise(change), chanceLower };
  });
  const named = (lines: string): string =>
    lines.replace(/^(?=.)/gm, () => `${csvLine([name]).trimEnd()},`);
  return {
    outcome: {
      name,
      totals: select(rows, "population"),
      years,
      remarks: remarksOf(forecast),
    },
    csv: named(forecastLines(files.location, rows)),
    differences: named(forecastLines(files.location, summariseIndicators(differences))),
  };
}
