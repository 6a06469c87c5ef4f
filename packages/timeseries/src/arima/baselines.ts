import { type Observations, requireLength } from "../series.ts";
import type { Transform } from "../transform.ts";
import { type ArimaFit, fitArima } from "./fit.ts";

export interface BaselineOptions {
  /** The last value; or the line through the first and last values. Both are random walks. */
  readonly model: "no-change" | "drift";
  /** Default "none". With "log", drift is a constant rate of growth. */
  readonly transform?: Transform;
  /** Whether intervals and paths allow for error in the estimates. Default true. */
  readonly estimationError?: boolean;
}

export function fitBaseline(observations: Observations, options: BaselineOptions): ArimaFit {
  const { model, transform, estimationError = true } = options;
  const constant = model === "drift";
  requireLength(observations.values.length, constant ? 3 : 2, `the ${model} model`);
  const walk = { model: "arima", order: [0, 1, 0], constant, transform, estimationError } as const;
  return { ...fitArima(observations, walk), name: constant ? "Drift" : "No change" };
}
