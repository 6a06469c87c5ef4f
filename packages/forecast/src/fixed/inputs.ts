import {
  type Dataset,
  findLocation,
  InputError,
  type Location,
  type LocationInputs,
  locationInputs,
} from "@popcast/tables";
import type { ForecastYears } from "../inputs.ts";
import { DEFAULT_TO, STEP } from "../options.ts";
import { closedAt } from "./open-age.ts";
import type { FixedOptions } from "./options.ts";
import { inSingleYears } from "./single-years.ts";

/** Data that fail only in single years have wider age groups. */
function unlessGrouped(read: () => LocationInputs): LocationInputs | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/**
 * The inputs of `forecastFixed` in steps of 1 or 5 years (the default). For single years it keeps
 * the single ages that the data have, and graduates the rest.
 */
export function fixedInputs(
  dataset: Dataset,
  location: Location | string,
  { baseYear, to = DEFAULT_TO, step = STEP }: ForecastYears & Pick<FixedOptions, "step"> = {},
): LocationInputs {
  const found = typeof location === "string" ? findLocation(dataset, location) : location;
  const read = (data: Dataset, years: number): LocationInputs =>
    locationInputs(data, found, { baseYear, to, step: years, carryForward: true });
  if (step !== 1) return read(dataset, step);
  const annual = unlessGrouped(() => read(dataset, 1));
  if (annual) return annual;
  const grouped = read(dataset, STEP);
  const { population } = dataset.sources;
  const census = unlessGrouped(() => read({ ...dataset, sources: { population } }, 1));
  const openAge = Math.max(...grouped.population.ages);
  const counted =
    census && !grouped.earlierCensus ? closedAt(census, openAge).population : undefined;
  const single = inSingleYears(grouped, counted);
  return {
    ...single,
    periods: Math.ceil(to - single.baseYear),
    notes: single.notes.filter(
      (note) => !(counted && note.includes("population's ages were added")),
    ),
  };
}
