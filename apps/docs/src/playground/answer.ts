import {
  type ForecastJob,
  type ForecastRequest,
  nodesOf,
  type PlaceForecast,
  parseAgeGroups,
  planForecast,
  prepareForecastJob,
  RECOMMENDED,
  runForecastJob,
} from "@popcast/forecast";
import { BadInputError } from "@popcast/mcmc-core";
import { type Digest, digest } from "@popcast/report";
import { checkCensus } from "./census.ts";
import { type Answer, emptyAnswer, type Question, type Settings } from "./messages.ts";
import { baselineOutcome, compare, SCENARIO, scenarioOutcome } from "./outcome.ts";
import { type Reading, read } from "./reading.ts";
import { scenarioOf } from "./scenario.ts";

/** `share` is how much of the work is done, from 0 to 1. */
type Progress = (share: number, label: string) => void;

/** Remembers the latest result of some work, so that moving a slider does not repeat it. */
function latest<Result>(): (key: unknown, work: () => Result) => Result {
  let kept: { key: string; result: Result } | undefined;
  return (key: unknown, work: () => Result): Result => {
    if (kept?.key !== JSON.stringify(key)) kept = { key: JSON.stringify(key), result: work() };
    return kept.result;
  };
}
const latestData = latest<Promise<Reading>>();
const latestBaseline = latest<{ job: ForecastJob; baselines: Digest[] }>();

function requestOf({ location, ages, ...settings }: Settings): ForecastRequest {
  return {
    ...RECOMMENDED,
    ...settings,
    locations: location === undefined ? [] : [location],
    ageGroups: ages === undefined ? undefined : parseAgeGroups(ages),
    store: "totals",
  };
}

/** Runs the job of one location, and gives what `keep` makes of each forecast in turn. */
function run<Kept>(
  job: ForecastJob,
  report: Progress,
  keep: (forecast: PlaceForecast) => Kept[],
): Kept[] {
  const places = nodesOf(job.tree).filter(({ wanted }) => wanted).length;
  const steps = 2 + places * (1 + job.scenarios.length);
  const kept: Kept[] = [];
  let done = 1;
  report(done / steps, `Projecting ${job.tree.location.name}`);
  runForecastJob(job, (forecasts) => {
    for (const one of forecasts) {
      report(++done / steps, `Summarising ${one.location.name}`);
      kept.push(...keep(one));
    }
  });
  return kept;
}

async function fillIn(found: Answer, question: Question, report: Progress): Promise<void> {
  const { dataset, ...reading } = await latestData(question.data.id, () => {
    report(0, "Reading and checking the files");
    return read(question.data);
  });
  Object.assign(found, structuredClone(reading));
  if (!dataset) return;

  const { location = found.locations[0]?.name, ...others } = question.settings;
  const settings = { location, ...others };
  const request = requestOf(settings);
  const plan = planForecast(dataset, request);
  const { inputs } = plan.jobs[0].tree;
  found.census = checkCensus(inputs);

  const { job, baselines } = latestBaseline([question.data.id, settings], () => {
    report(0, `Fitting the models of ${inputs.location}`);
    const job = prepareForecastJob(plan.jobs[0]);
    const keep = (one: PlaceForecast): Digest[] => [
      digest(one.location, one.forecast, settings.to),
    ];
    return { job, baselines: run(job, report, keep) };
  });
  const shifted = scenarioOf(question.shifts, inputs);
  if (shifted.changes.length === 0) {
    found.outcome = baselineOutcome(baselines);
    return;
  }
  const both = planForecast(dataset, { ...request, scenarios: { [SCENARIO]: shifted.scenario } });
  // The bar starts again, since the baseline may have come from memory.
  const comparisons = run({ ...job, scenarios: both.jobs[0].scenarios }, report, (one) =>
    one.scenario === undefined ? [] : [compare(one, baselines, settings.to)],
  );
  found.outcome = scenarioOutcome(comparisons, shifted, inputs.location);
}

/** Checks the data and forecasts, as `popcast forecast` does. A failure becomes a problem. */
export async function answer(question: Question, report: Progress): Promise<Answer> {
  const found = emptyAnswer();
  try {
    await fillIn(found, question, report);
  } catch (error) {
    found.problems.push(
      error instanceof BadInputError ? error.message : `popcast failed: ${error}`,
    );
  }
  return found;
}
