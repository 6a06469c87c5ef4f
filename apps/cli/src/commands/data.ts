import { Argument, type Command } from "commander";
import { fetchDataset } from "../data/fetch.ts";
import { WPP2019 } from "../data/wpp2019.ts";
import { withProgress } from "../output/progress.ts";

export function addDataCommand(program: Command): void {
  program
    .command("data")
    .description("get input data")
    .command("fetch")
    .description("download and verify a published data set, and print its folder")
    .addArgument(new Argument("<name>", "the data set").choices([WPP2019.name]))
    .option("--quiet", "print only the folder")
    .action(async (name: string, { quiet }: { quiet?: boolean }): Promise<void> => {
      const folder = await withProgress(quiet, (progress) => fetchDataset(WPP2019, progress));
      if (!quiet) console.error(`Verified: ${WPP2019.credit}. Use it with --data ${name}.`);
      console.log(folder);
    });
}
