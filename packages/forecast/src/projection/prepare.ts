import { checkFields, type Note, remarksOf } from "@popcast/mcmc-core";
import type { Projection } from "@popcast/population";
import type { LocationInputs } from "@popcast/tables";
import { type CarriedCensus, carriedCensus, pastOptions } from "../base/carry-forward.ts";
import { checkedCensus } from "../base/census.ts";
import type { CensusFertility } from "../base/children.ts";
import { baseErrorOf } from "../base/errors/base-error.ts";
import { REVISIONS, type Revisions } from "../base/errors/revisions.ts";
import { traitsOf } from "../base/errors/traits.ts";
import { onCalendar } from "../inputs/dating.ts";
import { baseNote } from "../notes/base.ts";
import { checkOptions } from "../options/check.ts";
import type { ForecastOptions } from "../options/forecast.ts";
import { withDrift } from "../rates/drift.ts";
import { withRateErrors } from "../rates/errors.ts";
import { withChildren } from "../rates/from-census.ts";
import { ratesOf } from "../rates/rates.ts";
import { project, type Start } from "./project.ts";
import { trackTop } from "./top.ts";

/** A location's base population and rates, as plain data. They are made once, for all its scenarios. */
export interface Prepared extends Start {
  readonly carried?: CarriedCensus;
  /** Whether heaped single ages were graduated, as its regions' then must be. */
  readonly isGraduated?: boolean;
  /** What its children say of recent fertility. */
  readonly children?: CensusFertility;
  /** The factors by which its youngest age groups were repaired, if that added children. They are part of `baseError`. */
  readonly repair?: readonly number[];
  /** What holds of the data and the base, in every scenario. */
  readonly remarks: readonly Note[];
}

function carryForward(
  inputs: LocationInputs,
  census: LocationInputs,
  options: ForecastOptions,
): CarriedCensus {
  const past = pastOptions(options, inputs);
  const prepared = prepare(census, past);
  const projected = project(prepared, past);
  const remarks = [...prepared.remarks, ...projected.remarks];
  const { projection } = trackTop(
    prepared,
    projected,
    { options: past, keepsProjection: true },
    remarks,
  );
  const carried = carriedCensus(inputs, { projection: projection as Projection, remarks }, options);
  return { ...carried, isGraduated: prepared.isGraduated };
}

/** Adds the errors in the base and in today's rates that the options ask for. `given` has the census as counted. */
export function withErrors(
  exact: Prepared,
  given: LocationInputs,
  options: ForecastOptions,
  revisions: Revisions = REVISIONS,
): Prepared {
  if (!options.uncertainty?.length && !options.base) return exact;
  const { base, rates, carried } = exact;
  const estimate = {
    location: given.location,
    base,
    year: given.baseYear,
    count: rates.fertility.tfr.count,
    traits: traitsOf(onCalendar(given), rates.mortality.observed),
    revisions,
    reconstruction: carried?.reconstruction,
  };
  const remarks = [...exact.remarks];
  const baseError = baseErrorOf(estimate, options, remarks);
  const uncertain = withDrift(withRateErrors(rates, estimate, options), estimate, options);
  return { ...exact, baseError, rates: uncertain, remarks };
}

/** The stages before the projection: the base population, then the rates. */
export function prepare(
  given: LocationInputs,
  options: ForecastOptions,
  revisions?: Revisions,
): Prepared {
  checkFields("The inputs", given, ["location", "baseYear", "step", "periods", "population"]);
  checkOptions(options);
  const remarks = remarksOf(given);
  const carried = given.earlierCensus && carryForward(given, given.earlierCensus, options);
  remarks.push(...(carried?.warnings ?? []));
  const { population, isGraduated } = carried ?? checkedCensus(given, options, remarks);
  const inputs = onCalendar({ ...given, population });
  if (given.step === 1)
    remarks.push(
      baseNote("annual-dating", { year: given.baseYear, isDecember: inputs.stockLag === 1 }),
    );
  const exact = { inputs, ...ratesOf(inputs, options, remarks), carried, isGraduated, remarks };
  return withChildren(withErrors(exact, given, options, revisions), options);
}
