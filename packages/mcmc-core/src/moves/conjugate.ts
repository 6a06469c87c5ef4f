import { gamma, normal } from "../random/draws.ts";
import type { Random } from "../random/stream.ts";

/** An exact draw of the mean of normal `values` with a known `sd`, under a normal prior. */
export function drawNormalMean(
  random: Random,
  values: ArrayLike<number>,
  sd: number,
  prior: { readonly mean: number; readonly sd: number },
): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i];
  const precision = 1 / prior.sd ** 2 + values.length / sd ** 2;
  const centre = (prior.mean / prior.sd ** 2 + sum / sd ** 2) / precision;
  return normal(random, centre, 1 / Math.sqrt(precision));
}

/** An exact draw of the sd of normal `values` with a known `mean`, under a gamma prior on 1/sd². */
export function drawNormalSd(
  random: Random,
  values: ArrayLike<number>,
  mean: number,
  prior: { readonly shape: number; readonly rate: number },
): number {
  let squares = 0;
  for (let i = 0; i < values.length; i++) squares += (values[i] - mean) ** 2;
  return 1 / Math.sqrt(gamma(random, prior.shape + values.length / 2, prior.rate + squares / 2));
}
