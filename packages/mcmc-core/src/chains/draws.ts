import { BadInputError } from "../bad-input.ts";
import { checkCount, checkFields } from "../checks.ts";
import { pool } from "../diagnostics/prepare.ts";
import type { Chain } from "./chain.ts";
import type { Parameter } from "./sampler.ts";

/** Posterior draws. Draw `i` of chain `c` for parameter `p` is `values[(p * chains + c) * length + i]`. */
export interface Draws {
  readonly parameters: readonly Parameter[];
  readonly chains: number;
  /** Draws in each chain. */
  readonly length: number;
  readonly values: Float64Array;
}

/** One parameter's draws from running chains. */
export function keptValues(
  chains: readonly Chain<unknown>[],
  width: number,
  parameter: number,
): Float64Array[] {
  return chains.map(({ kept }) => {
    const values = new Float64Array(kept.length / width);
    for (let i = 0; i < values.length; i++) values[i] = kept[i * width + parameter];
    return values;
  });
}

/** Gathers what equally long chains have kept. */
export function collectDraws(
  parameters: readonly Parameter[],
  chains: readonly Chain<unknown>[],
): Draws {
  const length = chains[0].kept.length / parameters.length;
  const values = new Float64Array(parameters.length * chains.length * length);
  parameters.forEach((_, p) => {
    keptValues(chains, parameters.length, p).forEach((chain, c) => {
      values.set(chain, (p * chains.length + c) * length);
    });
  });
  return { parameters, chains: chains.length, length, values };
}

/** A parameter as messages name it: `chi`, or `d (Pakistan)`. */
export function parameterLabel({ name, location }: Parameter): string {
  return location === undefined ? name : `${name} (${location})`;
}

/** The draws of the parameter at this index, chain after chain, as a view that shares memory. */
export function drawsAt({ values, chains, length }: Draws, index: number): Float64Array {
  return values.subarray(index * chains * length, (index + 1) * chains * length);
}

/** One parameter's draws, chain after chain, as a view that shares memory. */
export function drawsOf(draws: Draws, name: string, location?: string): Float64Array {
  checkFields("draws", draws, ["parameters", "values"]);
  const index = draws.parameters.findIndex((p) => p.name === name && p.location === location);
  if (index < 0)
    throw new BadInputError(`There are no draws of ${parameterLabel({ name, location })}.`);
  return drawsAt(draws, index);
}

/**
 * Which of `available` draws serves as number `index` of `wanted`: evenly spaced, so that every
 * chain contributes alike, and with repeats when more are wanted than there are.
 */
export function spacedIndex(index: number, wanted: number, available: number): number {
  return Math.floor(((index + 0.5) * available) / wanted);
}

/** A copy with only some parameters and, if `count` is given, that many spaced draws as one chain. */
export function selectDraws(
  draws: Draws,
  keep: (parameter: Parameter) => boolean,
  count?: number,
): Draws {
  checkFields("draws", draws, ["parameters", "values"]);
  if (count !== undefined) checkCount("count", count, 0);
  const available = draws.chains * draws.length;
  const wanted = count ?? available;
  const indices = [...draws.parameters.keys()].filter((index) => keep(draws.parameters[index]));
  const values = new Float64Array(indices.length * wanted);
  indices.forEach((index, p) => {
    const source = drawsAt(draws, index);
    if (wanted === available) values.set(source, p * wanted);
    else
      for (let i = 0; i < wanted; i++)
        values[p * wanted + i] = source[spacedIndex(i, wanted, available)];
  });
  const chains = count === undefined ? draws.chains : 1;
  const parameters = indices.map((index) => draws.parameters[index]);
  return { parameters, chains, length: wanted / chains, values };
}

/** Top-level draws from equally long named columns, as one chain. */
export function drawsFromColumns(columns: Readonly<Record<string, ArrayLike<number>>>): Draws {
  const parameters = Object.keys(columns).map((name) => ({ name }));
  const { values } = pool(Object.values(columns));
  return { parameters, chains: 1, length: values.length / parameters.length, values };
}
