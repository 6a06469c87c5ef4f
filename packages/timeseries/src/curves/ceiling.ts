import { halfWidth } from "../numerics/distributions.ts";
import { dot, type Rows, times } from "../numerics/vectors.ts";
import type { Shape } from "./shapes.ts";

/** The level k that a curve approaches: a ceiling or, for a falling series, a floor. */
export interface Ceiling {
  readonly estimate: number;
  readonly lower95: number;
  readonly upper95: number;
}

/**
 * The asymptote κ = A − B/c, with Fieller's (1954) interval: every κ for which (A − κ)c − B does not
 * differ significantly from zero. Undefined unless the curve levels off and that interval is finite.
 */
export function ceilingOf(
  { link }: Shape,
  [level, slope, rate]: readonly number[],
  covariance: Rows,
  degreesOfFreedom: number,
): Ceiling | undefined {
  const critical = halfWidth(0.95, degreesOfFreedom) ** 2;
  // A quadratic in the distance A − κ, by which the gradient (c, −1, 0) gains a third element.
  const gradient = [rate, -1, 0];
  const mapped = times(covariance, gradient);
  const square = rate ** 2 - critical * covariance[2][2];
  const cross = rate * slope + critical * mapped[2];
  const rest = slope ** 2 - critical * dot(gradient, mapped);
  if (!(rate < -1e-8 && square > 0)) return undefined;
  const reach = Math.sqrt(Math.max(cross ** 2 - square * rest, 0));
  const ends = [cross - reach, cross + reach].map((end) => link.inverse(level - end / square));
  if (!ends.every(Number.isFinite)) return undefined;
  const estimate = link.inverse(level - slope / rate);
  return { estimate, lower95: Math.min(...ends), upper95: Math.max(...ends) };
}
