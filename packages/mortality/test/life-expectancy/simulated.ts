import { normal, randomStream } from "@popcast/mcmc-core";
import { type E0Series, expectedGain } from "../../src/index.ts";

export const CURVE = { Delta1: 15, Delta2: 35, Delta3: 5, Delta4: 19, k: 3.5, z: 0.6 };

/** A true gap regression, for simulated males. */
export const GAP = { beta0: -0.3, beta1: 0.005, beta2: 0.95, beta3: 0.006, beta4: -0.07 };

/** Fourteen periods from 1950 for each of some locations, with errors of this size at each level. */
export function simulatedPool(count: number, errorSd = (_level: number) => 0.8): E0Series[] {
  const random = randomStream(7, "simulated pool");
  return Array.from({ length: count }, (_, index) => {
    const female = [35 + (42 * index) / count];
    const gaps = [2 + 4 * random.uniform()];
    for (let t = 1; t < 14; t++) {
      const level = female[t - 1];
      const e = level + normal(random, expectedGain(level, CURVE), errorSd(level));
      const { beta0, beta1, beta2, beta3, beta4 } = GAP;
      const trend = beta0 + beta1 * female[0] + beta3 * e + beta4 * Math.max(0, e - 75);
      const centre = e > 83 ? gaps[t - 1] : trend + beta2 * gaps[t - 1];
      female.push(e);
      gaps.push(normal(random, centre, e > 83 ? 0.4 : 0.1));
    }
    const male = female.map((e, t) => e - gaps[t]);
    return { location: `Place ${index}`, start: 1950, step: 5, female, male };
  });
}
