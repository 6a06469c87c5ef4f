import { rmSync } from "node:fs";
import { BESIDE_PEER, BY_WORKERS, costCells, peerCells, workerCells } from "./cells.ts";
import { worldFit } from "./fits.ts";
import { type Cost, measure, printTable, readRunTable } from "./measure.ts";
import { peerInputs, withSingleAges } from "./peer-inputs.ts";
import { runR } from "./r.ts";

/** How much of bayesPop's work is timed: countries in five-year steps, and trajectories in annual ones. */
const TIMED = { "five-year": 4, "lee-carter": 600, blend: 40 };

function projection(data: string, step: 1 | 5): (string | number)[] {
  const [tfr, e0] = [worldFit("tfr", data, step), worldFit("e0", data, step)];
  return ["project", "--data", data, "--step", step, "--tfr", tfr.out, "--e0", e0.out];
}

/** A run's cost and its countries' codes. Its files are removed. */
function ofWorld(...args: (string | number)[]): { cost: Cost; codes: string[] } {
  const cost = measure(...args);
  const codes = [...new Set(readRunTable(cost, "trajectories.csv").map(({ code }) => code))];
  rmSync(cost.out, { recursive: true });
  return { cost, codes };
}

function besidePeer(
  job: keyof typeof TIMED,
  { cost, codes }: ReturnType<typeof ofWorld>,
  inputs: () => string,
): string[] {
  const seconds = (): number => codes.length * runR("world.R", job, TIMED[job], inputs())[0];
  return [
    `${job}, ${codes.length} countries`,
    ...costCells(cost),
    ...peerCells("bayesPop", cost.cpuSeconds, seconds),
  ];
}

/** The five-year projection of the world from given fits: beside bayesPop, and on one worker. */
export function benchWorld(data: string): void {
  const project = projection(data, 5);
  const world = ofWorld(...project);
  const some = world.codes.filter((_, i) => i % 10 === 5).slice(0, TIMED["five-year"] + 1);
  printTable(
    `\`project\` beside the peer, whose CPU time is scaled up from ${TIMED["five-year"]} countries`,
    BESIDE_PEER,
    [besidePeer("five-year", world, () => peerInputs(measure(...project, ...some)))],
  );
  printTable("Workers, by wall time", BY_WORKERS, [workerCells(project)]);
}

/** The annual projection of the world from given fits, with each age pattern of mortality. */
export function benchAnnualWorld(data: string): void {
  const project = projection(data, 1);
  const inputs = (): string => withSingleAges(peerInputs(measure(...project, "Brazil")));
  printTable(
    "`project --step 1` beside the peer, whose CPU time is scaled up from a few trajectories of Brazil",
    BESIDE_PEER,
    (["lee-carter", "blend"] as const).map((method) =>
      besidePeer(method, ofWorld(...project, "--mortality", method), inputs),
    ),
  );
}
