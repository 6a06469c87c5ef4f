import { quantiles } from "@popcast/mcmc-core";
import {
  type Degrees,
  studentQuantile,
} from "../../../packages/forecast/src/base/errors/spread.ts";
import {
  jointScaleOf,
  type ScaleModel,
  type Traits,
} from "../../../packages/forecast/src/base/errors/traits.ts";
import type { Revised } from "./read.ts";
import { fitScales } from "./regressions.ts";

/** An estimate for this many years before a revision's last one lies between two censuses. */
export const SETTLED_AFTER = 10;

/** The scale of each country's error from each cause, as a function of that cause's traits. */
export function fitCauses(
  countries: readonly Pick<Revised, "traits">[],
  errors: readonly number[],
  causes: readonly (readonly (keyof Traits)[])[],
  degrees: number,
): ScaleModel[] {
  const cases = causes.map((names) =>
    countries.map(({ traits }, i) => ({
      value: errors[i],
      terms: names.map((name) => traits[name]),
    })),
  );
  return fitScales(cases, degrees).map(([constant, ...slopes], cause) => ({
    typical: Math.exp(constant),
    slopes: Object.fromEntries(causes[cause].map((name, k) => [name, slopes[k]])),
  }));
}

/** The causes with the least typical scales at which the 80 % and 95 % intervals both hold those shares. */
export function calibrated(
  causes: readonly ScaleModel[],
  countries: readonly Pick<Revised, "traits">[],
  errors: readonly number[],
  degrees: Degrees,
): ScaleModel[] {
  const sizes = errors.map(
    (error, i) => Math.abs(error) / jointScaleOf(causes, countries[i].traits),
  );
  const [of80, of95] = [0.8, 0.95].map(
    (level) => quantiles(sizes, [level])[0] / studentQuantile((1 + level) / 2, degrees),
  );
  return causes.map((cause) => ({ ...cause, typical: cause.typical * Math.max(of80, of95) }));
}

/** The one scale of errors that have been divided by another. */
export function relativeScale(errors: readonly number[], degrees: number): number {
  const cases = errors.map((value) => ({ value, terms: [] }));
  return Math.exp(fitScales([cases], degrees)[0][0]);
}
