import {
  collapsedGroupStep,
  drawGroupMember,
  type NormalEvidence,
  type Random,
  type TruncatedGroup,
  truncatedGamma,
  uniform,
} from "@popcast/mcmc-core";
import type { TfrPriors } from "../tfr/settings.ts";
import { productAbout, type RecoverySteps, spreadAbout, squaredErrors } from "./steps.ts";

// Phase III (Raftery, Alkema and Gerland 2014): f[t+1] = μc + ρc (f[t] − μc) + N(0, σε).

export const RECOVERY_WORLD = ["mu_bar", "rho_bar", "sigma_mu", "sigma_rho", "sigma_eps"] as const;

export type RecoveryWorld = Record<(typeof RECOVERY_WORLD)[number], number>;

/** A location's long-run level μc and its persistence ρc. */
export interface OwnRecovery {
  mu: number;
  rho: number;
}

export interface RecoveryState {
  readonly world: RecoveryWorld;
  readonly locations: OwnRecovery[];
}

const NO_EVIDENCE: NormalEvidence = { precision: 0, slope: 0 };
/** Keeps the draw of σε defined when a handful of steps are fitted exactly. */
const LEAST_SQUARES = 1e-14;

function levels(world: RecoveryWorld): TruncatedGroup {
  return { mean: world.mu_bar, sd: world.sigma_mu, lower: 0, upper: Infinity };
}

function persistences(world: RecoveryWorld): TruncatedGroup {
  return { mean: world.rho_bar, sd: world.sigma_rho, lower: 0, upper: 1 };
}

function levelEvidence(steps: RecoverySteps, rho: number, sd: number): NormalEvidence {
  const weight = (1 - rho) / (sd * sd);
  return {
    precision: weight * (1 - rho) * steps.count,
    slope: weight * (steps.to - rho * steps.from),
  };
}

function persistenceEvidence(steps: RecoverySteps, mu: number, sd: number): NormalEvidence {
  return {
    precision: spreadAbout(steps, mu) / (sd * sd),
    slope: productAbout(steps, mu) / (sd * sd),
  };
}

/** A location's parameters drawn from the world level. */
export function drawOwnRecovery(random: Random, world: RecoveryWorld): OwnRecovery {
  return {
    mu: drawGroupMember(random, levels(world), NO_EVIDENCE),
    rho: drawGroupMember(random, persistences(world), NO_EVIDENCE),
  };
}

/** One Gibbs sweep over a location's parameters, given the world level. */
export function moveOwnRecovery(
  random: Random,
  own: OwnRecovery,
  steps: RecoverySteps,
  world: RecoveryWorld,
): void {
  const sd = world.sigma_eps;
  own.mu = drawGroupMember(random, levels(world), levelEvidence(steps, own.rho, sd));
  own.rho = drawGroupMember(random, persistences(world), persistenceEvidence(steps, own.mu, sd));
}

/** A draw of the whole hierarchy from its prior. */
export function drawRecovery(random: Random, count: number, priors: TfrPriors): RecoveryState {
  const world = Object.fromEntries(
    RECOVERY_WORLD.map((name) => [name, uniform(random, priors[name].lower, priors[name].upper)]),
  ) as RecoveryWorld;
  return { world, locations: Array.from({ length: count }, () => drawOwnRecovery(random, world)) };
}

/** One sweep. Each world mean and spread moves with its locations integrated out. */
export function moveRecovery(
  random: Random,
  { world, locations }: RecoveryState,
  steps: readonly RecoverySteps[],
  priors: TfrPriors,
): void {
  const onLevels = locations.map(({ rho }, c) => levelEvidence(steps[c], rho, world.sigma_eps));
  const mu = collapsedGroupStep(random, levels(world), onLevels, {
    mean: priors.mu_bar,
    sd: priors.sigma_mu,
  });
  world.mu_bar = mu.mean;
  world.sigma_mu = mu.sd;
  const onPersistences = locations.map((own, c) => {
    own.mu = drawGroupMember(random, mu, onLevels[c]);
    return persistenceEvidence(steps[c], own.mu, world.sigma_eps);
  });
  const rho = collapsedGroupStep(random, persistences(world), onPersistences, {
    mean: priors.rho_bar,
    sd: priors.sigma_rho,
  });
  world.rho_bar = rho.mean;
  world.sigma_rho = rho.sd;
  let squares = 0;
  let count = 0;
  locations.forEach((own, c) => {
    own.rho = drawGroupMember(random, rho, onPersistences[c]);
    squares += squaredErrors(steps[c], own.mu, own.rho);
    count += steps[c].count;
  });
  // A uniform prior on σε is a density of precision^(−3/2).
  const { lower, upper } = priors.sigma_eps;
  const rate = Math.max(squares, LEAST_SQUARES) / 2;
  world.sigma_eps = truncatedGamma(random, (count - 1) / 2, rate, upper ** -2, lower ** -2) ** -0.5;
}
