import { readFileSync } from "node:fs";
import { join } from "node:path";
import { BESIDE_PEER, BY_WORKERS, costCells, peerCells, workerCells } from "./cells.ts";
import { type Cost, figure, measure, printTable } from "./measure.ts";
import { runR } from "./r.ts";

type Model = "tfr" | "e0";
type Step = 1 | 5;

/** An R package, how many of its iterations are timed, and how many make a whole fit. */
interface Peer {
  readonly name: string;
  readonly timed: number;
  readonly iterations: number;
}

/** Five-year fits count three chains of 70,000, as in Adil (2017); annual ones, the defaults. */
const PEERS: Record<Step, Record<Model, Peer>> = {
  5: {
    tfr: { name: "bayesTFR", timed: 100, iterations: 210_000 },
    e0: { name: "bayesLife", timed: 200, iterations: 210_000 },
  },
  1: {
    tfr: { name: "bayesTFR", timed: 20, iterations: 186_000 },
    e0: { name: "bayesLife", timed: 50, iterations: 480_000 },
  },
};
const MODELS: readonly Model[] = ["tfr", "e0"];
/** The annual fits take a minute each, so they run once. */
const SEEDS: Record<Step, readonly number[]> = { 5: [1, 2, 3], 1: [1] };

const made = new Map<string, Cost>();

function command(model: Model, data: string, step: Step, seed: number): (string | number)[] {
  return [model, "--data", data, "--step", step, "--seed", seed];
}

/** A converged fit of the world, with its cost. Suites that ask for the same one share it. */
export function worldFit(model: Model, data: string, step: Step, seed = 1): Cost {
  const args = command(model, data, step, seed);
  const fit = made.get(args.join()) ?? measure(...args);
  made.set(args.join(), fit);
  return fit;
}

function leastEffectiveSize(fit: Cost): number {
  const { convergence } = JSON.parse(readFileSync(join(fit.out, "run.json"), "utf8")).results;
  if (!convergence.converged) throw new Error(`A fit did not converge: ${convergence.unconverged}`);
  return convergence.min_ess_bulk;
}

/** The world fits in one step: beside the R packages, and how fast they mix. */
export function benchFits(data: string, step: Step): void {
  const jobs = MODELS.map((model) => {
    const fits = SEEDS[step].map((seed) => worldFit(model, data, step, seed));
    const middle = fits.toSorted((a, b) => a.cpuSeconds - b.cpuSeconds)[fits.length >> 1];
    return { name: `\`${model} --step ${step}\``, peer: PEERS[step][model], fits, middle };
  });
  printTable(
    "The middle seed's fit beside its peer, whose CPU time is scaled up from a few iterations",
    [...BESIDE_PEER, "iterations timed", "scaled to"],
    jobs.map(({ name, peer, middle }) => [
      name,
      ...costCells(middle),
      ...peerCells(
        peer.name,
        middle.cpuSeconds,
        () => peer.iterations * runR("fits.R", peer.name, step, peer.timed)[0],
      ),
      figure(peer.timed),
      figure(peer.iterations),
    ]),
  );
  printTable(
    "Mixing of the slowest world-level parameter",
    [
      "job",
      `CPU with seeds ${SEEDS[step].join(", ")}`,
      "effective draws",
      "per CPU-second, worst seed",
    ],
    jobs.map(({ name, fits, middle }) => [
      name,
      fits.map((fit) => figure(fit.cpuSeconds, " s")).join(", "),
      figure(leastEffectiveSize(middle)),
      figure(Math.min(...fits.map((fit) => leastEffectiveSize(fit) / fit.cpuSeconds))),
    ]),
  );
}

/** What a second worker gains in the five-year fits. */
export function benchFitWorkers(data: string): void {
  printTable(
    "Workers, by wall time",
    BY_WORKERS,
    MODELS.map((model) => workerCells(command(model, data, 5, 1))),
  );
}
