import { summarise, valuesAt } from "@popcast/mcmc-core";
import { type IndicatorOptions, type Projection, replayProjection } from "@popcast/population";
import { regionNote } from "../notes/regions.ts";
import { type ForecastOptions, hasError } from "../options/forecast.ts";
import { assemble, type Forecast } from "../results/forecast.ts";
import { reportedOf } from "./reported.ts";
import { follow, tracker } from "./tracker.ts";

/** The forecast of a group of locations, from their projections added up by `sumProjections`. */
export function forecastGroup(
  name: string,
  sum: Projection,
  members: readonly string[],
  options: IndicatorOptions & Pick<ForecastOptions, "uncertainty"> = {},
): Forecast {
  const stepper = replayProjection(sum);
  const { start, times, count } = stepper.state.shape;
  const stockLag = start - sum.population.female[0].start;
  const remarks = [
    regionNote("group-sum", { name, members }),
    ...(count > 1
      ? [
          regionNote(
            hasError(options, "rates") ? "countries-share-fertility" : "countries-independent",
          ),
        ]
      : []),
  ];
  const recorder = tracker(stepper.state, { options, stockLag }, remarks);
  follow(stepper, times, [recorder]);
  const tracked = recorder.result();
  const { lower95, upper95 } = summarise(valuesAt(tracked.collected.totalOf("population"), 0));
  // A median of drawn errors is no observation.
  const counted = lower95 === upper95 ? lower95 : undefined;
  const inputs = { location: name, history: [], laterTotals: [] };
  return assemble({ inputs, counted, ...reportedOf(tracked), observations: [] }, remarks);
}
