import { SMOOTHERS, type Smoother } from "@popcast/data-quality";
import { CHILD_METHODS, type ChildMethod } from "@popcast/forecast";
import { MORTALITY_METHODS, type MortalityMethod } from "@popcast/mortality";
import { InputError } from "@popcast/tables";
import { type Command, Option } from "commander";
import type { Config } from "../../config/read.ts";
import { addDataFlags, type DataFlags } from "../../disk/data-flags.ts";
import { addRunFlags, decimal, type RunFlags, wholeNumber, year } from "../../flags.ts";
import { addE0Flags, type E0Flags } from "../fit/life-expectancy.ts";
import { addRecoveryFlags, type RecoveryFlags } from "../fit/recovery.ts";

export type ForecastCommand = "forecast" | "project";

export interface ProjectFlags extends RunFlags, E0Flags, RecoveryFlags, DataFlags {
  readonly depth: number;
  readonly regions?: "tied" | "pooled";
  readonly preset?: "un" | "calibrated";
  readonly tfr?: string;
  readonly e0?: string;
  readonly migration?: string;
  readonly srb?: string;
  readonly baseYear?: number;
  readonly mortality?: MortalityMethod;
  readonly smooth?: Smoother;
  readonly children?: ChildMethod;
  readonly deterministic?: boolean;
  readonly rates?: "fixed" | "median";
  readonly step?: "1" | "5";
  readonly ages?: string;
  readonly shapes?: string;
  readonly uncertainty?: string;
  readonly exposure?: "arithmetic" | "geometric";
  readonly gzip?: boolean;
  readonly summariesOnly?: boolean;
  /** In gigabytes. */
  readonly memory?: number;
}

export function addProjectFlags(command: Command, name: ForecastCommand): Command {
  const byDefault = (forecast: string, project: string): string =>
    `(default: ${name === "forecast" ? forecast : project})`;
  const onePath = (flags: string, description: string, choices: string[]): Option =>
    new Option(flags, `with --deterministic: ${description}`).choices(choices);
  command
    .addOption(
      new Option("--step <years>", `years in a step ${byDefault("1", "5")}`).choices(["1", "5"]),
    )
    .option(
      "--ages <groups>",
      "the age groups to report: single, or a list such as 5-9,10-16,18+ (default: five-year groups)",
    )
    .option(
      "--uncertainty <errors>",
      `errors beyond the UN's models: none, all, or a list of base, rates and regions ${byDefault("all", "none")}`,
    )
    .option("--shapes <file>", "GeoJSON or TopoJSON of the places, for maps in the report")
    .option("--depth <n>", "add this many levels of regions", wholeNumber(0, 10), 0)
    .addOption(
      new Option(
        "--regions <model>",
        "forecast a region's rates from its parent's (tied), or like a country's (pooled) (default: tied)",
      ).choices(["tied", "pooled"]),
    )
    .addOption(
      new Option(
        "--preset <name>",
        "the built-in models of fertility and life expectancy (default: un)",
      ).choices(["un", "calibrated"]),
    )
    .option("--tfr <run>", "a run of `popcast tfr` (default: the built-in fit to all countries)")
    .option("--e0 <run>", "a run of `popcast e0` (default: the built-in fit to all countries)")
    .option(
      "--migration <run>",
      `a run of \`popcast migration\`, \`probabilistic\`, or \`given\` for the data's own ${byDefault("probabilistic", "given")}`,
    )
    .addOption(
      new Option(
        "--mortality <method>",
        `the age pattern of future death rates ${byDefault("auto", "lee-carter")}`,
      ).choices(MORTALITY_METHODS),
    )
    .option("--srb <run>", "a run of `popcast srb`; adds missing female births")
    .option("--base-year <year>", "the year to start from (default: the latest with ages)", year)
    .addOption(new Option("--smooth <method>", "smooth the census ages first").choices(SMOOTHERS))
    .addOption(
      new Option(
        "--children <method>",
        `what to do if the census's young children disagree with your fertility rate ${byDefault("weighed", "counted")}`,
      ).choices(CHILD_METHODS),
    )
    .option("--deterministic", "one path, with no uncertainty")
    .addOption(
      onePath("--rates <kind>", "hold rates fixed (default), or take the models' medians", [
        "fixed",
        "median",
      ]),
    )
    .addOption(
      onePath("--exposure <mean>", "the mean of a period's women (default: arithmetic)", [
        "arithmetic",
        "geometric",
      ]),
    )
    .option("--gzip", "compress forecast.csv and the scenarios' tables")
    .option("--summaries-only", "leave out trajectories.bin, the largest file")
    .option(
      "--memory <GB>",
      "the most memory to use (default: what the machine has)",
      decimal(0.1, 100_000),
    );
  addE0Flags(command, { fitsWorld: false });
  return addDataFlags(addRunFlags(addRecoveryFlags(command)));
}

/** Whether no fitted model is used. Refuses settings that the chosen kind of projection would ignore. */
export function hasFixedRates(flags: ProjectFlags, config: Config): boolean {
  const isFixed = flags.deterministic === true && flags.rates !== "median";
  const first = (settings: Record<string, unknown>): string | undefined =>
    Object.keys(settings).find((name) => settings[name]);
  if (flags.rates && !flags.deterministic)
    throw new InputError("--rates applies to one path. Add --deterministic, or leave it out.");
  if (flags.deterministic && (flags.uncertainty ?? "none") !== "none")
    throw new InputError(
      "One path has no uncertainty. Leave out --uncertainty or --deterministic.",
    );
  const forFixed = first({
    "--exposure": flags.exposure,
    survivalRatios: config.project?.survivalRatios,
  });
  if (forFixed && !isFixed)
    throw new InputError(
      `${forFixed} applies to a projection with fixed rates. Use it with --deterministic alone.`,
    );
  const forModels = first({
    "--preset": flags.preset,
    "--tfr": flags.tfr,
    "--e0": flags.e0,
    "--hiv": flags.hiv,
    "--return-to-trend": flags.returnToTrend,
    "--migration": flags.migration && flags.migration !== "given",
    "--srb": flags.srb,
    "--recovery": flags.recovery ?? flags.longRunTfr,
  });
  if (forModels && isFixed)
    throw new InputError(
      `${forModels} needs the fitted models. Add --rates median, or leave out --deterministic.`,
    );
  return isFixed;
}
