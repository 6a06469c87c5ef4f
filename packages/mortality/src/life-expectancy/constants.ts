import type { CurveParameter } from "./gain-curve.ts";

/** Years in a period. The constants below were estimated for this step. */
export const STEP = 5;

/** The prior of one parameter of the gain curve. */
export interface CurvePrior {
  /** The centre (a) of the world mean's truncated normal prior. */
  readonly mean: number;
  /** The standard deviation (δ) of that prior. */
  readonly sd: number;
  /** τ: the precision across locations is Gamma(`precisionShape`, τ²). */
  readonly tau: number;
  /** The bounds of the world mean and of each location's value. */
  readonly lower: number;
  readonly upper: number;
}

/** Points `[e0, h]` in rising order of `e0`. The curve is linear between them and flat outside. */
export type ErrorCurve = readonly (readonly [e0: number, h: number])[];

export type Range = readonly [lower: number, upper: number];

/** The constants of errors that persist and have heavy tails. Each parameter is uniform on its range. */
export interface ErrorConstants {
  /** ρ: the share of one period's error that carries into the next. */
  readonly rho: Range;
  /** The degrees of freedom of the Student-t shocks. */
  readonly df: Range;
  /** γ: how much a year of change in pace adds to the variance of the next shock. */
  readonly volatility: Range;
  /** κ: the share of the years lost since the peak that the next period wins back. */
  readonly recovery: Range;
  /** The change in pace, in years, where the two gains before are not both known. */
  readonly unknownPaceChange: number;
  /** No shock in a forecast is larger than this many years. */
  readonly largestShock: number;
  /** The range of forecast life expectancy, for both sexes. */
  readonly limits: Range;
}

/** Every constant of the life expectancy model. */
export interface E0Constants {
  readonly priors: Readonly<Record<CurveParameter, CurvePrior>>;
  /** The shape of the gamma prior of each precision across locations. */
  readonly precisionShape: number;
  /** ω is uniform from 0 to this. */
  readonly maxOmega: number;
  /** What the four `Delta` may sum to, for each location and for the world means. */
  readonly deltaSum: Range;
  /** h: how the size of errors depends on life expectancy. */
  readonly errorCurve: ErrorCurve;
  /** Without these, errors are independent and normal. */
  readonly errors?: ErrorConstants;
  /** Observed gains outside this range are left out. */
  readonly gainLimits: Range;
  /** Periods that start before this year are left out. */
  readonly firstYear: number;
  /** UN codes of the countries with generalised HIV epidemics, which stay out of the world fit. */
  readonly hivCodes: readonly number[];
  /** The gap regression starts with this year, whose female value is its covariate e1953. */
  readonly gapFirstYear: number;
  /** The female life expectancy at which the gap regression bends. */
  readonly gapBend: number;
  /** A: above this female life expectancy, the gap is fitted as a random walk. */
  readonly gapFitThreshold: number;
  /** A: above this female life expectancy, the gap is forecast as a random walk. */
  readonly gapForecastThreshold: number;
  /** The range of a forecast gap. One that starts below it may stay there, but not fall. */
  readonly gapLimits: Range;
  /** The normal distribution of the present gap, for a location with no male data. */
  readonly unknownGap: { readonly mean: number; readonly sd: number };
  /** ν: the degrees of freedom of the gap's errors, or `"estimate"`. */
  readonly nu: number | "estimate";
}

/** The defaults of the UN's projections (bayesLife 5.3). */
const UN: E0Constants = {
  priors: {
    Delta1: { mean: 13.2183, sd: 12.2311, tau: 19.1568, lower: 0, upper: 100 },
    Delta2: { mean: 40.9121, sd: 7.8385, tau: 22.4103, lower: 0, upper: 100 },
    Delta3: { mean: 9.462, sd: 13.7835, tau: 14.8666, lower: 0, upper: 50 },
    Delta4: { mean: 22.1044, sd: 5.628, tau: 21.5181, lower: 0, upper: 100 },
    k: { mean: 2.7478, sd: 2.7677, tau: 2.7678, lower: 0, upper: 10 },
    z: { mean: 0.627, sd: 0.0714, tau: 0.265, lower: 0, upper: 0.653 },
  },
  precisionShape: 2,
  maxOmega: 10,
  deltaSum: [30, 86],
  errorCurve: [
    0.759, 0.75, 0.723, 0.688, 0.655, 0.62, 0.582, 0.535, 0.497, 0.468, 0.413, 0.343, 0.285,
  ].map((h, index) => [25 + 5 * index, h]),
  gainLimits: [-5, 10],
  firstYear: 1870,
  hivCodes: [
    72, 120, 140, 178, 226, 266, 384, 404, 426, 454, 508, 516, 624, 646, 710, 716, 748, 768, 800,
    834, 894,
  ],
  gapFirstYear: 1950,
  gapBend: 75,
  gapFitThreshold: 83,
  gapForecastThreshold: 86,
  gapLimits: [0, 18],
  // Across the 201 countries of World Population Prospects 2019, in 2015-2020.
  unknownGap: { mean: 4.9, sd: 2 },
  nu: "estimate",
};

/** The priors of Adil (2017), who lists variances. */
const ADIL_2017: E0Constants = {
  ...UN,
  priors: {
    Delta1: { ...UN.priors.Delta1, mean: 13.22, sd: Math.sqrt(14.78) },
    Delta2: { ...UN.priors.Delta2, mean: 41.07, sd: Math.sqrt(16.28) },
    Delta3: { ...UN.priors.Delta3, mean: 9.24, sd: Math.sqrt(133.13), lower: -20 },
    Delta4: { ...UN.priors.Delta4, mean: 17.6, sd: Math.sqrt(31.8) },
    k: { ...UN.priors.k, mean: 2.84, sd: Math.sqrt(0.81) },
    z: { ...UN.priors.z, mean: 0.38, sd: Math.sqrt(0.16), upper: 1.15 },
  },
  nu: 2,
};

/** The errors of the calibrated preset. */
export const CALIBRATED_ERRORS: ErrorConstants = {
  rho: [0, 0.95],
  df: [1, 30],
  volatility: [0, 20],
  recovery: [0, 1],
  unknownPaceChange: 1,
  largestShock: 10,
  limits: [15, 110],
};

/** Persistent, heavy-tailed errors, curves that may be more alike, and a higher lasting pace. */
const CALIBRATED: E0Constants = {
  ...UN,
  priors: {
    Delta1: { ...UN.priors.Delta1, tau: 5.7 },
    Delta2: { ...UN.priors.Delta2, tau: 6.7 },
    Delta3: { ...UN.priors.Delta3, tau: 4.5 },
    // A narrower fall is nearly a step, which slows the sampler.
    Delta4: { ...UN.priors.Delta4, tau: 6.5, lower: 7 },
    k: { ...UN.priors.k, tau: 0.83 },
    // The ceiling of Raftery et al. (2013), from the pace of record life expectancy.
    z: { ...UN.priors.z, mean: 0.58, sd: 0.38, upper: 1.15 },
  },
  errors: CALIBRATED_ERRORS,
  gainLimits: [-100, 100],
};

/** The names of the sets of constants that the life expectancy model can start from. */
export const E0_PRESETS = ["un", "adil-2017", "calibrated"] as const;

export type E0Preset = (typeof E0_PRESETS)[number];

export const PRESETS: Readonly<Record<E0Preset, E0Constants>> = {
  un: UN,
  "adil-2017": ADIL_2017,
  calibrated: CALIBRATED,
};
