import { lazy } from "../collections.ts";
import { InputError } from "../input-error.ts";
import { readFrame } from "../read/read-table.ts";
import { Table } from "../read/table.ts";
import type { SourceFile } from "../read/text.ts";
import type { Dataset } from "./dataset.ts";
import { stemOf, TIDY_STEMS, UN_STEMS } from "./files.ts";
import { tidyDataset } from "./tidy.ts";
import { unDataset } from "./un.ts";

/** Reads the files of a data folder in either layout. Files that are not inputs are ignored. */
export function readDataset(files: readonly SourceFile[]): Dataset {
  const names = new Map<string, string>();
  const tables = new Map<string, () => Table>();
  for (const file of files) {
    const stem = stemOf(file.name);
    if (!stem) continue;
    if (names.has(stem)) {
      throw new InputError(`${names.get(stem)} and ${file.name} hold the same table. Remove one.`);
    }
    names.set(stem, file.name);
    tables.set(
      stem,
      lazy(() => new Table(readFrame(file, {}))),
    );
  }
  if ([...tables.keys()].every((stem) => stem.endsWith("locations"))) {
    throw new InputError(
      "The folder holds no recognised data file. Give it tidy tables (population.csv, tfr.csv, e0.csv, mortality.csv, …) or the UN's (popF.txt, popM.txt, tfr.txt, e0F.txt, …).",
    );
  }
  const stems = [...tables];
  const un = stems.find(([stem, table]) => isUnTable(stem, table));
  const tidy = stems.find(([stem, table]) => !isUnTable(stem, table));
  if (un && tidy) {
    throw new InputError(
      `${names.get(un[0])} is in the UN layout but ${names.get(tidy[0])} is not. Keep one layout to a folder.`,
    );
  }
  return un ? unDataset(tables) : tidyDataset(tables);
}

/** Both layouts have a tfr and a migration file, so their headers decide. */
function isUnTable(stem: string, table: () => Table): boolean {
  if (!TIDY_STEMS.includes(stem)) return true;
  return UN_STEMS.includes(stem) && table().has("country_code") && !table().has("year");
}
