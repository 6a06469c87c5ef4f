import FFT from "fft.js";
import { mean } from "../summary/moments.ts";

/** Most chains forget within this many lags, and direct sums are then cheaper than a transform. */
const DIRECT_LAGS = 64;

function lagProduct(centred: Float64Array, lag: number): number {
  let sum = 0;
  for (let i = lag; i < centred.length; i++) sum += centred[i] * centred[i - lag];
  return sum;
}

/** Lag products summed over the chains, at the even entries. */
function allLagProducts(chains: readonly Float64Array[]): Float64Array {
  const size = 2 ** Math.ceil(Math.log2(2 * chains[0].length));
  const fft = new FFT(size);
  const padded = new Float64Array(size);
  const spectrum = new Float64Array(2 * size);
  const power = new Float64Array(2 * size);
  for (const chain of chains) {
    padded.set(chain);
    fft.realTransform(spectrum, padded);
    fft.completeSpectrum(spectrum);
    for (let i = 0; i < 2 * size; i += 2) power[i] += spectrum[i] ** 2 + spectrum[i + 1] ** 2;
  }
  fft.inverseTransform(spectrum, power);
  return spectrum;
}

/** The autocovariance (divisor n) at any lag, averaged over chains and computed on demand. */
export function autocovariance(chains: readonly Float64Array[]): (lag: number) => number {
  const centred = chains.map((chain) => {
    const centre = mean(chain);
    const copy = chain.slice();
    for (let i = 0; i < copy.length; i++) copy[i] -= centre;
    return copy;
  });
  const draws = chains.length * chains[0].length;
  let products: Float64Array | undefined;
  return (lag: number): number => {
    if (lag < DIRECT_LAGS) return centred.reduce((sum, c) => sum + lagProduct(c, lag), 0) / draws;
    products ??= allLagProducts(centred);
    return products[2 * lag] / draws;
  };
}
