import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { type Cost, figure, measure, printTable, readRunTable, scratch } from "./measure.ts";
import { runR, rVersion } from "./r.ts";

const MODEL = fileURLToPath(new URL("srb.jags", import.meta.url));
const JAGS_ITERATIONS = 6000;
const SEEDS = [1, 2, 3];
const BIRTHS = 1_000_000;
/** An indicator that takes its rarer value less often than this has no reliable effective size. */
const RAREST = 0.01;

interface Indicator {
  readonly mean: number;
  readonly size: number;
}

function slowest(indicators: readonly Indicator[], uncertainOnly: boolean): number {
  const counted = indicators.filter(
    ({ mean, size }) => size > 0 && (!uncertainOnly || Math.min(mean, 1 - mean) > RAREST),
  );
  return Math.min(...counted.map(({ size }) => size));
}

function indicatorsOf(fit: Cost): Indicator[] {
  return readRunTable(fit, "parameters.csv")
    .filter(({ parameter }) => parameter === "delta")
    .map((row) => ({ mean: Number(row.mean), size: Number(row.ess_bulk) }));
}

function runJags(fit: Cost): { seconds: number; indicators: Indicator[] } | undefined {
  if (!rVersion("rjags") || !rVersion("posterior")) return undefined;
  const [seconds, ...pairs] = runR(
    "srb.R",
    MODEL,
    join(fit.out, "observations.csv"),
    JAGS_ITERATIONS,
  );
  const indicators = pairs.flatMap((mean, i) => (i % 2 ? [] : [{ mean, size: pairs[i + 1] }]));
  return { seconds, indicators };
}

/** Birth histories in 8 regions of 500 clusters each, with sexes from a fixed congruential sequence. */
function writeHistories(): string {
  let state = 1;
  const lines = Array.from({ length: BIRTHS }, (_, i) => {
    state = (state * 48_271) % 2_147_483_647;
    const cluster = i % 4000;
    const born = 1386 - (Math.floor(i / 4000) % 250);
    return `${cluster},${1e6 + cluster},1386,region ${cluster % 8},${born},${state < 1.103e9 ? 1 : 2}`;
  });
  const file = join(scratch, "histories.csv");
  writeFileSync(file, `v021,v005,v008,v024,b3,b4\n${lines.join("\n")}\n`);
  return file;
}

/** The sex ratio model on a file of ratios, beside JAGS, and a million birth histories. */
export function benchSrb(ratios: string): void {
  const fits = SEEDS.map((seed) => measure("srb", ratios, "--seed", seed));
  const jags = runJags(fits[0]);
  const rows = [false, true].map((uncertainOnly) => {
    const rates = fits.map((fit) => slowest(indicatorsOf(fit), uncertainOnly) / fit.cpuSeconds);
    const theirs = jags && slowest(jags.indicators, uncertainOnly) / jags.seconds;
    return [
      uncertainOnly ? "between 1 % and 99 %" : "all that vary",
      rates.map((rate) => figure(rate)).join(", "),
      figure(theirs),
      figure(theirs && rates.toSorted((a, b) => a - b)[1] / theirs, "×"),
    ];
  });
  printTable(
    `Effective draws of the slowest indicator per CPU-second: the whole command, against the sampling alone of 2 JAGS chains of ${figure(JAGS_ITERATIONS)}`,
    ["indicators", `popcast, seeds ${SEEDS.join(", ")}`, "JAGS", "ratio of the median"],
    rows,
  );
  const jobs: [string, Cost][] = [
    ["a converged fit", fits.toSorted((a, b) => a.cpuSeconds - b.cpuSeconds)[1]],
    [`${figure(BIRTHS)} birth histories`, measure("srb", writeHistories())],
  ];
  printTable(
    "Cost of `srb`",
    ["job", "CPU", "wall", "peak memory"],
    jobs.map(([job, { cpuSeconds, wallSeconds, peakMegabytes }]) => [
      job,
      figure(cpuSeconds, " s"),
      figure(wallSeconds, " s"),
      figure(peakMegabytes, " MB"),
    ]),
  );
}
