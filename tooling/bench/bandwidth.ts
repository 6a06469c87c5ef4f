import { fixedTrajectories } from "@popcast/mcmc-core";
import { type BySex, type Stepper, stepPopulation } from "@popcast/population";
import { figure, printTable } from "./measure.ts";

const [AGES, COUNT, YEARS] = [131, 1000, 200];
const MOTHERS = { firstAge: 15, ages: 35 };
const CELLS = 2 * AGES * COUNT;
/** The least that a step can do with a cell: read its persons and its survival, and write its persons. */
const LEAST_BYTES = 3 * Float64Array.BYTES_PER_ELEMENT;

/** The fastest of five runs, in nanoseconds for each cell and year. */
function perCell(start: () => () => void): number {
  const times = Array.from({ length: 5 }, () => {
    const year = start();
    const started = performance.now();
    for (let t = 0; t < YEARS; t++) year();
    return performance.now() - started;
  });
  return (1e6 * Math.min(...times)) / (YEARS * CELLS);
}

/** A closed population whose rates are written once, so that only the cohort step is timed. */
function closedPopulation(): Stepper {
  const persons = new Array<number>(AGES).fill(1000);
  return stepPopulation({
    base: { year: 2020, ageSpan: 1, female: persons, male: persons },
    survival(period: number, { female, male }: BySex<Float64Array>): void {
      if (period === 0) for (const ratios of [female, male]) ratios.fill(0.99);
    },
    tfr: fixedTrajectories(new Array<number>(YEARS).fill(2.8), {
      start: 2020,
      step: 1,
      count: COUNT,
    }),
    fertilityShares: {
      ...MOTHERS,
      values(period: number, shares: Float64Array): void {
        if (period === 0) shares.fill(1 / MOTHERS.ages);
      },
    },
    sexRatioAtBirth: 1.05,
  });
}

/** The cohort step beside the time that it takes merely to move its bytes. */
export function benchBandwidth(): void {
  const floor = perCell(() => {
    // A copy reads and writes each byte, so it moves twice its length.
    const [from, to] = [0, 1].map((value) => new Uint8Array((CELLS * LEAST_BYTES) / 2).fill(value));
    return (): void => to.set(from);
  });
  const step = perCell(() => {
    const stepper = closedPopulation();
    return (): void => stepper.advance();
  });
  printTable(
    "One age of one sex in one trajectory, for one year",
    ["bandwidth", "floor", "cohort step", "ratio"],
    [
      [
        figure(LEAST_BYTES / floor, " GB/s"),
        figure(floor, " ns"),
        figure(step, " ns"),
        figure(step / floor, "×"),
      ],
    ],
  );
}
