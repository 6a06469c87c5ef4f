import { dot, tabulate } from "../numerics/vectors.ts";
import { type Scale, scaleOf, type Transform } from "../transform.ts";

export const CURVES = [
  "linear",
  "polynomial",
  "exponential",
  "modified-exponential",
  "gompertz",
  "logistic",
] as const;

export type CurveName = (typeof CURVES)[number];

/**
 * Every curve is simple on some scale u: y, ln y or 1/y. There it is a polynomial, or the bend
 * u = A + B (e^{cs} − 1)/c, with time s running from −1 to 0 over the observations. Unlike
 * k + ab^t, this stays well conditioned as the ceiling recedes, and passes through a line at c = 0.
 */
export interface Shape {
  /** From y to u. */
  readonly link: Scale;
  /** From y to the scale on which errors are measured. */
  readonly errorScale: Scale;
  readonly bends: boolean;
  /** The number of parameters. */
  readonly size: number;
}

/** A curve at one time, on the scale of the errors. */
export interface CurvePoint {
  readonly value: number;
  /** By each parameter. */
  readonly gradient: number[];
}

const RECIPROCAL: Scale = {
  forward: (y: number): number => 1 / y,
  inverse: (u: number): number => (u > 0 ? 1 / u : NaN),
  slope: (y: number): number => -1 / y ** 2,
};

export function shapeOf(curve: CurveName, degree: number, transform: Transform): Shape {
  const errorScale = scaleOf(transform);
  const log = transform === "log" ? errorScale : scaleOf("log");
  switch (curve) {
    case "exponential":
      return { link: log, errorScale, bends: false, size: 2 };
    case "modified-exponential":
      return { link: scaleOf("none"), errorScale, bends: true, size: 3 };
    case "gompertz":
      return { link: log, errorScale, bends: true, size: 3 };
    case "logistic":
      return { link: RECIPROCAL, errorScale, bends: true, size: 3 };
    default:
      return { link: errorScale, errorScale, bends: false, size: degree + 1 };
  }
}

/** s, which is −1 at the first observation and 0 at the last. */
export function scaledTime(year: number, observed: readonly number[]): number {
  const last = observed[observed.length - 1];
  return (year - last) / (last - observed[0]);
}

/** (e^{cs} − 1)/c */
export function bend(rate: number, time: number): number {
  return rate === 0 ? time : Math.expm1(rate * time) / rate;
}

export function powers(time: number, count: number): number[] {
  return tabulate(count, (power) => time ** power);
}

function linked({ bends, size }: Shape, parameters: readonly number[], time: number): CurvePoint {
  if (!bends) {
    const gradient = powers(time, size);
    return { value: dot(gradient, parameters), gradient };
  }
  const [level, slope, rate] = parameters;
  const bent = bend(rate, time);
  const byRate =
    Math.abs(rate * time) < 1e-5
      ? time ** 2 * (1 / 2 + (rate * time) / 3)
      : (time * Math.exp(rate * time) - bent) / rate;
  return { value: level + slope * bent, gradient: [1, bent, slope * byRate] };
}

export function curveAt(shape: Shape, parameters: readonly number[], time: number): CurvePoint {
  const { link, errorScale } = shape;
  const point = linked(shape, parameters, time);
  if (link === errorScale) return point;
  const y = link.inverse(point.value);
  const stretch = errorScale.slope(y) / link.slope(y);
  return { value: errorScale.forward(y), gradient: point.gradient.map((x) => x * stretch) };
}
