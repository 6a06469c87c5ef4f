import type { Band } from "@popcast/plots";

export const BAND_HEADER = ["Median", "80% interval", "95% interval"];

/** A band as the three cells under `BAND_HEADER`. */
export function bandCells(band: Band, format: (value: number) => string): string[] {
  const range = (lower: number, upper: number): string =>
    lower === upper ? "" : `${format(lower)} to ${format(upper)}`;
  return [
    format(band.median),
    range(band.lower80, band.upper80),
    range(band.lower95, band.upper95),
  ];
}

/** A band in a sentence: "337.5 million (80% interval 309.5 to 364.0)". */
export function bandText(band: Band, format: (value: number) => string, unit: string): string {
  const [median, interval] = bandCells(band, format);
  return `${median}${unit}${interval && ` (80% interval ${interval})`}`;
}

/** As `someYears`, but of single years it takes those that people plan for: 2030 and 2040, not 2032 and 2041. */
export function roundYears<Entry extends { year: number }>(entries: readonly Entry[]): Entry[] {
  const last = entries.length - 1;
  if (entries[last].year - entries[0].year !== last) return someYears(entries);
  const stride = [1, 2, 5, 10, 25].find((years) => last / years <= 10) ?? 50;
  return entries.filter(({ year }, i) => i === 0 || i === last || year % stride === 0);
}

/** The first and last entries and a few between, for a table that fits on a screen. */
export function someYears<Entry>(entries: readonly Entry[]): Entry[] {
  const stride = Math.ceil(entries.length / 9);
  return entries.filter((_, i) => i % stride === 0 || i === entries.length - 1);
}
