/** All that the likelihood needs of a series: sums over its steps from a rate x to the next, y. */
export interface Steps {
  readonly count: number;
  readonly meanX: number;
  readonly meanY: number;
  /** Sums of squares and products about the means. */
  readonly xx: number;
  readonly xy: number;
  readonly yy: number;
}

/** The first rate is taken as given, so one rate makes no step. */
export function sumSteps(rates: readonly number[]): Steps {
  const [x, y] = [rates.slice(0, -1), rates.slice(1)];
  const count = x.length;
  const sum = (term: (i: number) => number): number =>
    x.reduce((total, _, i) => total + term(i), 0);
  const [meanX, meanY] = [sum((i) => x[i] / count), sum((i) => y[i] / count)];
  return {
    count,
    meanX,
    meanY,
    xx: sum((i) => (x[i] - meanX) ** 2),
    xy: sum((i) => (x[i] - meanX) * (y[i] - meanY)),
    yy: sum((i) => (y[i] - meanY) ** 2),
  };
}

/** The mean of y − φx, which estimates (1 − φ) μ. */
export function drift({ meanX, meanY }: Steps, phi: number): number {
  return meanY - phi * meanX;
}

/** The squares of y − φx about their mean. */
export function scatter({ xx, xy, yy }: Steps, phi: number): number {
  return Math.max(0, yy - 2 * phi * xy + phi * phi * xx);
}

/** The sum of the squared errors, y − μ − φ (x − μ). */
export function squaredErrors(steps: Steps, mu: number, phi: number): number {
  return scatter(steps, phi) + steps.count * (drift(steps, phi) - (1 - phi) * mu) ** 2;
}
