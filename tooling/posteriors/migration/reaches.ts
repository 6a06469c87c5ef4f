/** How far the calibrated model's summed errors reach, by simulation. */

import { normal, quantiles, randomStream } from "@popcast/mcmc-core";
import type {
  CrisisConstants,
  ErrorConstants,
} from "../../../packages/migration/src/calibrated/constants.ts";
import { yearlyCrises } from "../../../packages/migration/src/calibrated/crises.ts";
import { yearlyErrors } from "../../../packages/migration/src/calibrated/errors.ts";

const PATHS = 6000;
/** A location's spread over that of its size is tabulated at e⁻², e⁻¹ … e³. */
const LOG_RATIOS = [-2, -1, 0, 1, 2, 3];

/** The half-width of one of the central intervals of the errors summed over some years. */
export type Reach = (years: number, interval: number, spread: number, ofSize: number) => number;

/** Simulates from the same draws for any constants. The errors are symmetric, so their sizes give both tails. */
export function reachesOf(
  horizons: readonly number[],
  coverages: readonly number[],
): (constants: ErrorConstants & CrisisConstants) => Reach {
  const longest = Math.max(...horizons);
  const random = randomStream(1, "migration errors");
  const normals = Float64Array.from({ length: 3 * PATHS * (longest + 1) }, () => normal(random));
  const uniforms = Float64Array.from({ length: PATHS * longest }, () => random.uniform());
  return (constants: ErrorConstants & CrisisConstants): Reach => {
    let [normalsUsed, uniformsUsed] = [0, 0];
    const nextErrors = yearlyErrors(() => normals[normalsUsed++], PATHS, constants);
    const nextCrises = yearlyCrises(() => uniforms[uniformsUsed++], PATHS, constants);
    const [ofErrors, ofCrises] = [new Float64Array(PATHS), new Float64Array(PATHS)];
    const logReaches: number[][][] = [];
    for (let years = 1; years <= longest; years++) {
      const [errors, crises] = [nextErrors(), nextCrises()];
      for (let j = 0; j < PATHS; j++) {
        ofErrors[j] += errors[j];
        ofCrises[j] += crises[j];
      }
      if (!horizons.includes(years)) continue;
      logReaches[years] = LOG_RATIOS.map(Math.exp).map((ratio) => {
        const sizes = ofErrors.map((error, j) => Math.abs(ratio * error + ofCrises[j]));
        return Array.from(quantiles(sizes, coverages), Math.log);
      });
    }
    return (years: number, interval: number, spread: number, ofSize: number): number => {
      const place = Math.log(spread / ofSize) - LOG_RATIOS[0];
      const row = Math.max(0, Math.min(LOG_RATIOS.length - 2, Math.floor(place)));
      const below = logReaches[years][row][interval];
      const above = logReaches[years][row + 1][interval];
      return ofSize * Math.exp(below + (place - row) * (above - below));
    };
  };
}
