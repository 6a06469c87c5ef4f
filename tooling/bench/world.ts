import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { BESIDE_PEER, BY_WORKERS, costCells, peerCells, workerCells } from "./cells.ts";
import { worldFit } from "./fits.ts";
import { type Cost, measure, printTable, readRunTable, scratch } from "./measure.ts";
import { runR } from "./r.ts";

const TIMED_COUNTRIES = 4;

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

/** The world projection: beside bayesPop, on one worker, and at scale. */
export function benchWorld(data: string): void {
  const [tfr, e0] = [worldFit("tfr", data, 5), worldFit("e0", data, 5)];
  const project = ["project", "--data", data, "--tfr", tfr.out, "--e0", e0.out];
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
    `Beside the peer, whose CPU time is scaled up from ${TIMED_COUNTRIES} countries to all`,
    BESIDE_PEER,
    [projectRow],
  );
  printTable("Workers, by wall time", BY_WORKERS, [workerCells(project)]);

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
