import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { type Dataset, isDataFile, readDataset } from "@popcast/tables";

export function readFolder(folder: string): Dataset {
  const names = readdirSync(folder).filter(isDataFile);
  return readDataset(names.map((name) => ({ name, bytes: readFileSync(join(folder, name)) })));
}

/** Prints a Markdown table, ready for the manual. */
export function printTable(
  title: string,
  header: readonly string[],
  rows: readonly (readonly string[])[],
): void {
  const lines = [header, header.map(() => "---"), ...rows].map(
    (cells) => `| ${cells.join(" | ")} |`,
  );
  console.log(`\n${title}\n\n${lines.join("\n")}`);
}
