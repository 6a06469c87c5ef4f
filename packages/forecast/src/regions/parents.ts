import { valuesAt } from "@popcast/mcmc-core";
import type { PopulationState, Recorder } from "@popcast/population";
import { filled, type Observed } from "../inputs/periods.ts";
import { reportedRates } from "../projection/forecast.ts";
import type { Prepared } from "../projection/prepare.ts";
import type { Projected } from "../projection/project.ts";
import type { Mortality } from "../rates/mortality/mortality.ts";
import type { SexRatio } from "../rates/sex-ratio.ts";
import { type Growing, growing, type Shelf } from "../results/shelf.ts";
import type { Parent } from "./family.ts";
import type { RegionalFertility } from "./fertility.ts";
import type { RegionalMortality } from "./mortality.ts";

/** The first trajectory's shares of fertility, of a state that has been through one period. */
function firstShares({ mothers, shape, detail }: PopulationState): Parent["firstShares"] {
  const shares = Array.from(
    { length: mothers.ages },
    (_, age) => detail?.shares[age * shape.count] ?? 0,
  );
  return { firstAge: mothers.firstAge, shares };
}

function pastLifeExpectancy({ observed, e0 }: Mortality): Pick<Parent["past"], "female" | "male"> {
  const { start, female, male } = observed ?? {
    start: e0.female.start,
    female: [e0.female.values[0]],
  };
  const females = filled(female);
  const gap = e0.female.values[0] - e0.male.values[0];
  const males = male?.some((value) => value !== null)
    ? filled(male)
    : females.map((value) => value - gap);
  return { female: { start, values: females }, male: { start, values: males } };
}

/** A top-level location, as its regions see it. */
export function topAsParent(
  name: string,
  { inputs, base, isGraduated, children, repair }: Prepared,
  projected: Projected,
): Parent {
  const { fertility, mortality } = projected.rates;
  const stepper = projected.start();
  stepper.advance();
  return {
    ...reportedRates(projected),
    name,
    inputs,
    children,
    repair,
    base,
    isGraduated,
    start: projected.start,
    deathPattern: mortality,
    past: { tfr: fertility.observed, ...pastLifeExpectancy(mortality) },
    firstShares: firstShares(stepper.state),
  };
}

/** A region's rates, reconciled with its parent's. */
export type Reconciled = Pick<Parent, "tfr" | "e0" | "srb" | "firstShares">;

/** Keeps the rates that a region's part of its parent's births and deaths gives it. */
export function ratesRecorder(
  state: PopulationState,
  parent: Parent,
  shelf?: Shelf,
): Recorder<Reconciled> {
  const { shape, births } = state;
  const series = (): Growing => growing(shape, shelf);
  const [tfr, srb] = [series(), series()];
  const e0 = state.e0 && { female: series(), male: series() };
  const ratios = new Float64Array(shape.count);
  let first = parent.firstShares;
  return {
    record(): void {
      const period = state.period - 1;
      if (period === 0 && state.detail) first = firstShares(state);
      tfr.add(state.tfr);
      ratios.set(valuesAt(parent.srb, period));
      for (let j = 0; j < ratios.length; j++)
        if (births.female[j] > 0) ratios[j] = births.male[j] / births.female[j];
      srb.add(ratios);
      if (state.e0) for (const sex of ["female", "male"] as const) e0?.[sex].add(state.e0[sex]);
    },
    result: (): Reconciled => ({
      tfr: tfr.whole(),
      e0: e0 ? { female: e0.female.whole(), male: e0.male.whole() } : parent.e0,
      srb: srb.whole(),
      firstShares: first,
    }),
  };
}

/** How a region's own rates stand to its parent's. */
export interface OwnRates {
  readonly fertility: RegionalFertility;
  readonly mortality: RegionalMortality;
  readonly sexRatio?: SexRatio;
}

/** A region, as its own regions see it. */
export function regionAsParent(
  own: Reconciled & Pick<Parent, "name" | "inputs" | "base" | "start">,
  parent: Parent,
  { fertility, mortality, sexRatio }: OwnRates,
): Parent {
  const moved = ({ start, values }: Observed, move: (value: number) => number): Observed => ({
    start,
    values: values.map(move),
  });
  return {
    ...own,
    children: fertility.children,
    contradiction: fertility.contradiction,
    isGraduated: parent.isGraduated,
    repair: parent.repair,
    sexRatio: sexRatio?.inflationFree ? sexRatio : parent.sexRatio,
    deathPattern: mortality.deathPattern,
    past: {
      tfr: moved(parent.past.tfr, (value) => value * fertility.last),
      female: moved(parent.past.female, (value) => value + mortality.last.female),
      male: moved(parent.past.male, (value) => value + mortality.last.male),
    },
  };
}
