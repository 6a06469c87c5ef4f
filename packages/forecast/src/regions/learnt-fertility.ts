import { randomStream, type Trajectories } from "@popcast/mcmc-core";
import { drawTie, type LearntTie, learnTies } from "@popcast/population";
import { mapValues, type Observed, overHorizon, periodsAfter } from "../inputs/periods.ts";
import { regionErrorNote } from "../notes/region-errors.ts";
import { type ForecastOptions, STEP } from "../options/forecast.ts";
import type { ChildRatio } from "./children.ts";
import type { Member, Parent } from "./family.ts";
import { priorTies } from "./ties.ts";

/** The standard errors of the logarithm of a region's multiple: from its rates, from its census, and more for both where the census is in doubt. */
const SD = { rates: 0.015, census: 0.04, inDoubt: 0.05 };
/** How widely regions' fertility differs, for those of which nothing is known. */
const BETWEEN_REGIONS = 0.14;
/** With no rates to set against it, this part of a region's excess or lack of children is put down to a census that is wholly in doubt. */
const MISREPORTED = 1 / 3;

/** What is known of the regions' multiples of their parent's fertility. */
export interface Multiples {
  readonly observed: readonly (Observed | undefined)[];
  readonly census: readonly (ChildRatio | undefined)[];
  readonly doubt: number;
}

/** The tie at the base year: its rates carried on to it, weighed against its census. */
function atBaseYear(
  tie: LearntTie,
  yearsSince: number | undefined,
  census: ChildRatio | undefined,
  doubt: number,
): LearntTie {
  const inDoubt = (doubt * SD.inDoubt) ** 2;
  const periods = (yearsSince ?? 0) / STEP;
  const last = tie.last * tie.persistence ** periods;
  const variance =
    yearsSince === undefined
      ? BETWEEN_REGIONS ** 2
      : SD.rates ** 2 + inDoubt + periods * tie.variance;
  if (!census) return { ...tie, last, lastSd: Math.sqrt(variance) };
  const [chance, other] = [1 / census.children, SD.census ** 2 + inDoubt];
  const weight = variance / (variance + chance + other);
  const alone = ((1 - MISREPORTED * doubt) * variance) / (variance + chance);
  const moved = yearsSince === undefined ? alone : weight;
  return {
    ...tie,
    last: last + moved * (Math.log(census.ratio) - last),
    lastSd: Math.sqrt(variance * (1 - weight)),
  };
}

/** Each region's multiple by a tie that is estimated from the regions, with the multiple that it starts from. */
export function learntMultiples(
  members: readonly Member[],
  { observed, census, doubt }: Multiples,
  parent: Parent,
  options: ForecastOptions,
): { start: number; draw(): Trajectories }[] {
  const { seed = 1 } = options;
  const { baseYear, step } = members[0].tree.inputs;
  const pasts = observed.map((own) => own?.values.map(Math.log) ?? []);
  const ties = learnTies(pasts, step, priorTies(Infinity, options).tfr);
  return members.map(({ tree: { inputs }, remarks }, r) => {
    const own = observed[r];
    if (own && own.values.length * step >= 2 * STEP) remarks.push(regionErrorNote("ties-learnt"));
    const end = own && own.start + own.values.length * step;
    const goesOn = own && end !== undefined && end > baseYear + step;
    const tie = goesOn
      ? ties[r]
      : atBaseYear(
          ties[r],
          end === undefined ? end : Math.max(0, baseYear - end),
          census[r],
          doubt,
        );
    const known = goesOn ? own : { start: baseYear, values: [] };
    const shape = {
      start: goesOn ? end : baseYear,
      step,
      times: periodsAfter(known, inputs),
      count: parent.tfr.count,
    };
    return {
      start: Math.exp(tie.last),
      draw: (): Trajectories =>
        overHorizon(
          known,
          mapValues(
            drawTie(randomStream(seed, "regional tfr", inputs.location), tie, shape),
            (value) => Math.exp(value),
          ),
          inputs,
        ),
    };
  });
}
