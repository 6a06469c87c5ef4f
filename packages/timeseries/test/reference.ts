import { readFileSync } from "node:fs";
import { readReference, referencePath } from "@popcast/testing";

const FOLDER = "reference/classical";

export const rowsOf = (name: string) => readReference(`${FOLDER}/${name}.csv`);

export const casesOf = (name: string) =>
  JSON.parse(readFileSync(referencePath(`${FOLDER}/${name}.json`), "utf8"));

export function seriesOf(name: string, file = "input-series") {
  const rows = rowsOf(file).filter((row) => row.series === name);
  return {
    years: rows.map((row) => Number(row.time)),
    values: rows.map((row) => Number(row.value)),
  };
}
