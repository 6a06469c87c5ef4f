/** A normal prior. */
export interface NormalPrior {
  readonly mean: number;
  readonly sd: number;
}

/** A gamma prior on the precision, 1/sd², of the standard deviation that it is named after. */
export interface PrecisionPrior {
  readonly shape: number;
  readonly rate: number;
}

/** An interval; as a prior, the uniform distribution on it. */
export interface Bounds {
  readonly lower: number;
  readonly upper: number;
}

/** The thresholds and bounds of the fertility model. */
export interface TfrConstants {
  /** Years in a step, where it is not 5. The series set it, so it is not an option. */
  readonly step?: number;
  /** A smaller increase does not count as a rise when peaks are sought. */
  readonly riseTolerance: number;
  /** The decline starts at the latest peak within this distance of the maximum. */
  readonly peakWindow: number;
  /** A lower peak means that the decline began before the data. */
  readonly lowestOnset: number;
  /** A series that starts in this year or later does not date its decline by its first period. */
  readonly lateStart: number;
  /** Recovery is two rises in a row below this level. */
  readonly recoveryBelow: number;
  /** No decline is expected at or below this level. */
  readonly declineStopsAt: number;
  /** Forecasts stay above this level. */
  readonly floor: number;
  /** The least standard deviation of a phase II error. */
  readonly leastSd: number;
  /** `c1975` scales the errors on steps leaving a period whose middle is before this year. */
  readonly noisyUntil: number;
  /** The range of d, the greatest annual decline. */
  readonly d: Bounds;
  /** The range of Δ4, the level at which the decline ends. */
  readonly Delta4: Bounds;
  /** The range of U, the starting level, where the decline began before the data. */
  readonly U: Bounds;
}

/**
 * The priors of the parameters that only the preset `calibrated` has. Between their bounds, it is
 * the reciprocals of `nu` and `kappa` that are uniform.
 */
export type CalibratedPriors = Readonly<
  Record<"onset_odds", NormalPrior> &
    Record<"psi_region" | "s_rise", PrecisionPrior> &
    Record<"theta" | "nu" | "kappa" | "onset_trend", Bounds>
>;

/** The prior of each world-level parameter. */
export type TfrPriors = Readonly<
  Record<"alpha1" | "alpha2" | "alpha3" | "Delta4" | "chi" | "m_tau", NormalPrior> &
    Record<"delta1" | "delta2" | "delta3" | "delta4" | "psi" | "s_tau", PrecisionPrior> &
    Record<"a" | "b" | "c1975" | "S" | "sigma0", Bounds> &
    Record<"mu_bar" | "rho_bar" | "sigma_mu" | "sigma_rho" | "sigma_eps", Bounds> &
    Partial<CalibratedPriors> &
    Partial<Record<"phi", Bounds>>
>;

/** Whether these are the priors of the calibrated model. */
export function isCalibrated(priors: TfrPriors): priors is TfrPriors & CalibratedPriors {
  return priors.theta !== undefined;
}

/** Every constant and prior. */
export interface Settings {
  readonly constants: TfrConstants;
  readonly priors: TfrPriors;
}

/** A year that no series reaches. Infinity would not survive JSON. */
const NEVER = 9999;

const UN: Settings = {
  constants: {
    riseTolerance: 0.001,
    peakWindow: 0.53,
    lowestOnset: 5,
    lateStart: NEVER,
    recoveryBelow: 2,
    declineStopsAt: 1,
    floor: 0.5,
    leastSd: 0.04,
    noisyUntil: 1975,
    d: { lower: 0.05, upper: 0.5 },
    Delta4: { lower: 1, upper: 2.5 },
    U: { lower: 5.5, upper: 8.8 },
  },
  priors: {
    alpha1: { mean: -1, sd: 1 },
    alpha2: { mean: 0.5, sd: 1 },
    alpha3: { mean: 1.5, sd: 1 },
    delta1: { shape: 1, rate: 1 },
    delta2: { shape: 1, rate: 1 },
    delta3: { shape: 1, rate: 1 },
    Delta4: { mean: 0.3, sd: 0.8 },
    delta4: { shape: 1, rate: 0.64 },
    chi: { mean: -1.5, sd: 0.6 },
    psi: { shape: 1, rate: 0.36 },
    a: { lower: 0, upper: 0.2 },
    b: { lower: 0, upper: 0.2 },
    c1975: { lower: 0.8, upper: 2 },
    S: { lower: 3.5, upper: 6.5 },
    sigma0: { lower: 0.01, upper: 0.6 },
    m_tau: { mean: -0.25, sd: 0.4 },
    s_tau: { shape: 1, rate: 0.16 },
    mu_bar: { lower: 0, upper: 2.1 },
    rho_bar: { lower: 0, upper: 1 },
    sigma_mu: { lower: 0, upper: 0.318 },
    sigma_rho: { lower: 0, upper: 0.289 },
    sigma_eps: { lower: 0, upper: 0.5 },
  },
};

