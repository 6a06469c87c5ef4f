import {
  type ForecastRow,
  fitOfLocation,
  givenObservations,
  RATE_MODELS,
  type RateModelName,
  type RateSpec,
} from "@popcast/forecast";
import { BadInputError, type Note, summariseDraws } from "@popcast/mcmc-core";
import type { StoredRun } from "@popcast/runs";
import type { Report } from "./content.ts";
import type { Digest } from "./digest.ts";
import { select } from "./figures/fans.ts";
import { parameterCharts } from "./figures/posterior.ts";
import { reportOf } from "./location-summary.ts";
import { parameterTable } from "./sections/convergence.ts";
import { describePopulation } from "./sections/population.ts";
import { describeRates } from "./sections/rates.ts";

function groupBy<Item, Key>(items: readonly Item[], keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)?.push(item);
  }
  return groups;
}

/** One location's part of forecast.csv and of the notes. */
interface Stored {
  readonly name: string;
  readonly rows: readonly ForecastRow[];
  readonly remarks: readonly Note[];
}

function populationReport(run: StoredRun, locations: readonly Stored[]): Report {
  const { settings, results } = run.manifest;
  const recorded = (results as { locations?: Digest["results"][] }).locations ?? [];
  const found = new Map(recorded.map((one) => [one.location, one]));
  const totals = new Map(
    select(run.trajectories(), "population").map((one) => [one.location, one.trajectories]),
  );
  const summaries = locations.map(({ name, rows, remarks }) => {
    const total = totals.get(name);
    if (!total)
      throw new BadInputError(
        `The run stores no total population for ${name}, which a report needs.`,
      );
    const own = found.get(name);
    const { peak, parent, uncertainty_shares: uncertaintyShares } = own ?? {};
    const end = total.start + (total.times - 1) * total.step;
    const to = typeof settings.to === "number" ? settings.to : end;
    const forecast = { location: name, total, peak, uncertaintyShares, observations: [], remarks };
    return {
      location: { name, parent, aggregate: false },
      ...describePopulation(forecast, rows, to, own?.base_population),
    };
  });
  return reportOf(summaries, { title: "Population forecast" });
}

function ratesReport(run: StoredRun, model: RateModelName, locations: readonly Stored[]): Report {
  const pooled = run.fit<RateSpec>();
  const summaries = locations.map(({ name, rows, remarks }) => {
    const own = fitOfLocation(pooled, name);
    const observations = own.spec.series.flatMap(givenObservations);
    const fit = own.spec.series.length > 0 ? own : undefined;
    const forecast = { model, location: name, fit, observations, remarks };
    return { location: { name, aggregate: false }, ...describeRates(forecast, rows) };
  });
  const parameters = summariseDraws(fitOfLocation(pooled).draws);
  return reportOf(summaries, {
    title: `Forecast of ${RATE_MODELS[model].subject}`,
    tables: [parameterTable(parameters)],
    parameters: parameterCharts(pooled.draws, parameters),
  });
}

/** The report on a stored projection, or on a stored fit of fertility, life expectancy or migration. */
export function reportOfRun(run: StoredRun): Report {
  const { command, credits } = run.manifest;
  const isFit = Object.hasOwn(RATE_MODELS, command);
  if (!(isFit || command === "project" || command === "forecast")) {
    throw new BadInputError(
      `A report cannot be made from the files of "popcast ${command}". Open its own report.html.`,
    );
  }
  const notes = groupBy(run.remarks, ({ place }) => place);
  const rows = groupBy(run.forecast(), ({ location }) => location);
  const locations = [...rows].map(([name, rows]) => ({
    name,
    rows,
    remarks: notes.get(name) ?? [],
  }));
  return {
    ...(isFit
      ? ratesReport(run, command as RateModelName, locations)
      : populationReport(run, locations)),
    remarks: run.remarks.filter(({ place }) => place === undefined || !rows.has(place)),
    footer: credits,
  };
}
