import { cpSync, existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { scratch } from "./measure.ts";
import { rFile } from "./r.ts";

export const reference: string | undefined = process.env.POPCAST_REFERENCE_DIR;

/** The UN's 2019 data, for `--data`: from the reference folder, or else as fetched. */
export function fiveYearData(): string {
  return reference ? resolve(reference, "data/wpp2019") : "wpp2019";
}

/** Life expectancy before 1950, which fetched data have and bayesLife uses, but the reference folder lacks. */
function addEarlySeries(folder: string): void {
  for (const series of ["e0F_supplemental", "e0M_supplemental"]) {
    const file = rFile("wpp2024", `data/${series}1.txt`);
    if (file) cpSync(file, join(folder, `${series}.txt`));
    else
      console.error(`R's wpp2024 is not installed, so e0 is fitted without ${series}: far slower.`);
  }
}

/** The UN's 2024 data, likewise. The reference folder holds them in two parts, which are joined. */
export function annualData(): string {
  if (!reference) return "wpp2024";
  const joined = join(scratch, "wpp2024");
  if (existsSync(joined)) return joined;
  for (const part of ["wpp2024", "wpp2024-world"]) {
    cpSync(resolve(reference, "data", part), joined, {
      recursive: true,
      filter: (path) => !/(mid-year|\.csv)$/.test(path),
    });
  }
  addEarlySeries(joined);
  return joined;
}
