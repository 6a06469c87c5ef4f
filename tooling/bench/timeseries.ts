import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { build } from "esbuild";
import { normal, randomStream } from "../../packages/mcmc-core/src/index.ts";
import type { Order } from "../../packages/timeseries/src/index.ts";
import { figure, printTable, scratch } from "./measure.ts";
import { runR, rVersion } from "./r.ts";

type Library = typeof import("../../packages/timeseries/src/index.ts");

/** Of CPU, for each case on each side. */
const SECONDS = 0.5;
/** Zakria's six orders at the length of his series; then one order at growing lengths. */
const CASES: readonly (readonly [Order, number])[] = [
  [[0, 2, 1], 57],
  [[1, 2, 0], 57],
  [[1, 2, 1], 57],
  [[2, 2, 0], 57],
  [[2, 2, 2], 57],
  [[5, 2, 1], 57],
  [[1, 1, 1], 100],
  [[1, 1, 1], 1000],
  [[1, 1, 1], 10_000],
  [[1, 1, 1], 100_000],
];

/** Bundled as a user's program would be: tsx adds a call to every closure, which slows the loops. */
async function loadLibrary(): Promise<Library> {
  const outfile = join(scratch, "timeseries.mjs");
  await build({
    entryPoints: [
      fileURLToPath(new URL("../../packages/timeseries/src/index.ts", import.meta.url)),
    ],
    outfile,
    bundle: true,
    format: "esm",
    conditions: ["@popcast/source"],
  });
  return import(pathToFileURL(outfile).href);
}

/** ARIMA(1,d,1) with φ = 0.5 and θ = 0.3. */
function simulated(length: number, differences: number): number[] {
  const random = randomStream(1, "time series benchmark");
  let [value, shock] = [0, 0];
  const values = Array.from({ length }, () => {
    value = 0.5 * value + 0.3 * shock;
    shock = normal(random);
    value += shock;
    return value;
  });
  for (let pass = 0; pass < differences; pass++) {
    for (let t = 1; t < length; t++) values[t] += values[t - 1];
  }
  return values;
}

function milliseconds(work: () => unknown): number {
  const started = process.cpuUsage();
  for (let fits = 1; ; fits++) {
    work();
    const { user, system } = process.cpuUsage(started);
    if (user + system >= 1e6 * SECONDS) return (user + system) / 1000 / fits;
  }
}

/** ARIMA by exact maximum likelihood, standard errors included, beside R's on the same series. */
export async function benchTimeSeries(): Promise<void> {
  const { fit } = await loadLibrary();
  const cases = CASES.map(([order, length]) => ({ order, values: simulated(length, order[1]) }));
  const timeAll = (): number[] =>
    cases.map(({ order, values }) =>
      milliseconds(() => fit({ values }, { model: "arima", order })),
    );
  // The first round lets the JavaScript compiler finish.
  timeAll();
  const ours = timeAll();
  const file = join(scratch, "series.txt");
  writeFileSync(
    file,
    cases.map(({ order, values }) => `${[...order, ...values].join(" ")}\n`).join(""),
  );
  const version = rVersion("stats");
  const theirs = version === undefined ? [] : runR("timeseries.R", file, SECONDS);
  printTable(
    `CPU for one ARIMA fit once compiled, beside arima of R ${version ?? "(not installed)"}`,
    ["order", "values", "popcast", "for each value", "R", "ratio"],
    cases.map(({ order, values }, i) => [
      `(${order.join(",")})`,
      figure(values.length),
      figure(ours[i], " ms"),
      figure((1000 * ours[i]) / values.length, " µs"),
      figure(theirs[i], " ms"),
      figure(theirs[i] && theirs[i] / ours[i], "×"),
    ]),
  );
}
