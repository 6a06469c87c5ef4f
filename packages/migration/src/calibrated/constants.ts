import shipped from "./constants.generated.json" with { type: "json" };

/** How a location's past sets the centre and the spread of its future. Rates are ln(1 + r) a year, and times are years. */
export interface OutlookConstants {
  /** A figure's weight in the usual level falls by a factor of e in this time. */
  readonly levelMemory: number;
  /** The weight of no migration in the usual level, where the latest figure has about 1. */
  readonly levelDoubt: number;
  /** A figure this many spreads from the usual level has half its weight. */
  readonly shockSpreads: number;
  /** The weight of the typical spread in the one that shocks are judged by. */
  readonly calmDoubt: number;
  /** Higher rates than this do not last. */
  readonly highRate: number;
  /** The usual level fades toward none, by a factor of e in this time. */
  readonly levelLife: number;
  /** Where labour is imported it fades in this time, for the workers do not settle and a boom ends. */
  readonly labourLife: number;
  /** The last five years' departure from the usual level fades in this time. */
  readonly recentLife: number;
  /** And the last year's departure from those five in this. */
  readonly lastYearLife: number;
  /** The spread of a country of 10 million. */
  readonly typicalSpread: number;
  /** It falls with this power of the population. */
  readonly sizePower: number;
  /** It is this many times as wide where labour is imported. */
  readonly labourSpread: number;
  /** A figure's weight in the location's own spread falls by a factor of e in this time. */
  readonly spreadMemory: number;
  /** The weight of the typical spread in it. */
  readonly spreadDoubt: number;
  /** No figure counts as calmer than this share of the typical spread. */
  readonly leastSpread: number;
  /** The location's own spread gives way to the typical one in this time. */
  readonly spreadLife: number;
  /** With n figures, the spread is 1 + this / (1 + n) times as wide. */
  readonly shortRecord: number;
}

/** The errors around the centre, in spreads. */
export interface ErrorConstants {
  /** The standard deviation of the slow swings, and the time in which they fade. */
  readonly swingSize: number;
  readonly swingLife: number;
  /** The same for shocks, in a year of middling unrest. */
  readonly shockSize: number;
  readonly shockLife: number;
  /** The standard deviation of the logarithm of unrest, which scales the shocks, and its time to fade. */
  readonly unrest: number;
  readonly unrestLife: number;
  /** The standard deviation of the logarithm of a trajectory's scale: the spread is only an estimate. */
  readonly spreadError: number;
}

/** The rare events that no past foretells. */
export interface CrisisConstants {
  /** The chance that one begins in a year. */
  readonly crisisChance: number;
  /** The mean size of its flow in that year, in typical spreads, and the time in which the flow fades. */
  readonly crisisSize: number;
  readonly crisisLife: number;
}

/** Learnt from the UN's estimates (UN DESA, CC BY 3.0 IGO). They are the same for every location. */
export const OUTLOOK: OutlookConstants = shipped.outlook;
export const ERRORS: ErrorConstants = shipped.errors;
export const CRISES: CrisisConstants = shipped.crises;
