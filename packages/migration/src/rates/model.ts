import { type Fit, type HierarchicalModel, type SampleOptions, sample } from "@popcast/mcmc-core";
import { fitLocation } from "./fit-location.ts";
import { forecast, type MigrationForecast } from "./forecast.ts";
import { migrationSampler } from "./sampler.ts";
import type { MigrationSeries } from "./series.ts";
import { type MigrationOptions, type MigrationSpec, specify } from "./specify.ts";

/** The hierarchical autoregressive model of net migration rates (Azose and Raftery 2015). */
export const migrationModel: HierarchicalModel<
  MigrationSeries,
  MigrationOptions,
  MigrationSpec,
  MigrationForecast
> = {
  specify,
  sampler: migrationSampler,
  fit: (spec: MigrationSpec, options?: SampleOptions): Fit<MigrationSpec> => ({
    spec,
    draws: sample(migrationSampler(spec), { purpose: "migration", ...options }),
  }),
  fitLocation,
  forecast,
};
