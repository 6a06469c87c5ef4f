/** Times popcast beside its peers. Usage: npm run bench -- [SUITE…] */
import { availableParallelism, cpus } from "node:os";
import { resolve } from "node:path";
import { annualData, fiveYearData, reference } from "./data.ts";
import { benchFits, benchFitWorkers } from "./fits.ts";
import { benchSrb } from "./srb.ts";
import { benchTimeSeries } from "./timeseries.ts";
import { benchWorld } from "./world.ts";

const SUITES: Record<string, () => void | Promise<void>> = {
  fits: (): void => benchFits(fiveYearData(), 5),
  "annual-fits": (): void => benchFits(annualData(), 1),
  "fit-workers": (): void => benchFitWorkers(fiveYearData()),
  world: (): void => benchWorld(fiveYearData()),
  srb(): void {
    if (reference) benchSrb(resolve(reference, "data/srb/pakistan-provinces.csv"));
    else console.error("The srb suite needs POPCAST_REFERENCE_DIR, so it is left out.");
  },
  timeseries: benchTimeSeries,
};

const chosen = process.argv.slice(2);
const unknown = chosen.filter((name) => !(name in SUITES));
if (unknown.length > 0) {
  console.error(
    `There is no suite ${unknown.join(", ")}. Choose from ${Object.keys(SUITES).join(", ")}.`,
  );
  process.exit(2);
}
console.log(
  `Node ${process.versions.node} on ${availableParallelism()} cores of ${cpus()[0]?.model}`,
);
for (const name of chosen.length > 0 ? chosen : Object.keys(SUITES)) await SUITES[name]();
