import type { Note } from "@popcast/mcmc-core";
import {
  type CappedEmigration,
  capRecorder,
  type IndicatorOptions,
  type PopulationState,
  type Projection,
  planningIndicators,
  projectionRecorder,
  type Recorder,
  regularAgeGroups,
  type StateIndicators,
  type Stepper,
  stateIndicators,
} from "@popcast/population";
import { runNote } from "../notes/run.ts";
import { type ForecastOptions, STEP } from "../options/forecast.ts";
import { Collector } from "../results/collector.ts";
import {
  type ForecastRow,
  type Indicator,
  isTotal,
  type Measure,
  summariseIndicators,
} from "../results/indicators.ts";
import type { Shelf } from "../results/shelf.ts";
import { stableRecorder } from "./stable.ts";

const WORKING_AGES = [15, 65] as const;
const OPEN_AGE = 100;
const TOTALS = ["population", "births", "deaths", "net_migration"];

/** What was kept of a population as it went through its periods. */
export interface Tracked {
  readonly collected: Collector;
  readonly keepsAll: boolean;
  readonly cappedEmigration: CappedEmigration;
  /** Every age at every date, if asked for. */
  readonly projection?: Projection;
  readonly pyramid?: readonly ForecastRow[];
  /** With fixed rates: the planners' measures, and those of the stable population. */
  readonly planning: readonly Indicator[];
  readonly stable: readonly Indicator[];
}

/** How a place is followed. */
export interface Tracking {
  readonly options: ForecastOptions;
  readonly stockLag?: number;
  readonly keepsProjection?: boolean;
  /** Holds the trajectories that are kept, until the last period has passed. */
  readonly shelf?: Shelf;
  /** The regions of one parent are read in turn, so they can share these. */
  readonly readers?: Readers;
}

/** What works out a state's figures. */
export interface Readers {
  readonly reported: StateIndicators;
  readonly pyramid?: StateIndicators;
  readonly remarks: readonly Note[];
}

/** Takes a stepper through all its periods, recording each. */
export function follow(
  stepper: Pick<Stepper, "advance">,
  periods: number,
  recorders: readonly Pick<Recorder<unknown>, "record">[],
): void {
  for (let period = 0; period < periods; period++) {
    stepper.advance();
    for (const recorder of recorders) recorder.record();
  }
}

function oldestAge({ population, shape }: PopulationState): number {
  return (population.female.length / shape.count - 1) * shape.step;
}

/** The groups to report. Single years are reported in five-year groups, but for the hand calculation of fixed rates. */
function groupsOf(
  state: PopulationState,
  options: ForecastOptions,
  remarks: Note[],
): IndicatorOptions {
  const oldest = oldestAge(state);
  const { openAge = Math.min(OPEN_AGE, oldest), rates } = options;
  const isGrouped = rates !== "fixed" && state.shape.step === 1;
  const { ageGroups = isGrouped ? regularAgeGroups(STEP, openAge) : undefined } = options;
  if (options.workingAges || oldest >= WORKING_AGES[1]) return { ageGroups };
  remarks.push(runNote("old-age-early", { openAge: oldest, usual: WORKING_AGES[1] }));
  return { ageGroups, workingAges: [WORKING_AGES[0], oldest] };
}

/** The readers of any state with the ages and trajectories of this one. */
export function readersOf(state: PopulationState, options: ForecastOptions): Readers {
  const remarks: Note[] = [];
  const reported = { ...options, ...groupsOf(state, options, remarks) };
  const ageGroups = regularAgeGroups(STEP, Math.min(OPEN_AGE, oldestAge(state)));
  return {
    reported: stateIndicators(state, reported),
    pyramid: options.ageGroups && stateIndicators(state, { ...reported, ageGroups }),
    remarks,
  };
}

function pyramidRecorder(
  state: PopulationState,
  { indicators, read }: StateIndicators,
  stockLag: number,
): Recorder<ForecastRow[]> {
  const { start, step, times } = state.shape;
  const sexes = indicators.filter(
    ({ indicator, sex, age }) => indicator === "population" && sex !== "both" && age !== undefined,
  );
  const rows: ForecastRow[] = [];
  const record = (): void => {
    if ((state.period * step) % STEP !== 0 && state.period < times) return;
    read(state);
    const year = start + state.period * step - stockLag;
    rows.push(...summariseIndicators(sexes).map((row) => ({ ...row, year })));
  };
  record();
  return { record, result: (): ForecastRow[] => rows };
}

/** A projection whose stocks have their own labels again. */
function relabelled(projection: Projection, stockLag: number): Projection {
  const [female, male] = [projection.population.female, projection.population.male].map((groups) =>
    groups.map((group) => ({ ...group, start: group.start - stockLag })),
  );
  return { ...projection, population: { female, male } };
}

/** Keeps what a forecast reports of a population, from a state that has not yet advanced. */
export function tracker(
  state: PopulationState,
  tracking: Tracking,
  remarks: Note[],
): Recorder<Tracked> {
  const {
    options,
    stockLag = 0,
    keepsProjection,
    shelf,
    readers = readersOf(state, options),
  } = tracking;
  const { ageGroups, store = "all" } = options;
  remarks.push(...readers.remarks);
  const isKept = ({ indicator, sex, age }: Measure): boolean =>
    store === "all" ||
    (sex === "both" &&
      TOTALS.includes(indicator) &&
      (age === undefined || ageGroups !== undefined));
  const { indicators, read } = readers.reported;
  const collected = new Collector(indicators, state.shape, { stockLag, isKept, shelf });
  const { values: total } = (indicators.find(isTotal) as Indicator).trajectories;
  const before = new Float64Array(total.length);
  const collect = (): void => {
    read(state, before);
    collected.add(state.period);
    before.set(total);
  };
  collect();
  const isFixed = options.rates === "fixed" && state.detail !== undefined;
  const cap = capRecorder(state);
  const whole = keepsProjection || isFixed ? projectionRecorder(state) : undefined;
  const stable = isFixed ? stableRecorder(state, options) : undefined;
  const pyramid = readers.pyramid && pyramidRecorder(state, readers.pyramid, stockLag);
  return {
    record(): void {
      collect();
      for (const recorder of [cap, whole, stable, pyramid]) recorder?.record();
    },
    result(): Tracked {
      const projection = whole?.result();
      const planning = (projection && isFixed ? planningIndicators(projection, options) : []).map(
        (one) =>
          one.yearSpan > 0
            ? one
            : {
                ...one,
                trajectories: { ...one.trajectories, start: state.shape.start - stockLag },
              },
      );
      return {
        collected,
        keepsAll: store === "all",
        cappedEmigration: cap.result(),
        projection: projection && relabelled(projection, stockLag),
        pyramid: pyramid?.result(),
        planning,
        stable: stable?.result() ?? [],
      };
    },
  };
}
