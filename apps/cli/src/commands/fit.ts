import { fitOfLocation, STEP } from "@popcast/forecast";
import { planRun } from "@popcast/mcmc-core";
import {
  type Dataset,
  findLocation,
  findPool,
  InputError,
  type Location,
  periodGrid,
  topLocations,
} from "@popcast/tables";
import { type Command, Option } from "commander";
import { readConfig } from "../config.ts";
import { loadData } from "../data/load.ts";
import { addRunFlags, type RunFlags, wholeNumber, year } from "../flags.ts";
import { periodsToReach } from "../jobs/forecast-rates.ts";
import { MODELS, type ModelName, type Series } from "../models.ts";
import { listSome } from "../output/notes.ts";
import { type Progress, withProgress } from "../output/progress.ts";
import { convergenceOf, convergenceText, parameterTable } from "../report/convergence.ts";
import { finishRun, type LocationSummary } from "../run/finish.ts";
import { writeFit, writeParameters } from "../run/fit-files.ts";
import { withRunFolder } from "../run/folder.ts";
import { forecastWriter } from "../run/forecast-files.ts";
import { diagnose, runChains } from "../workers/chains.ts";
import { inOrder, withWorkers } from "../workers/pool.ts";
import { addRecoveryFlags, type RecoveryFlags, recoveryOption } from "./recovery.ts";
import { addResidualFlags, type ResidualFlags, runResidual } from "./residual.ts";

interface FitFlags extends RunFlags, RecoveryFlags, ResidualFlags {
  readonly pool?: string;
  readonly until?: number;
  readonly baseYear?: number;
  readonly preset?: string;
  readonly chains: number;
  readonly iterations?: number;
}

interface Member {
  readonly location: Location;
  readonly series: Series;
}

/** The locations to fit together, and those to forecast. */
function chooseMembers(
  name: ModelName,
  dataset: Dataset,
  queries: string[],
  flags: FitFlags,
): { pool: Member[]; targets: Member[]; warnings: string[]; baseYear: number } {
  const {
    subject,
    series: seriesOf,
    fewestInPool = 1,
    remedy = `Add rows to the ${name} table.`,
  } = MODELS[name];
  const { until } = flags;
  const grid = periodGrid(dataset, { baseYear: flags.baseYear, step: STEP });
  const lacking = (locations: Location[]): string =>
    `There is no ${subject}${until ? ` up to ${until}` : ""} for ${
      listSome(
        locations.map((one) => one.name),
        5,
      ) || "any location"
    }`;
  const read = (locations: Location[]): { members: Member[]; empty: Location[] } => {
    const all = locations.map((location) => ({
      location,
      series: seriesOf(dataset, location, grid, { until }),
    }));
    return {
      members: all.filter((member): member is Member => member.series !== undefined),
      empty: all.filter(({ series }) => !series).map(({ location }) => location),
    };
  };
  const everywhere = topLocations(dataset, name);
  const pool = read(flags.pool === undefined ? everywhere : findPool(dataset, flags.pool));
  const named = read([...new Set(queries.map((query) => findLocation(dataset, query)))]);
  if (pool.members.length === 0) throw new InputError(`${lacking(pool.empty)}. ${remedy}`);
  if (named.empty.length > 0) throw new InputError(`${lacking(named.empty)}. ${remedy}`);
  const warnings =
    pool.empty.length > 0 ? [`${lacking(pool.empty)}, so the pool goes without.`] : [];
  if (pool.members.length < fewestInPool) {
    warnings.push(
      `The pool has fewer than ${fewestInPool} locations, so vague priors widen the intervals. Add locations, or use "popcast project", which can borrow from the whole world.`,
    );
  }
  return {
    pool: pool.members,
    targets: queries.length > 0 ? named.members : pool.members,
    warnings,
    baseYear: grid.baseYear,
  };
}

