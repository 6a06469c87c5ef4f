import { normal, randomStream } from "@popcast/mcmc-core";

/** Pakistan in millions, from Zakria (2009), table 5.1. */
export const FIVE_YEARLY = {
  years: [1972, 1977, 1982, 1987, 1992, 1997, 2002, 2007],
  values: [65.31, 74.64, 87.29, 100.82, 114.94, 129.39, 144.8, 158.28],
};

/** Pakistan's censuses, in millions. */
export const CENSUSES = {
  years: [1951, 1961, 1972, 1981, 1998, 2017],
  values: [33.74, 42.88, 65.309, 84.254, 132.352, 207.774],
};

export const range = (length) => Array.from({ length }, (_, i) => i);

/** An ARIMA series by the plain recursion, after a burn-in, with GARCH shocks if asked. */
export function simulated(seed, length, model = {}) {
  const { ar = [], ma = [], d = 0, mean = 0, omega = 1, alpha = 0, beta = 0 } = model;
  const random = randomStream(seed, "test series");
  const [values, shocks] = [[], []];
  let variance = omega;
  for (let t = 0; t < length + 100; t++) {
    variance = omega + alpha * (shocks[t - 1] ?? 0) ** 2 + beta * variance;
    shocks.push(normal(random, 0, Math.sqrt(variance)));
    const past = (weights, of) => weights.reduce((s, w, i) => s + w * (of[t - 1 - i] ?? 0), 0);
    values.push(past(ar, values) + past(ma, shocks) + shocks[t]);
  }
  const series = values.slice(100).map((value) => value + mean);
  for (let pass = 0; pass < d; pass++) for (let t = 1; t < length; t++) series[t] += series[t - 1];
  return series;
}
