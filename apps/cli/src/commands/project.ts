import type { TfrSpec } from "@popcast/fertility";
import { fitOfLocation, forecastInputs } from "@popcast/forecast";
import type { E0Spec } from "@popcast/mortality";
import {
  type Dataset,
  findLocation,
  InputError,
  type Location,
  topLocations,
} from "@popcast/tables";
import type { Command } from "commander";
import { readConfig } from "../config.ts";
import { loadData, SAMPLE } from "../data/load.ts";
import { addRunFlags, type RunFlags, year } from "../flags.ts";
import type { ProjectedLocation } from "../jobs/project-location.ts";
import { WORLD_CREDIT } from "../models.ts";
import { type Progress, withProgress } from "../output/progress.ts";
import { type Convergence, convergenceText } from "../report/convergence.ts";
import { finishRun } from "../run/finish.ts";
import { readFit, type StoredFit } from "../run/fit-files.ts";
import { withRunFolder } from "../run/folder.ts";
import { forecastWriter } from "../run/forecast-files.ts";
import { inOrder, withWorkers } from "../workers/pool.ts";
import { addRecoveryFlags, type RecoveryFlags, recoveryOption } from "./recovery.ts";

interface ProjectFlags extends RunFlags, RecoveryFlags {
  readonly tfr?: string;
  readonly e0?: string;
  readonly baseYear?: number;
  readonly deterministic?: boolean;
}

function chooseLocations(dataset: Dataset, queries: string[], isSample: boolean): Location[] {
  const all = topLocations(dataset, "population");
  if (all.length === 0)
    throw new InputError("The population table has no location to forecast. Add its rows.");
  if (queries.length === 0) return all;
  try {
    return [...new Set(queries.map((query) => findLocation(dataset, query)))];
  } catch (error) {
    if (!(isSample && error instanceof InputError)) throw error;
    throw new InputError(
      `${error.message} The built-in sample holds only Pakistan; add --data wpp2019 for any country.`,
    );
  }
}

function unconvergedWarnings({ manifest }: StoredFit<unknown>): string[] {
  const { convergence } = manifest.results as { convergence: Convergence };
  return convergence.converged ? [] : [`--${manifest.command}: ${convergenceText(convergence)}`];
}

async function project(queries: string[], flags: ProjectFlags, progress: Progress): Promise<void> {
  const { to, trajectories, seed, deterministic = false } = flags;
  const isSample = flags.data === undefined;
  const baseYear = flags.baseYear ?? (isSample ? SAMPLE.baseYear : undefined);
  const { config, inputs: configInputs } = readConfig(flags.config);
  const tfr = flags.tfr === undefined ? undefined : readFit<TfrSpec>(flags.tfr, "tfr");
  const e0 = flags.e0 === undefined ? undefined : readFit<E0Spec>(flags.e0, "e0");
  const fits = [tfr, e0].filter((fit) => fit !== undefined);
  const { dataset, inputs, credits } = await loadData(flags.data, progress);
  const locations = chooseLocations(dataset, queries, isSample);
  // Reading every location first finds bad input before any time is spent.
  const jobs = locations.map((location) => ({
    location,
    inputs: forecastInputs(dataset, location, { baseYear, to }),
    to,
  }));
  const options = { ...config.project, recovery: recoveryOption(flags) };
  const ignored = (["tfr", "e0"] as const).filter(
    (name) => config[name] && flags[name] === undefined,
  );

  await withRunFolder(
    { ...flags, name: locations.length === 1 ? locations[0].name : "project" },
    async (folder) => {
      const done: Omit<ProjectedLocation, "files">[] = [];
      const write = forecastWriter(folder);
      progress.update(0, jobs.length, `Projecting ${locations[0].name}`);
      await withWorkers(Math.min(flags.workers, jobs.length), async (workers) => {
        const projections = inOrder(workers, jobs, (job) => {
          const tfrFit = tfr && fitOfLocation(tfr.fit, job.location.name);
          const e0Fit = e0 && fitOfLocation(e0.fit, job.location.name);
          return workers.run("projectLocation", {
            ...job,
            options: { ...options, trajectories, seed, deterministic, tfrFit, e0Fit },
          });
        });
        for await (const { files, ...kept } of projections) {
          write(files);
          done.push(kept);
          progress.update(done.length, jobs.length, `Projecting ${files.location.name}`);
        }
      });
      progress.clear();
      await finishRun(
        folder,
        {
          command: "project",
          title: "Population forecast",
          settings: {
            locations: queries,
            data: flags.data ?? null,
            base_year: baseYear ?? null,
            to,
            trajectories,
            seed,
            deterministic,
            tfr: flags.tfr ?? null,
            e0: flags.e0 ?? null,
            options,
          },
          inputs: [...inputs, ...configInputs, ...fits.map(({ input }) => input)],
          credits: [
            ...new Set([
              ...credits,
              ...fits.flatMap(({ manifest }) => manifest.credits),
              ...(tfr && e0 ? [] : [WORLD_CREDIT]),
            ]),
          ],
          results: { locations: done.map(({ results }) => results) },
          locations: done.map(({ summary }) => summary),
          tables: [],
          assumptions: [],
          warnings: [
            ...fits.flatMap(unconvergedWarnings),
            ...ignored.map(
              (name) =>
                `The "${name}" settings of --config apply to "popcast ${name}". Run that, and give its folder to --${name}.`,
            ),
          ],
        },
        flags,
      );
    },
  );
}

export function addProjectCommand(program: Command): void {
  const command = program
    .command("project")
    .description("forecast population by age and sex; with no --data, for the Pakistan sample")
    .argument("[location...]", "names or codes (default: every top-level location)")
    .option("--tfr <run>", "a run of `popcast tfr` (default: the shipped world posterior)")
    .option("--e0 <run>", "a run of `popcast e0` (default: the shipped world posterior)")
    .option("--base-year <year>", "the year to start from (default: the latest with ages)", year)
    .option("--deterministic", "one path, on the median rates");
  addRunFlags(addRecoveryFlags(command)).action((queries: string[], flags: ProjectFlags) =>
    withProgress(flags.quiet, (progress) => project(queries, flags, progress)),
  );
}
