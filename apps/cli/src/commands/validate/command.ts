import { TFR_PRESETS } from "@popcast/fertility";
import { E0_PRESETS, MORTALITY_METHODS, type MortalityMethod } from "@popcast/mortality";
import type { BacktestSubject } from "@popcast/validation";
import { type Command, Option } from "commander";
import { addDataFlags } from "../../disk/data-flags.ts";
import { addResumeFlag, addRunFlags, addStepFlag, wholeNumber, year } from "../../flags.ts";
import { withProgress } from "../../terminal/progress.ts";
import type { FitFlags } from "../fit/command.ts";
import { addE0Flags } from "../fit/life-expectancy.ts";
import { addRecoveryFlags } from "../fit/recovery.ts";
import { addValidateSrb } from "../srb/validate-command.ts";
import { addValidateRegions } from "./regions-command.ts";

export interface ValidateFlags extends FitFlags {
  readonly outcomes?: string;
  readonly outcomesDate?: "mid-year" | "december";
  /** The command whose forecast is scored as it stands, with no refit. */
  readonly as?: "forecast" | "project";
  readonly uncertainty?: string;
  readonly migration?: "probabilistic" | "given";
  readonly mortality?: MortalityMethod;
}

const SUBJECTS: Record<BacktestSubject, { words: string; presets: readonly string[] }> = {
  tfr: { words: "total fertility", presets: TFR_PRESETS },
  e0: { words: "life expectancy", presets: E0_PRESETS },
  migration: { words: "net migration", presets: [] },
  population: { words: "population", presets: [...new Set([...TFR_PRESETS, ...E0_PRESETS])] },
};

const HELP = `
Without --outcomes, --data needs figures on both sides of --until, in
the tables that "popcast project" reads.
scores.csv has indicator, model, horizon, n, mae, rmse, crps, above_median, coverage80,
coverage95, below95 and above95, for popcast and the baselines no_change, drift and arima.`;

function addPopulationFlags(command: Command): void {
  const refitting = ["poolData", "chains", "iterations", "resume"];
  command
    .addOption(
      new Option(
        "--as <command>",
        "fit nothing afresh: score the forecast of this command, with its defaults",
      )
        .choices(["forecast", "project"])
        .conflicts(refitting),
    )
    .addOption(
      new Option("--outcomes-date <date>", "as --stock-date, for --outcomes").choices([
        "mid-year",
        "december",
      ]),
    )
    .option(
      "--uncertainty <errors>",
      "errors beyond the UN's models: none, all, or a list of base and rates (default: none)",
    )
    .addOption(
      new Option(
        "--migration <kind>",
        "forecast by its model, or the data's own (default: probabilistic)",
      ).choices(["probabilistic", "given"]),
    )
    .addOption(
      new Option(
        "--mortality <method>",
        "the age pattern of death rates (default: lee-carter)",
      ).choices(MORTALITY_METHODS),
    );
}

function addBacktest(validate: Command, subject: BacktestSubject): void {
  const { words, presets } = SUBJECTS[subject];
  const command = validate
    .command(subject)
    .description(`forecast ${words} from an earlier year, and score it beside simple baselines`)
    .argument("[location...]", "names or codes to score (default: the whole pool)")
    .option("--until <year>", "fit to the data up to this year, and score the rest", year)
    .option("--outcomes <file|folder>", "score against a later revision or census instead")
    .option("--pool <locations>", "the locations to fit: a UN area or subregion, or a list")
    .option("--pool-data <folder>", "a second data set, or wpp2019, in which to look up --pool")
    .option("--base-year <year>", "count periods from this year, at or before --until", year)
    .option("--chains <n>", "Markov chains in each fit", wholeNumber(1, 64), 4)
    .option(
      "--iterations <n>",
      "iterations a chain (default: until converged)",
      wholeNumber(2, 10_000_000),
    );
  if (presets.length > 0)
    command.addOption(new Option("--preset <name>", "the model (default: un)").choices(presets));
  if (subject === "population") addPopulationFlags(command);
  if (subject === "tfr" || subject === "population") addRecoveryFlags(command);
  if (subject === "e0" || subject === "population") addE0Flags(command, { fitsWorld: true });
  addDataFlags(addResumeFlag(addRunFlags(addStepFlag(command))))
    .addHelpText(
      "after",
      `${HELP}\n\nExample: popcast validate ${subject} --data wpp2019 --until 1990`,
    )
    .action(async (queries: string[], given: ValidateFlags): Promise<void> => {
      // The UN's tables go on with projections, and a year that has not come is no outcome.
      const endsToday =
        given.outcomes !== undefined && command.getOptionValueSource("to") === "default";
      const flags = endsToday ? { ...given, to: new Date().getFullYear() } : given;
      const { runValidate } = await import("./run.ts");
      await withProgress(flags.quiet, (progress) => runValidate(subject, queries, flags, progress));
    });
}

export function addValidateCommand(program: Command): void {
  const validate = program
    .command("validate")
    .description("refit without the latest data, and score against what followed");
  for (const subject of Object.keys(SUBJECTS) as BacktestSubject[]) addBacktest(validate, subject);
  addValidateRegions(validate);
  addValidateSrb(validate);
}
