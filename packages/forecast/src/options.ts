import type { AgePatternOptions, RecoveryOption, TfrSpec } from "@popcast/fertility";
import type { Fit } from "@popcast/mcmc-core";
import type { E0Spec, LeeCarterOptions } from "@popcast/mortality";
import type { IndicatorOptions, MigrationTiming } from "@popcast/population";

/** Years in a period of the fitted models, and so in an age group. */
export const STEP = 5;
export const DEFAULT_TO = 2100;
export const DEFAULT_TRAJECTORIES = 1000;

/** The choices of a forecast. Each has the default that the UN uses. */
export interface ForecastOptions extends IndicatorOptions, Pick<LeeCarterOptions, "a0" | "ax"> {
  /** Default 1,000. */
  readonly trajectories?: number;
  /** Default 1. */
  readonly seed?: number;
  /** Whether to project one path, on the median rates. Default false. */
  readonly deterministic?: boolean;
  /** Fits to use instead of the shipped world posteriors. */
  readonly tfrFit?: Fit<TfrSpec>;
  readonly e0Fit?: Fit<E0Spec>;
  /** The model of fertility after its decline. Default: that of the fit. */
  readonly recovery?: RecoveryOption;
  /** How the age pattern of fertility goes on after the data. Default "converge". */
  readonly agePattern?: AgePatternOptions["method"];
  /** Default "split". */
  readonly migrationTiming?: MigrationTiming;
}
