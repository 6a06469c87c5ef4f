import { type Forecast, type ForecastJob, runForecastJob, stockInYear } from "@popcast/forecast";
import { type Note, remarksOf } from "@popcast/mcmc-core";

/** The forecast of some regions of a backtest, as plain data that a worker can take. */
export interface RegionJob {
  readonly forecast: ForecastJob;
  /** The names of the regions that are scored, and the years. */
  readonly regions: readonly string[];
  readonly years: readonly number[];
}

/** What is kept of a job's forecasts. */
export interface RegionDraws {
  /** For each region and year, the trajectories in all and then by age group. */
  readonly draws: ReadonlyMap<string, Float64Array[][]>;
  /** Those of the top-level location, if the job has it. */
  readonly warnings: readonly Note[];
}

function drawsIn({ total, indicators }: Forecast, year: number): Float64Array[] {
  const groups = indicators.filter(
    ({ indicator, sex, age }) => indicator === "population" && sex === "both" && age !== undefined,
  );
  // Copies, so that the other years can be freed.
  return [total, ...groups.map(({ trajectories }) => trajectories)].map((stock) =>
    stockInYear(stock, year).slice(),
  );
}

/** Does one job of `planRegionBacktest`. */
export function runRegionJob(job: RegionJob, onRegion?: () => void): RegionDraws {
  const wanted = new Set(job.regions);
  const draws = new Map<string, Float64Array[][]>();
  const warnings: Note[] = [];
  runForecastJob(job.forecast, (forecasts) => {
    for (const { location, forecast } of forecasts) {
      if (location.name === job.forecast.tree.location.name)
        warnings.push(...remarksOf(forecast).filter(({ level }) => level === "warning"));
      if (!wanted.has(location.name)) continue;
      draws.set(
        location.name,
        job.years.map((year) => drawsIn(forecast, year)),
      );
      onRegion?.();
    }
  });
  return { draws, warnings };
}
