import { EXTENDED_AGES } from "./death-rates.ts";

/**
 * The logarithms of extended rates. A zero has none, so it takes the value on the line between the
 * nearest positive rates on either side, or the next one if it has none before it.
 */
export function logRates(mx: ArrayLike<number>): number[] {
  const logs = Array.from(mx, Math.log);
  return logs.map((value, group) => {
    if (value > -Infinity) return value;
    const before = logs.findLastIndex((other, i) => i < group && other > -Infinity);
    const after = logs.findIndex((other, i) => i > group && other > -Infinity);
    if (before < 0) return logs[after];
    const along =
      (EXTENDED_AGES[group] - EXTENDED_AGES[before]) /
      (EXTENDED_AGES[after] - EXTENDED_AGES[before]);
    return logs[before] + along * (logs[after] - logs[before]);
  });
}
