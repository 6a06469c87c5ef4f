import type { DeathRates, PeriodRates } from "../../src/index.ts";

export const SEXES = ["female", "male"] as const;
export const sum = (values: ArrayLike<number>) => Array.from(values).reduce((a, b) => a + b, 0);
export const abridged = (open: number) => [
  0,
  1,
  ...Array.from({ length: open / 5 }, (_, i) => 5 * (i + 1)),
];
export const fiveYear = (open: number) => abridged(open).toSpliced(1, 1);
export const single = (open: number) => Array.from({ length: open + 1 }, (_, age) => age);

/** A Siler hazard, whose child and adult parts fall fastest with `level`. */
export const hazard = (age: number, level: number) =>
  level ** 2 * 0.08 * Math.exp(-1.2 * age) +
  level * 0.001 +
  Math.sqrt(level) * 4e-5 * Math.exp(0.095 * age);

/** The hazard's exact rates in these groups, and its life expectancy, by fine integration. */
export function siler(ages: number[], level = 1): DeathRates & { e0: number } {
  const deaths = ages.map(() => 0);
  const lived = ages.map(() => 0);
  let alive = 1;
  for (let point = 0; point < 13_000; point++) {
    const age = (point + 0.5) / 100;
    const group = ages.findLastIndex((first) => first <= age);
    const dying = -alive * Math.expm1(-hazard(age, level) / 100);
    deaths[group] += dying;
    lived[group] += dying / hazard(age, level);
    alive -= dying;
  }
  return { ages, mx: deaths.map((count, i) => count / lived[i]), e0: sum(lived) };
}

export const period = (ages: number[], level = 1): PeriodRates => ({
  female: siler(ages, level),
  male: siler(ages, 1.15 * level),
});

/** Pakistan Demographic Survey 2007 (Pakistan Bureau of Statistics): deaths over population. */
export const SURVEY: PeriodRates = {
  year: 2007,
  female: {
    ages: fiveYear(85),
    mx: [
      0.01639, 0.00151, 0.001418, 0.001329, 0.001336, 0.001957, 0.0008083, 0.003175, 0.003695,
      0.003218, 0.005812, 0.009473, 0.02087, 0.02427, 0.05443, 0.04491, 0.06961, 0.1614,
    ],
  },
  male: {
    ages: fiveYear(85),
    mx: [
      0.02104, 0.001422, 0.000646, 0.00182, 0.00164, 0.002487, 0.002023, 0.002778, 0.005378,
      0.005457, 0.01271, 0.01884, 0.02533, 0.03223, 0.0575, 0.06719, 0.08663, 0.1689,
    ],
  },
};
