// The six intervals of four locations: `Interval` of src/life-expectancy/sampler, lane by lane.

import { add, all, div, exp, get, log, mul, put, sub } from "../../../tooling/assembly/singles";
import { CURVE_SIZE } from "../src/life-expectancy/sampler/layout";
import { VECTOR_BYTES } from "../src/life-expectancy/sampler/simd-layout";

// What each interval remembers of its last value. `Interval` explains the fields.
const FIELDS = 11;
const SCALE = 0;
const FROM = 1;
const TO = 2;
const BELOW_FROM = 3;
const ABOVE_FROM = 4;
const BELOW_TO = 5;
const ABOVE_TO = 6;
const ODDS = 7;
const PER_BELOW = 8;
const PER_ABOVE = 9;
const OFFSET = 10;
const INTERVALS = memory.data(CURVE_SIZE * FIELDS * VECTOR_BYTES, VECTOR_BYTES);

/** Where `chainRule` leaves its results, and their order. */
export const SLOPES = memory.data(5 * VECTOR_BYTES, VECTOR_BYTES);
export const IN_COORDINATE = 0;
export const IN_CENTRE = 1;
export const IN_LOG_SCALE = 2;
export const IN_LOWER = 3;
export const IN_UPPER = 4;

export function setInterval(
  parameter: i32,
  centre: v128,
  scale: v128,
  lower: v128,
  upper: v128,
): void {
  const own = INTERVALS + parameter * FIELDS * VECTOR_BYTES;
  const from = div(sub(lower, centre), scale);
  const to = div(sub(upper, centre), scale);
  const fromOdds = inline.always(exp(from));
  const againstTo = inline.always(exp(f32x4.neg(to)));
  const aboveFrom = div(all(1), add(all(1), fromOdds));
  const belowTo = div(all(1), add(all(1), againstTo));
  put(own, SCALE, scale);
  put(own, FROM, from);
  put(own, TO, to);
  put(own, BELOW_FROM, mul(fromOdds, aboveFrom));
  put(own, ABOVE_FROM, aboveFrom);
  put(own, BELOW_TO, belowTo);
  put(own, ABOVE_TO, mul(againstTo, belowTo));
}

/** The value at a coordinate, less the interval's centre. */
export function offsetAt(parameter: i32, coordinate: v128): v128 {
  const own = INTERVALS + parameter * FIELDS * VECTOR_BYTES;
  const odds = inline.always(exp(coordinate));
  const below = add(get(own, BELOW_FROM), mul(get(own, BELOW_TO), odds));
  const perAbove = div(all(1), add(get(own, ABOVE_FROM), mul(get(own, ABOVE_TO), odds)));
  const offset = inline.always(log(mul(below, perAbove)));
  put(own, ODDS, odds);
  put(own, PER_BELOW, div(all(1), below));
  put(own, PER_ABOVE, perAbove);
  put(own, OFFSET, offset);
  return mul(get(own, SCALE), offset);
}

export function chainRule(parameter: i32, slope: v128): void {
  const own = INTERVALS + parameter * FIELDS * VECTOR_BYTES;
  const scale = get(own, SCALE);
  const odds = get(own, ODDS);
  const belowFrom = get(own, BELOW_FROM);
  const aboveFrom = get(own, ABOVE_FROM);
  const belowTo = get(own, BELOW_TO);
  const aboveTo = get(own, ABOVE_TO);
  const scaled = mul(slope, scale);
  const viaBelow = mul(sub(scaled, all(1)), get(own, PER_BELOW));
  const viaAbove = mul(add(scaled, all(1)), get(own, PER_ABOVE));
  const viaBoth = add(viaBelow, viaAbove);
  const perMass = div(all(1), sub(mul(belowTo, aboveFrom), mul(belowFrom, aboveTo)));
  const inFrom = mul(sub(viaBoth, perMass), mul(belowFrom, aboveFrom));
  const inTo = mul(add(mul(odds, viaBoth), perMass), mul(belowTo, aboveTo));
  const inLower = div(inFrom, scale);
  const inUpper = div(inTo, scale);
  const viaBounds = add(mul(get(own, FROM), inFrom), mul(get(own, TO), inTo));
  const viaOdds = mul(odds, sub(mul(viaBelow, belowTo), mul(viaAbove, aboveTo)));
  put(SLOPES, IN_COORDINATE, add(all(1), viaOdds));
  put(SLOPES, IN_CENTRE, sub(slope, add(inLower, inUpper)));
  put(SLOPES, IN_LOG_SCALE, sub(add(all(1), mul(scaled, get(own, OFFSET))), viaBounds));
  put(SLOPES, IN_LOWER, inLower);
  put(SLOPES, IN_UPPER, inUpper);
}
