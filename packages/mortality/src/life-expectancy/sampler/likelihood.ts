import { STEEPNESS } from "../gain-curve.ts";
import type { GainTable } from "../gains.ts";
import { fastExp } from "./fast-exp.ts";

/** Σ ((gain − g(e)) / h(e))² over a location's gains. Its log likelihood is this over −2ω². */
export function misfit(gains: GainTable, location: number, curve: Float64Array): number {
  const { first, level, gain, weight } = gains;
  const riseMidpoint = curve[0] + curve[1] / 2;
  const fallMidpoint = curve[0] + curve[1] + curve[2] + curve[3] / 2;
  const riseRate = STEEPNESS / curve[1];
  const fallRate = STEEPNESS / curve[3];
  const rise = curve[4];
  const fall = curve[5] - curve[4];
  let sum = 0;
  for (let i = first[location], end = first[location + 1]; i < end; i++) {
    const a = 1 + fastExp(riseRate * (riseMidpoint - level[i]));
    const b = 1 + fastExp(fallRate * (fallMidpoint - level[i]));
    const residual = gain[i] - (rise * b + fall * a) / (a * b);
    sum += weight[i] * residual * residual;
  }
  return sum;
}
