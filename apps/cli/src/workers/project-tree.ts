import { writeFileSync } from "node:fs";
import { serialize } from "node:v8";
import {
  type ForecastJob,
  type JobResult,
  jobCost,
  type PlaceForecast,
  runForecastJob,
} from "@popcast/forecast";
import {
  type Digest,
  digest,
  digestScenario,
  type ScenarioOutcome,
  withScenarios,
} from "@popcast/report";
import { appendForecast, type StoredIndex } from "@popcast/runs";
import { gzipped, startPart } from "../disk/run/part.ts";
import { collectGarbage } from "./garbage.ts";
import { withShelf } from "./shelf.ts";

/** After a job that took more memory than this, a worker frees it at once. */
const LARGE_JOB = 200e6;

/** How forecasts are written. */
export interface Writing {
  /** The part's folder. */
  readonly folder: string;
  readonly to: number;
  readonly gzip?: boolean;
  readonly summariesOnly?: boolean;
}

/** What the report and run.json need of one location. */
export interface Described extends Pick<Digest, "summary" | "results"> {
  readonly outcomes: readonly ScenarioOutcome[];
}

/** Forecasts that have been written. Their descriptions wait in a file until the workers have freed their memory. */
export interface Part {
  readonly folder: string;
  readonly index: readonly StoredIndex[];
  readonly descriptions: string;
}

/** Each location's digest, as soon as it is complete. Scenarios come after all the baselines, which must wait for them. */
function* digestsOf(
  forecasts: Iterable<PlaceForecast>,
  to: number,
  hasScenarios: boolean,
): Generator<Digest> {
  const waiting = new Map<string, Digest>();
  for (const { location, scenario, forecast } of forecasts) {
    const baseline = waiting.get(location.name);
    if (scenario !== undefined)
      baseline?.scenarios.push(digestScenario(scenario, forecast, baseline, to));
    else if (hasScenarios) waiting.set(location.name, digest(location, forecast, to));
    else yield digest(location, forecast, to);
  }
  yield* waiting.values();
}

/** Writes forecasts as a part of a run. */
export function writePart(
  forecasts: Iterable<PlaceForecast>,
  { folder, to, gzip, summariesOnly }: Writing,
  hasScenarios: boolean,
): Part {
  const sink = gzip ? gzipped(startPart(folder)) : startPart(folder);
  const index: StoredIndex[] = [];
  const described: Described[] = [];
  for (const { files, summary, results, scenarios } of digestsOf(forecasts, to, hasScenarios)) {
    index.push(appendForecast(sink, summariesOnly ? { ...files, stored: [] } : files));
    for (const { csv, differences } of scenarios) {
      sink.append("scenarios.csv", csv);
      sink.append("differences.csv", differences);
    }
    const outcomes = scenarios.map(({ outcome }) => outcome);
    const place = withScenarios(summary.place, summary.headline, outcomes);
    described.push({ summary: { ...summary, place }, results, outcomes });
  }
  const descriptions = `${folder}.described`;
  writeFileSync(descriptions, serialize(described));
  return { folder, index, descriptions };
}

/** A worker's task. `progress` is shared with the main thread, and counts the periods of places done. */
export interface TreeTask {
  readonly job: ForecastJob;
  readonly writing: Writing;
  readonly progress: Int32Array;
}

/** Forecasts and writes one top-level location with its regions and scenarios, or a part of them. */
export function projectTree({ job, writing, progress }: TreeTask): JobResult<Part> {
  const result = withShelf(`${writing.folder}.shelf`, (shelf) =>
    runForecastJob(job, (forecasts) => writePart(forecasts, writing, job.scenarios.length > 0), {
      shelf,
      advanced: (periods: number): void => void Atomics.add(progress, 0, periods),
      beforeLargeFamily: collectGarbage,
    }),
  );
  if (jobCost(job).memory > LARGE_JOB) collectGarbage();
  return result;
}
