/** Times popcast beside its peers. Usage: npm run bench -- [SUITE…] */
import { availableParallelism, cpus } from "node:os";
import { resolve } from "node:path";
import { benchBandwidth } from "./bandwidth.ts";
import { annualData, fiveYearData, reference } from "./data.ts";
import { benchFits, benchFitWorkers } from "./fits.ts";
import { benchBrazil, benchScale } from "./scale.ts";
import { benchSrb } from "./srb.ts";
import { benchTimeSeries } from "./timeseries.ts";
import { benchAnnualWorld, benchWorld } from "./world.ts";

function withReference(suite: (folder: string) => void): () => void {
  return (): void => {
    if (reference) suite(reference);
    else console.error("This suite needs POPCAST_REFERENCE_DIR, so it is left out.");
  };
}

const SUITES: Record<string, () => void | Promise<void>> = {
  fits: (): void => benchFits(fiveYearData(), 5),
  "annual-fits": (): void => benchFits(annualData(), 1),
  "fit-workers": (): void => benchFitWorkers(fiveYearData()),
  world: (): void => benchWorld(fiveYearData()),
  "annual-world": (): void => benchAnnualWorld(annualData()),
  bandwidth: benchBandwidth,
  scale: withReference(benchScale),
  brazil: withReference(benchBrazil),
  srb: withReference((folder) => benchSrb(resolve(folder, "data/srb/pakistan-provinces.csv"))),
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