async function fit(
  name: ModelName,
  queries: string[],
  flags: FitFlags,
  progress: Progress,
): Promise<void> {
  const { model, subject } = MODELS[name];
  const { to, trajectories, seed, chains, iterations, preset } = flags;
  if (flags.data === undefined) {
    throw new InputError(
      `"popcast ${name}" fits many locations together and needs --data: a folder, or wpp2019. "popcast project" can forecast one alone.`,
    );
  }
  const { config, inputs: configInputs } = readConfig(flags.config);
  const { dataset, inputs, credits } = await loadData(flags.data, progress);
  const { pool, targets, warnings, baseYear } = chooseMembers(name, dataset, queries, flags);
  for (const { series } of targets) periodsToReach(series, to);
  const recovery = recoveryOption(flags);
  const options = { ...config[name], ...(preset && { preset }), ...(recovery && { recovery }) };
  const spec = model.specify(
    pool.map(({ series }) => series),
    options,
  );
  const sampler = model.sampler(spec);
  const plan = planRun(sampler, { purpose: name, seed, chains, iterations });

  await withRunFolder({ ...flags, name }, async (folder) => {
    const locations: LocationSummary[] = [];
    const { summaries, convergence } = await withWorkers(
      Math.min(flags.workers, chains),
      async (workers) => {
        const sampled = await runChains({ model: name, spec, sampler, plan }, workers, progress);
        const fit = { spec, draws: sampled.draws };
        const summaries = await diagnose(fit.draws, workers, progress);
        writeFit(folder, fit);
        writeParameters(folder, summaries);
        const write = forecastWriter(folder);
        const forecasts = inOrder(workers, targets, (target) =>
          workers.run("forecastRates", {
            model: name,
            fit: fitOfLocation(fit, target.location.name),
            ...target,
            to,
            trajectories,
            seed,
          }),
        );
        for await (const { files, summary } of forecasts) {
          write(files);
          locations.push(summary);
          progress.update(locations.length, targets.length, `Forecasting ${summary.location.name}`);
        }
        return { summaries, convergence: convergenceOf(summaries, chains, sampled.iterations) };
      },
    );
    progress.clear();
    const verdict = convergenceText(convergence);
    await finishRun(
      folder,
      {
        command: name,
        title: `Forecast of ${subject}`,
        settings: {
          locations: queries,
          data: flags.data,
          pool: flags.pool ?? null,
          until: flags.until ?? null,
          base_year: baseYear,
          to,
          trajectories,
          seed,
          chains,
          iterations: iterations ?? null,
          warmup: plan.warmup,
          thin: plan.thin,
          max_iterations: plan.maxIterations,
          options,
        },
        inputs: [...inputs, ...configInputs],
        credits,
        results: { convergence },
        locations,
        tables: [parameterTable(summaries)],
        assumptions: [],
        warnings: convergence.converged ? warnings : [verdict, ...warnings],
        status: convergence.converged ? verdict : undefined,
      },
      flags,
    );
  });
}

export function addFitCommands(program: Command): void {
  for (const name of Object.keys(MODELS) as ModelName[]) {
    const { subject, presets } = MODELS[name];
    const command = program
      .command(name)
      .description(`fit the hierarchical model of ${subject}, and forecast`)
      .argument("[location...]", "names or codes to forecast (default: the whole pool)")
      .option("--pool <locations>", "a UN area or subregion, or a list with commas (default: all)")
      .option("--until <year>", "ignore later data", year)
      .option(
        "--base-year <year>",
        "count periods from this year (default: the latest with ages)",
        year,
      )
      .option("--chains <n>", "Markov chains", wholeNumber(1, 64), 4)
      .option(
        "--iterations <n>",
        "iterations a chain, warm-up included (default: until converged)",
        wholeNumber(2, 10_000_000),
      );
    if (presets.length > 0)
      command.addOption(new Option("--preset <name>", "the priors (default: un)").choices(presets));
    if (name === "tfr") addRecoveryFlags(command);
    if (name === "migration") addResidualFlags(command);
    addRunFlags(command).action((queries: string[], flags: FitFlags) =>
      flags.residual || flags.method
        ? runResidual(queries, flags)
        : withProgress(flags.quiet, (progress) => fit(name, queries, flags, progress)),
    );
  }
}
