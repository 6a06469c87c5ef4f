import { mean, type Note, sum, valuesAt } from "@popcast/mcmc-core";
import type { BasePopulation, BySex } from "@popcast/population";
import type { LocationInputs } from "@popcast/tables";
import type { CensusFertility } from "../base/children.ts";
import { weighChildren } from "../base/weigh-children.ts";
import { mapValues } from "../inputs/periods.ts";
import { afterRepair } from "../notes/base.ts";
import type { ForecastOptions } from "../options/forecast.ts";
import { survivalOfRates } from "./mortality/mortality.ts";
import type { Rates } from "./rates.ts";

/** The years in which a correction to fertility falls to 1/e of itself, as the model's paths converge. */
const FADING_YEARS = 30;
/** No mother of the last ten years is older. */
const OLDEST_MOTHER = 70;

interface Start {
  readonly inputs: LocationInputs;
  readonly base: BasePopulation;
  readonly rates: Rates;
  readonly baseError?: BySex<Float64Array>;
  readonly isGraduated?: boolean;
  readonly remarks: readonly Note[];
}

function repaired(
  { base, rates, baseError }: Start,
  repair: readonly number[],
): BySex<Float64Array> {
  const { count } = rates.fertility.tfr;
  const [female, male] = (["female", "male"] as const).map((sex) =>
    Float64Array.from(
      { length: base[sex].length * count },
      (_, i) => (baseError?.[sex][i] ?? 1) * (repair[Math.floor(i / count)] ?? 1),
    ),
  );
  return { female, male };
}

function addsChildren({ female, male }: BasePopulation, repair: readonly number[]): boolean {
  return sum(repair.map((factor, age) => (factor - 1) * (female[age] + male[age]))) >= 1;
}

/** A location's start after the census's children were set against its fertility. */
export function withChildren<Given extends Start>(
  start: Given,
  options: ForecastOptions,
): Given & { readonly children?: CensusFertility; readonly repair?: readonly number[] } {
  const { inputs, base, rates } = start;
  const { fertility, mortality, sexRatio } = rates;
  const { spreadBy, known } = mortality;
  const survival =
    known[0] ??
    (spreadBy && survivalOfRates(spreadBy, { step: inputs.step, openAge: OLDEST_MOTHER }, options));
  // Ages that were carried forward on these rates are no evidence on them.
  if (!survival || inputs.earlierCensus || base.female.length * inputs.step <= OLDEST_MOTHER)
    return start;
  const recent = {
    tfr: fertility.observed,
    survival,
    boysPerGirl: mean(valuesAt(sexRatio.srb, 0)),
    e0: mean(valuesAt(mortality.e0.female, 0)),
  };
  const remarks = [...start.remarks];
  const evidence = weighChildren(inputs, start, recent, options, remarks);
  if (!evidence) return start;
  const { repair } = evidence;
  const { used, given } = evidence.fertility;
  const { count, step } = fertility.tfr;
  const tfr =
    used === given
      ? fertility.tfr
      : mapValues(
          fertility.tfr,
          (value, i) =>
            value *
            (used / given) ** Math.exp((-step * (Math.floor(i / count) + 0.5)) / FADING_YEARS),
        );
  return {
    ...start,
    rates: { ...rates, fertility: { ...fertility, tfr } },
    ...(repair && { baseError: repaired(start, repair) }),
    // Moving children between ages leaves the totals that people know from the census to be shown.
    ...(repair && addsChildren(base, repair) && { repair }),
    children: evidence.fertility,
    remarks: repair ? remarks.map(afterRepair) : remarks,
  };
}
