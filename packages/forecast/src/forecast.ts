import { fixedTrajectories, type Trajectories } from "@popcast/mcmc-core";
import {
  type Peak,
  populationIndicators,
  populationPeak,
  totalPopulation,
} from "@popcast/population";
import type { LocationInputs } from "@popcast/tables";
import { carryForward, type Reconstruction } from "./carry-forward.ts";
import { type Indicator, rateIndicator } from "./indicators.ts";
import { type Observation, observationsOf } from "./observations.ts";
import type { ForecastOptions } from "./options.ts";
import type { Remarks } from "./remarks.ts";
import { simulate } from "./simulate.ts";

/** One location's forecast. */
export interface Forecast {
  readonly location: string;
  /** Both sexes and all ages, from the base year on. */
  readonly total: Trajectories;
  /** Population by age and sex, its flows, the rates behind it and what is derived from it. */
  readonly indicators: readonly Indicator[];
  readonly peak: Peak;
  /** Total population, total fertility and life expectancy as the data give them. */
  readonly observations: readonly Observation[];
  /** Present if the base year's ages were carried forward from an earlier census. */
  readonly reconstruction?: Reconstruction;
  /** Whatever was filled in, averaged or held fixed. Show it with the results. */
  readonly assumptions: readonly string[];
  readonly warnings: readonly string[];
}

/** Forecasts a location's fertility, life expectancy and population from `forecastInputs`. */
export function forecastPopulation(
  inputs: LocationInputs,
  options: ForecastOptions = {},
): Forecast {
  const { location, baseYear, earlierCensus, history, laterTotals } = inputs;
  const remarks: Remarks = { assumptions: [...inputs.notes], warnings: [...inputs.warnings] };
  const carried = earlierCensus && carryForward(inputs, earlierCensus, options, remarks);
  const population = carried?.population ?? inputs.population;
  const { fertility, e0, srb, projection } = simulate({ ...inputs, population }, options, remarks);
  const onlyBefore =
    carried?.assumptions.filter((text) => !remarks.assumptions.includes(text)) ?? [];
  remarks.assumptions.push(...onlyBefore.map((text) => `In carrying the census forward: ${text}`));
  for (const { year } of laterTotals.slice(-1)) {
    remarks.warnings.push(
      `The total of ${year} has no ages, so the forecast starts in ${baseYear} and does not use it. Make ${year} the base year to carry the census forward and scale it to that total.`,
    );
  }
  if (options.deterministic) {
    remarks.assumptions.push(
      "This is one path, on the median fertility and life expectancy. It shows no uncertainty.",
    );
  }
  const total = totalPopulation(projection);
  const totals = [...history, { year: baseYear, population: total.values[0] }, ...laterTotals];
  return {
    location,
    total,
    indicators: [
      ...populationIndicators(projection, options),
      rateIndicator("tfr", "both", fertility.tfr),
      rateIndicator("e0", "female", e0.female),
      rateIndicator("e0", "male", e0.male),
      rateIndicator("srb", "both", fixedTrajectories(srb, fertility.tfr)),
    ],
    peak: populationPeak(total),
    observations: [
      ...totals.map(
        ({ year, population: value }): Observation => ({
          indicator: "population",
          sex: "both",
          year,
          yearSpan: 0,
          value,
        }),
      ),
      ...observationsOf(fertility.observed),
      ...observationsOf(e0.observed),
    ],
    reconstruction: carried?.reconstruction,
    assumptions: [...new Set(remarks.assumptions)],
    warnings: [...new Set(remarks.warnings)],
  };
}
