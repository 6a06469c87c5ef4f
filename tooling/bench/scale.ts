import {
  cpSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { join, resolve } from "node:path";
import { sum } from "@popcast/mcmc-core";
import { costCells } from "./cells.ts";
import { annualData } from "./data.ts";
import { figure, measure, printTable, readRunTable, scratch } from "./measure.ts";

const BASE_YEAR = 2020;
const YEARS = 30;
const BRAZIL = "76";
const COLUMNS = [
  "run",
  "places",
  "CPU",
  "wall",
  "peak memory",
  "files",
  "CPU for a place and year",
];

/** Brazil's municipalities, with the UN's national rates up to their last count. */
function brazil(reference: string): string {
  const folder = join(scratch, "brazil");
  mkdirSync(folder, { recursive: true });
  for (const file of ["locations.csv", "population.csv.gz"])
    cpSync(resolve(reference, "data/brazil", file), join(folder, file));
  const series = (file: string, labels: string, unit = 1): string[] => {
    const lines = readFileSync(resolve(reference, `data/wpp2024/${file}.txt`), "utf8").split("\n");
    const [years, ...rows] = lines.map((line) => line.split("\t"));
    const row = rows.find(([code]) => code === BRAZIL) ?? [];
    return years.flatMap((year, i) =>
      Number(year) <= BASE_YEAR && Number.isFinite(Number(row[i]))
        ? [`Brazil,${labels}${year},${unit * Number(row[i])}`]
        : [],
    );
  };
  const tables = {
    tfr: ["location,year,tfr", ...series("tfr", "")],
    e0: ["location,sex,year,e0", ...series("e0F", "female,"), ...series("e0M", "male,")],
    migration: ["location,year,migrants", ...series("migration", "", 1000)],
  };
  for (const [name, rows] of Object.entries(tables))
    writeFileSync(join(folder, `${name}.csv`), `${rows.join("\n")}\n`);
  return folder;
}

function row(name: string, ...args: (string | number)[]): string[] {
  const cost = measure("forecast", ...args);
  const totals = readRunTable(cost, "trajectories.csv").filter(
    ({ indicator }) => indicator === "births",
  );
  const years = sum(totals.map(({ times }) => Number(times)));
  const bytes = sum(readdirSync(cost.out).map((file) => statSync(join(cost.out, file)).size));
  rmSync(cost.out, { recursive: true });
  return [
    name,
    figure(totals.length),
    ...costCells(cost),
    figure(bytes / 1e6, " MB"),
    figure((1000 * cost.cpuSeconds) / years, " ms"),
  ];
}

/** `forecast` with its defaults, from one country to a state's municipalities. */
export function benchScale(reference: string): void {
  const state = (name: string): string[] =>
    row(name, name, "--data", brazil(reference), "--depth", 1, "--to", BASE_YEAR + YEARS);
  const districts = resolve(reference, "data/pakistan-2023");
  const countries = ["Nigeria", "Brazil", "Germany", "India", "Qatar", "Lesotho", "Japan", "Peru"];
  printTable("`forecast`", COLUMNS, [
    row("The sample, to 2100"),
    row("Nigeria, to 2100", "Nigeria", "--data", annualData()),
    row("Eight countries, to 2100", ...countries, "--data", annualData()),
    row("Pakistan's districts, to 2035", "--data", districts, "--depth", 2, "--to", 2035),
    state("Mato Grosso do Sul"),
    state("Minas Gerais"),
  ]);
}

/** `forecast` on every municipality of Brazil. */
export function benchBrazil(reference: string): void {
  printTable("`forecast`", COLUMNS, [
    row("Brazil", "--data", brazil(reference), "--depth", 2, "--to", BASE_YEAR + YEARS),
  ]);
}
