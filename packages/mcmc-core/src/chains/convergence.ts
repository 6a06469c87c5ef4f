import { essBulk, essTail } from "../diagnostics/effective-size.ts";
import { type ChainValues, unpool } from "../diagnostics/prepare.ts";
import { rhat } from "../diagnostics/rhat.ts";
import { variance } from "../summary/moments.ts";
import { type Summary, summarise } from "../summary/quantiles.ts";
import type { Chain } from "./chain.ts";
import { type Draws, drawsAt, keptValues } from "./draws.ts";
import type { Plan } from "./plan.ts";
import type { Parameter } from "./sampler.ts";

/** What "converged" means: `rhat` and `essBulk` at top level, `watchedRhat` for locations. */
export const CONVERGENCE_RULE = { rhat: 1.01, essBulk: 400, watchedRhat: 1.02 } as const;

/** Between checks, the draws grow by this factor. */
const GROWTH = 1.2;

/** A parameter's posterior and diagnostics. A diagnostic is NaN where it is undefined. */
export interface ParameterSummary extends Parameter, Summary {
  readonly sd: number;
  readonly rhat: number;
  readonly essBulk: number;
  readonly essTail: number;
  /** False if the parameter breaks the convergence rule. */
  readonly converged: boolean;
}

/** The diagnostics are passed unevaluated, since most parameters need only some, or none. */
function meetsRule(parameter: Parameter, rhatOf: () => number, essOf: () => number): boolean {
  if (parameter.location !== undefined) {
    return !parameter.watched || rhatOf() <= CONVERGENCE_RULE.watchedRhat;
  }
  return rhatOf() <= CONVERGENCE_RULE.rhat && essOf() >= CONVERGENCE_RULE.essBulk;
}

/** Summarises and diagnoses every parameter. */
export function summariseDraws(draws: Draws): ParameterSummary[] {
  return draws.parameters.map((parameter, index) => {
    const values = drawsAt(draws, index);
    const chains = unpool({ values, chains: draws.chains });
    const diagnostics = { rhat: rhat(chains), essBulk: essBulk(chains), essTail: essTail(chains) };
    return {
      ...parameter,
      ...summarise(values),
      sd: Math.sqrt(variance(values)),
      ...diagnostics,
      converged: meetsRule(
        parameter,
        () => diagnostics.rhat,
        () => diagnostics.essBulk,
      ),
    };
  });
}

/**
 * The stopping rule: the iteration to which the chains must run next, or undefined when they have
 * converged or reached the plan's cap. It checks only at iterations that the plan fixes, so a run
 * that was interrupted stops where an unbroken one would.
 */
export function nextCheck(
  parameters: readonly Parameter[],
  plan: Plan,
  chains: readonly Chain<unknown>[],
): number | undefined {
  const done = Math.min(...chains.map((chain) => chain.iteration));
  if (done >= plan.maxIterations) return undefined;
  const after = (check: number): number =>
    Math.min(plan.maxIterations, plan.warmup + Math.ceil((check - plan.warmup) * GROWTH));
  let check = plan.minIterations;
  while (check < done) check = after(check);
  if (check > done) return check;
  if (chains.some((chain) => chain.iteration > done)) return after(check);
  const converged = parameters.every((parameter, index) => {
    const values = (): ChainValues => keptValues(chains, parameters.length, index);
    return meetsRule(
      parameter,
      () => rhat(values()),
      () => essBulk(values()),
    );
  });
  return converged ? undefined : after(check);
}