const ADIL_2017: Settings = {
  constants: { ...UN.constants, peakWindow: 0.5, lowestOnset: 5.5 },
  priors: {
    ...UN.priors,
    chi: { mean: -1.8, sd: 0.6 },
    delta4: { shape: 1.3, rate: 0.64 },
    a: { lower: 0, upper: 0.15 },
    b: { lower: 0, upper: 0.15 },
  },
};

const CALIBRATED: Settings = {
  constants: UN.constants,
  priors: {
    ...UN.priors,
    theta: { lower: 0, upper: 1 },
    nu: { lower: 2, upper: 100 },
    kappa: { lower: 2, upper: 100 },
    psi_region: { shape: 1, rate: 0.1 },
    onset_odds: { mean: 0, sd: 2 },
    onset_trend: { lower: 0, upper: 1 },
    s_rise: { shape: 1, rate: 0.04 },
  },
};

/**
 * The names of the presets: the UN's present settings, those of Adil (2017), and the UN's model
 * with richer errors, a regional pace of decline and an uncertain onset.
 */
export const TFR_PRESETS = ["un", "adil-2017", "calibrated"] as const;

/** The name of a set of constants and priors. */
export type TfrPreset = (typeof TFR_PRESETS)[number];

/** Each preset in five-year steps. */
export const PRESETS: Readonly<Record<TfrPreset, Settings>> = {
  un: UN,
  "adil-2017": ADIL_2017,
  calibrated: CALIBRATED,
};

/** Years in a step under these constants. */
export function stepOf({ step = 5 }: Pick<TfrConstants, "step">): number {
  return step;
}

/** A preset for a step. Annual steps add φ and lower one bound (Liu, Ševčíková and Raftery 2023). */
export function presetFor(preset: TfrPreset, step: number): Settings {
  const { constants, priors } = PRESETS[preset];
  if (step === stepOf(constants)) return { constants, priors };
  return {
    constants: { ...constants, step },
    priors: {
      ...priors,
      sigma0: { ...priors.sigma0, lower: 0.0045 },
      phi: { lower: 0, upper: 0.9 },
    },
  };
}

/** What differs between the steps in the UN's rules and in the sampler. None of it is an option. */
export interface StepRules {
  /** A recovery that starts fewer years than this before the last period does not count. */
  readonly leastRecoveryYears: number;
  /** Whether the lowest observed level can end a decline after the forecast's first step too. */
  readonly remembersLowest: boolean;
  /** Proposals in each sweep that jump between the modes of s(f). */
  readonly jumps: number;
  /** The share of sweeps that move s(f). Many steps make it dear to move, and quick to mix. */
  readonly tentShare: number;
  /** Sweeps over each curve in one iteration of the world. */
  readonly curveSweeps: number;
  /** Whether a lone location's curve learns leaps, which replace most of its sweeps. */
  readonly leaps: boolean;
  /** The length of a Hamiltonian trajectory, in conditional standard deviations. */
  readonly duration: number;
  /** That of a second trajectory, if any, which leaves every Δ4 where it is. */
  readonly shapeDuration?: number;
  /** Iterations of warm-up for a large pool. */
  readonly warmup: number;
  /** The most draws that a chain keeps before it gives up on converging. */
  readonly mostDraws: number;
}

const FIVE_YEARS: StepRules = {
  leastRecoveryYears: 0,
  remembersLowest: true,
  jumps: 0,
  tentShare: 1,
  curveSweeps: 1,
  leaps: false,
  duration: 3,
  warmup: 200,
  mostDraws: 3000,
};
const ONE_YEAR: StepRules = {
  leastRecoveryYears: 5,
  remembersLowest: false,
  jumps: 4,
  tentShare: 0.35,
  curveSweeps: 3,
  leaps: true,
  duration: 1.4,
  shapeDuration: 6,
  warmup: 400,
  mostDraws: 6000,
};

export function rulesOf(holder: { readonly step?: number }): StepRules {
  return stepOf(holder) === 1 ? ONE_YEAR : FIVE_YEARS;
}
