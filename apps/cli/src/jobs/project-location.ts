import {
  type ForecastOptions,
  forecastPopulation,
  type Reconstruction,
  summariseIndicators,
} from "@popcast/forecast";
import type { Peak } from "@popcast/population";
import type { Location, LocationInputs } from "@popcast/tables";
import { describePopulation } from "../report/population.ts";
import type { LocationSummary } from "../run/finish.ts";
import { type ForecastFiles, forecastLines } from "../run/forecast-files.ts";

/** The indicators whose trajectories a run keeps, for all ages together. */
const STORED = ["population", "births", "deaths", "net_migration", "tfr", "e0"];

export interface ProjectJob {
  readonly location: Location;
  readonly inputs: LocationInputs;
  readonly options: ForecastOptions;
  readonly to: number;
}

export interface ProjectedLocation {
  readonly files: ForecastFiles;
  readonly summary: LocationSummary;
  readonly results: {
    readonly location: string;
    readonly base_year: number;
    readonly peak: Peak;
    readonly reconstruction?: Reconstruction;
  };
}

/** Forecasts one location and reduces it to what the run writes, so that the rest can be freed. */
export function projectLocation({ location, inputs, options, to }: ProjectJob): ProjectedLocation {
  const forecast = forecastPopulation(inputs, options);
  const rows = summariseIndicators(forecast.indicators);
  const stored = forecast.indicators.filter(
    ({ indicator, sex, age }) =>
      STORED.includes(indicator) && age === undefined && (sex === "both" || indicator === "e0"),
  );
  const { peak, reconstruction } = forecast;
  return {
    files: { location, csv: forecastLines(location, rows), stored },
    summary: { location, ...describePopulation(forecast, rows, to) },
    results: { location: location.name, base_year: inputs.baseYear, peak, reconstruction },
  };
}
