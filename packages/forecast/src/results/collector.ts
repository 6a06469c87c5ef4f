import { summarise, type Trajectories, type TrajectoryShape } from "@popcast/mcmc-core";
import {
  type ForecastRow,
  type Indicator,
  type Measure,
  summariseIndicators,
} from "./indicators.ts";
import { type Growing, growing, type Shelf } from "./shelf.ts";

/** The figures of a `Summary`. */
const FIGURES = 6;

/** One indicator over the dates or periods so far: whole, or as its summaries. */
interface Series {
  readonly measure: Measure;
  readonly start: number;
  readonly times: number;
  readonly trajectories?: Growing;
}

/** What a collector keeps, and where. */
export interface Collecting {
  /** Is taken off the stocks' years. */
  readonly stockLag: number;
  isKept(measure: Measure): boolean;
  readonly shelf?: Shelf;
}

/** Gathers indicators whose values change from one date to the next. */
export class Collector {
  private readonly indicatorsNow: readonly Indicator[];
  private readonly series: readonly Series[];
  private readonly shape: TrajectoryShape;
  /** At `[(series * (periods + 1) + time) * FIGURES]`. */
  private readonly summaries: Float64Array;

  /** `shape` is that of the periods. */
  constructor(
    indicators: readonly Indicator[],
    shape: TrajectoryShape,
    { stockLag, isKept, shelf }: Collecting,
  ) {
    this.indicatorsNow = indicators;
    this.shape = shape;
    this.summaries = new Float64Array(indicators.length * (shape.times + 1) * FIGURES);
    this.series = indicators.map(({ trajectories: _, ...measure }): Series => {
      const [start, times] =
        measure.yearSpan === 0
          ? [shape.start - stockLag, shape.times + 1]
          : [shape.start, shape.times];
      const kept = isKept(measure) ? growing({ ...shape, start, times }, shelf) : undefined;
      return { measure, start, times, trajectories: kept };
    });
  }

  private placeOf(series: number, time: number): number {
    return (series * (this.shape.times + 1) + time) * FIGURES;
  }

  /** Takes the stocks as they are after this many periods, and the flows of the last of them. */
  add(periods: number): void {
    const { indicatorsNow, summaries } = this;
    for (let i = 0; i < indicatorsNow.length; i++) {
      const { measure, trajectories } = this.series[i];
      const time = measure.yearSpan === 0 ? periods : periods - 1;
      if (time < 0) continue;
      const { values } = indicatorsNow[i].trajectories;
      if (trajectories) {
        trajectories.add(values);
        continue;
      }
      const summary = summarise(values);
      const at = this.placeOf(i, time);
      summaries[at] = summary.mean;
      summaries[at + 1] = summary.lower95;
      summaries[at + 2] = summary.lower80;
      summaries[at + 3] = summary.median;
      summaries[at + 4] = summary.upper80;
      summaries[at + 5] = summary.upper95;
    }
  }

  /** Those whose trajectories were kept. */
  indicators(): Indicator[] {
    return this.series.flatMap(({ measure, trajectories }) =>
      trajectories ? [{ ...measure, trajectories: trajectories.whole() }] : [],
    );
  }

  /** The trajectories of a kept indicator, for both sexes and all ages. */
  totalOf(name: string): Trajectories {
    const found = this.series.find(
      ({ measure: { indicator, sex, age } }) =>
        indicator === name && sex === "both" && age === undefined,
    )?.trajectories;
    if (!found) throw new Error(`The trajectories of ${name} were not kept.`);
    return found.whole();
  }

  rows(): ForecastRow[] {
    const { summaries } = this;
    const rows: ForecastRow[] = [];
    for (const [i, { measure, start, times, trajectories }] of this.series.entries()) {
      const { indicator, sex, age, ageSpan, yearSpan } = measure;
      if (trajectories) {
        rows.push(...summariseIndicators([{ ...measure, trajectories: trajectories.whole() }]));
        continue;
      }
      for (let time = 0; time < times; time++) {
        const at = this.placeOf(i, time);
        rows.push({
          indicator,
          sex,
          age,
          ageSpan,
          year: start + time * this.shape.step,
          yearSpan,
          mean: summaries[at],
          lower95: summaries[at + 1],
          lower80: summaries[at + 2],
          median: summaries[at + 3],
          upper80: summaries[at + 4],
          upper95: summaries[at + 5],
        });
      }
    }
    return rows;
  }
}
