/** Regressions with Student-t errors, by one coefficient at a time. */

import { quantiles } from "@popcast/mcmc-core";

export interface Case {
  readonly value: number;
  /** Without the constant, which is the first coefficient of each result. */
  readonly terms: readonly number[];
}

const SETTLED = 1e-5;
const MOST_SWEEPS = 5000;

export function median(values: readonly number[]): number {
  return quantiles(values, [0.5])[0];
}

/** A linear function of some cases' terms, with its value at each. */
interface Line {
  readonly columns: readonly (readonly number[])[];
  readonly coefficients: number[];
  readonly fitted: Float64Array;
}

function flatLine(cases: readonly Case[], constant: number): Line {
  const columns = [
    cases.map(() => 1),
    ...cases[0].terms.map((_, k) => cases.map(({ terms }) => terms[k])),
  ];
  const coefficients = columns.map((_, k) => (k === 0 ? constant : 0));
  return { columns, coefficients, fitted: new Float64Array(cases.length).fill(constant) };
}

/** Moves each coefficient in turn by `change`, which sees its column and its line's values, until none moves. */
function descend(
  lines: readonly Line[],
  change: (column: readonly number[], fitted: Float64Array) => number,
): number[][] {
  for (let sweep = 0; sweep < MOST_SWEEPS; sweep++) {
    const moves = lines.flatMap(({ columns, coefficients, fitted }) =>
      columns.map((column, k) => {
        const move = change(column, fitted);
        coefficients[k] += move;
        for (let i = 0; i < fitted.length; i++) fitted[i] += move * column[i];
        return Math.abs(move);
      }),
    );
    if (Math.max(...moves) < SETTLED) return lines.map(({ coefficients }) => coefficients);
  }
  throw new Error("The regression did not settle.");
}

/**
 * The most likely coefficients of each cause's log(scale), by Fisher scoring. The causes have the same
 * values, centred on 0, but terms of their own. Their squared scales add up.
 */
export function fitScales(causes: readonly (readonly Case[])[], degrees: number): number[][] {
  const values = causes[0].map(({ value }) => value);
  const start = Math.log(median(values.map(Math.abs)) / Math.sqrt(causes.length));
  const lines = causes.map((cases) => flatLine(cases, start));
  return descend(lines, (column, logScales) => {
    let [score, information] = [0, 0];
    for (let i = 0; i < column.length; i++) {
      let variance = 0;
      for (const { fitted } of lines) variance += Math.exp(2 * fitted[i]);
      const slope = (column[i] * Math.exp(2 * logScales[i])) / variance;
      const square = values[i] ** 2 / variance;
      score += slope * (((degrees + 1) * square) / (degrees + square) - 1);
      information += (slope ** 2 * 2 * degrees) / (degrees + 3);
    }
    return score / information;
  });
}

/** The most likely coefficients of the centre, for errors of a known scale. By reweighted least squares. */
export function fitCentre(cases: readonly Case[], degrees: number, scale: number): number[] {
  return descend([flatLine(cases, 0)], (column, fitted) => {
    let [product, square] = [0, 0];
    for (let i = 0; i < column.length; i++) {
      const residual = cases[i].value - fitted[i];
      const weight = 1 / (degrees + (residual / scale) ** 2);
      product += weight * column[i] * residual;
      square += weight * column[i] ** 2;
    }
    return product / square;
  })[0];
}

/** The correlation of pairs that are centred on 0, from how often their signs agree. Heavy tails do not upset it. */
export function signCorrelation(pairs: readonly (readonly number[])[]): number {
  const agreeing = pairs.filter(([a, b]) => a * b > 0).length / pairs.length;
  return Math.sin(Math.PI * (agreeing - 0.5));
}
