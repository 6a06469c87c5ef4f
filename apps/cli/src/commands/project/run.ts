import { readFileSync } from "node:fs";
import { deserialize } from "node:v8";
import { jobCost } from "@popcast/forecast";
import { atlasOf, scenarioTable } from "@popcast/report";
import { FORECAST_HEADER, indexWriter } from "@popcast/runs";
import { type RunFolder, withRunFolder } from "../../disk/run/folder.ts";
import { addPart, gzipped } from "../../disk/run/part.ts";
import type { Progress } from "../../terminal/progress.ts";
import { withWorkers } from "../../workers/pool.ts";
import type { Described } from "../../workers/project-tree.ts";
import { finishRun } from "../finish.ts";
import type { ForecastCommand, ProjectFlags } from "./flags.ts";
import { partsOf } from "./jobs.ts";
import { type MemoryPlan, planMemory } from "./memory.ts";
import { type ProjectPlan, planProjection } from "./plan.ts";

/** A job of more periods of places than this gets a thread, so that progress shows and Ctrl-C is heard. */
const LONG_JOB = 1000;

/** Writes the large files, and returns each location's description. */
async function writeForecasts(
  folder: RunFolder,
  { forecast }: ProjectPlan,
  flags: ProjectFlags,
  { workers: count, budget }: MemoryPlan,
  progress: Progress,
): Promise<Described[]> {
  const sink = flags.gzip ? gzipped(folder) : folder;
  const writeIndex = indexWriter(sink, { hasAges: flags.ages !== undefined });
  if (forecast.scenarios.length > 0) {
    for (const file of ["scenarios.csv", "differences.csv"])
      sink.append(file, `scenario,${FORECAST_HEADER}`);
  }
  const scratch = folder.scratch();
  const files: string[] = [];
  await withWorkers(
    count,
    async (workers) => {
      for await (const part of partsOf(forecast, flags, { workers, budget, scratch, progress })) {
        addPart(folder, part.folder);
        for (const index of part.index) writeIndex(index);
        files.push(part.descriptions);
      }
    },
    { isLong: forecast.jobs.some((job) => jobCost(job).periods > LONG_JOB) },
  );
  return files.flatMap((file): Described[] => deserialize(readFileSync(file)));
}

async function finish(
  folder: RunFolder,
  plan: ProjectPlan,
  flags: ProjectFlags,
  described: readonly Described[],
): Promise<void> {
  const [first] = described;
  const locations = described.map(({ summary }) => summary);
  await finishRun(
    folder,
    {
      ...plan,
      title: "Population forecast",
      results: { locations: described.map(({ results }) => results) },
      locations,
      atlas: plan.shapes && atlasOf(plan.shapes, locations),
      tables: [],
      printed:
        first.outcomes.length > 0 ? [scenarioTable(first.results.location, first.outcomes)] : [],
    },
    flags,
  );
}

export async function project(
  command: ForecastCommand,
  queries: string[],
  flags: ProjectFlags,
  progress: Progress,
): Promise<void> {
  const plan = await planProjection(command, queries, flags, progress);
  const memory = planMemory(plan.forecast, flags);
  await withRunFolder({ ...flags, name: plan.name, inputs: plan.inputs }, async (folder) => {
    const described = await writeForecasts(folder, plan, flags, memory, progress);
    progress.clear();
    await finish(folder, plan, flags, described);
  });
}
