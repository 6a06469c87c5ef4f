import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type Cost, figure, measure, printTable, readRunTable, scratch } from "./measure.ts";
import { runR, rVersion } from "./r.ts";

/** Three chains of 70,000, as in Adil (2017). */
const PEER_ITERATIONS = 210_000;
const TIMED_ITERATIONS = 200;
const TIMED_COUNTRIES = 4;
const SEEDS = [1, 2, 3];
const PEERS = { tfr: "bayesTFR", e0: "bayesLife" };

function leastEffectiveSize(fit: Cost): number {
  const { convergence } = JSON.parse(readFileSync(join(fit.out, "run.json"), "utf8")).results;
  if (!convergence.converged) throw new Error(`A fit did not converge: ${convergence.unconverged}`);
  return convergence.min_ess_bulk;
}

/** Writes a few countries' trajectories in the layout that bayesPop reads. */
function writePeerTrajectories(projection: Cost, codes: readonly string[]): void {
  const bytes = readFileSync(join(projection.out, "trajectories.bin"));
  const index = readRunTable(projection, "trajectories.csv").filter(({ code }) =>
    codes.includes(code),
  );
  for (const [file, indicator, sex, column] of [
    ["tfr", "tfr", "both", "TF"],
    ["e0F", "e0", "female", "e0"],
    ["e0M", "e0", "male", "e0"],
  ]) {
    const lines = index
      .filter((row) => row.indicator === indicator && row.sex === sex)
      .flatMap((row) => {
        const count = Number(row.trajectories);
        return Array.from({ length: Number(row.times) * count }, (_, i) => {
          const middle = Number(row.year) + Number(row.step) * Math.floor(i / count) + 3;
          return [
            row.code,
            middle,
            (i % count) + 1,
            bytes.readDoubleLE(Number(row.offset) + 8 * i),
          ].join();
        });
      });
    writeFileSync(
      join(scratch, `${file}.csv`),
      `LocID,Year,Trajectory,${column}\n${lines.join("\n")}\n`,
    );
  }
}

function peerCells(name: string, ours: number, seconds: () => number): string[] {
  const version = rVersion(name);
  const theirs = version === undefined ? undefined : seconds();
  return [
    `${name} ${version ?? "(not installed)"}`,
    figure(theirs, " s"),
    figure(theirs && theirs / ours, "×"),
  ];
}

function costCells({ cpuSeconds, wallSeconds, peakMegabytes }: Cost): string[] {
  return [figure(cpuSeconds, " s"), figure(wallSeconds, " s"), figure(peakMegabytes, " MB")];
}

/** The world fits and the world projection: beside the R packages, on one worker, and at scale. */
export function benchWorld(data: string): void {
  const fits = Object.entries(PEERS).map(([model, peer]) => {
    const costs = SEEDS.map((seed) => ({
      seed,
      ...measure(model, "--data", data, "--seed", seed),
    }));
    const sorted = costs.toSorted((a, b) => a.cpuSeconds - b.cpuSeconds);
    const fit = sorted[1];
    const perIteration = (): number => runR("peers.R", peer, TIMED_ITERATIONS)[0];
    return {
      model,
      fit,
      args: [model, "--data", data, "--seed", fit.seed],
      row: [
        `\`${model}\``,
        ...costCells(fit),
        ...peerCells(peer, fit.cpuSeconds, () => PEER_ITERATIONS * perIteration()),
      ],
      mixing: [
        `\`${model}\``,
        sorted.map((cost) => figure(cost.cpuSeconds, " s")).join(", "),
        figure(leastEffectiveSize(fit)),
        figure(Math.min(...costs.map((cost) => leastEffectiveSize(cost) / cost.cpuSeconds))),
      ],
    };
  });
  const project = [
    "project",
    "--data",
    data,
    ...fits.flatMap(({ model, fit }) => [`--${model}`, fit.out]),
  ];
  const world = measure(...project);
  const codes = [...new Set(readRunTable(world, "trajectories.csv").map(({ code }) => code))];
  const everyTenth = codes.filter((_, i) => i % 10 === 5);
  const projectRow = [
    `\`project\`, ${codes.length} countries`,
    ...costCells(world),
    ...peerCells("bayesPop", world.cpuSeconds, () => {
      writePeerTrajectories(world, everyTenth.slice(0, TIMED_COUNTRIES + 1));
      return codes.length * runR("peers.R", "bayesPop", TIMED_COUNTRIES, scratch)[0];
    }),
  ];
  printTable(
    `Beside the peers, whose CPU time is scaled up from ${TIMED_ITERATIONS} iterations to ${figure(PEER_ITERATIONS)}, or from ${TIMED_COUNTRIES} countries to all`,
    ["job", "CPU", "wall", "peak memory", "peer", "peer's CPU", "ratio"],
    [...fits.map(({ row }) => row), projectRow],
  );
  printTable(
    "Mixing of the slowest world-level parameter",
    [
      "job",
      `CPU with seeds ${SEEDS.join(", ")}, sorted`,
      "effective draws",
      "per CPU-second, worst seed",
    ],
    fits.map(({ mixing }) => mixing),
  );

  const jobs = [...fits.map(({ args }) => args), project];
  printTable(
    "Workers, by wall time",
    ["job", "one", "two", "speed-up"],
    jobs.map((args) => {
      const [one, two] = [1, 2].map(
        (workers) => measure(...args, "--workers", workers).wallSeconds,
      );
      return [`\`${args[0]}\``, figure(one, " s"), figure(two, " s"), figure(one / two, "×")];
    }),
  );

  const large = measure(...project, "--trajectories", 10_000);
  rmSync(large.out, { recursive: true });
  printTable(
    "Scale of `project`",
    ["countries", "trajectories", "CPU", "wall", "peak memory"],
    [
      [
        "1, on the shipped posteriors",
        "1,000",
        ...costCells(measure("project", "Nigeria", "--data", data)),
      ],
      [`${everyTenth.length}`, "1,000", ...costCells(measure(...project, ...everyTenth))],
      [`${codes.length}`, "1,000", ...costCells(world)],
      [`${codes.length}`, "10,000", ...costCells(large)],
    ],
  );
}
