import { mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { gunzipSync } from "node:zlib";
import { reference } from "./data.ts";
import { type Cost, readRunTable, scratch } from "./measure.ts";

const LAST_OBSERVED = 2023;
const RATES = [
  ["tfr", "tfr", "both", "TF"],
  ["e0F", "e0", "female", "e0"],
  ["e0M", "e0", "male", "e0"],
] as const;

/** A folder with a projection's rates in the layout that bayesPop reads, for all its countries. */
export function peerInputs(projection: Cost): string {
  const folder = mkdtempSync(join(scratch, "peer-"));
  const bytes = readFileSync(join(projection.out, "trajectories.bin"));
  const index = readRunTable(projection, "trajectories.csv");
  for (const [file, indicator, sex, column] of RATES) {
    const lines = index
      .filter((row) => row.indicator === indicator && row.sex === sex)
      .flatMap((row) => {
        const [count, step] = [Number(row.trajectories), Number(row.step)];
        // In annual steps bayesPop wants the last observed year too. For a timing, the next one's rates serve.
        const earlier = step === 1 ? count : 0;
        return Array.from({ length: earlier + Number(row.times) * count }, (_, line) => {
          const i = line - earlier;
          // bayesPop names a five-year period by its middle.
          const year = Number(row.year) + step * Math.floor(i / count) + (step === 5 ? 3 : 0);
          const value = bytes.readDoubleLE(Number(row.offset) + 8 * (i < 0 ? line : i));
          return [row.code, year, (line % count) + 1, value].join();
        });
      });
    const text = `LocID,Year,Trajectory,${column}\n${lines.join("\n")}\n`;
    writeFileSync(join(folder, `${file}.csv`), text);
  }
  return folder;
}

/** Every country's past shares of fertility, spread evenly over single ages. bayesPop needs many for its norm. */
function evenShares(table: string): string {
  const [header, ...rows] = table
    .trim()
    .split("\n")
    .map((line) => line.split("\t"));
  const end = header.indexOf(`${LAST_OBSERVED}`) + 1;
  const single = rows.flatMap(([code, name, ages, ...shares]) => {
    const fifths = shares.slice(0, end - 3).map((share) => Number(share) / 5);
    return [0, 1, 2, 3, 4].map((year) => [code, name, Number.parseInt(ages, 10) + year, ...fifths]);
  });
  return [header.slice(0, end), ...single].map((cells) => `${cells.join("\t")}\n`).join("");
}

/** Adds tables by single age from the reference folder, in place of those of the package wpp2024. */
export function withSingleAges(folder: string): string {
  if (!reference) return folder;
  const read = (file: string): string =>
    gunzipSync(readFileSync(resolve(`${reference}`, `data/${file}.txt.gz`))).toString();
  for (const table of ["popF", "popM", "mxF", "mxM"])
    writeFileSync(join(folder, `${table}.txt`), read(`wpp2024-latin-america/${table}`));
  writeFileSync(join(folder, "percentASFR.txt"), evenShares(read("wpp2024-world/percentASFR5")));
  return folder;
}
