import erfc from "@stdlib/math-base-special-erfc";
import erfcinv from "@stdlib/math-base-special-erfcinv";
import erfcx from "@stdlib/math-base-special-erfcx";

/** The standard normal distribution function. */
export function normalCdf(z: number): number {
  return 0.5 * erfc(-z * Math.SQRT1_2);
}

/** The standard normal quantile function. */
export function normalQuantile(p: number): number {
  return -Math.SQRT2 * erfcinv(2 * p);
}

function logUpperTail(z: number): number {
  return z === Infinity ? -Infinity : Math.log(0.5 * erfcx(z * Math.SQRT1_2)) - 0.5 * z * z;
}

/**
 * ln P(lower < X < upper) for a normal X: the normalising constant of a truncated normal.
 * It stays finite where the probability itself underflows.
 */
export function logNormalMass(mean: number, sd: number, lower: number, upper: number): number {
  const a = (lower - mean) / sd;
  const b = (upper - mean) / sd;
  if (a <= 0 && b >= 0) return Math.log1p(-normalCdf(a) - normalCdf(-b));
  const near = logUpperTail(a > 0 ? a : -b);
  const far = logUpperTail(a > 0 ? b : -a);
  return near + Math.log(-Math.expm1(far - near));
}
