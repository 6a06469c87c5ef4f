// The steps of location-gradient.ts in src/life-expectancy/sampler, for four locations. Where that
// file branches, this one works out both sides and chooses lane by lane.

import {
  add,
  addTo,
  all,
  div,
  get,
  ifAbove,
  mul,
  put,
  sub,
  where,
} from "../../../tooling/assembly/singles";
import {
  CURVE_SIZE,
  FALL_WIDTH,
  PLATEAU,
  RISE_END,
  RISE_START,
  RISE_WIDTH,
  WORLD_LOG_SD,
  WORLD_MEAN,
} from "../src/life-expectancy/sampler/layout";
import {
  ERROR_PRECISION,
  FALL_SHARE,
  LEAST_SUM,
  LOWER,
  MEANS,
  MOST_SUM,
  SDS,
  START_SHARE,
  UPPER,
} from "../src/life-expectancy/sampler/simd-layout";
import {
  chainRule,
  IN_CENTRE,
  IN_COORDINATE,
  IN_LOG_SCALE,
  IN_LOWER,
  IN_UPPER,
  SLOPES,
} from "./interval";
import {
  afterRise,
  COORDINATES,
  CURVE,
  IN_COORDINATES,
  IN_CURVE,
  IN_WORLD,
  riseEndOf,
  setting,
} from "./working";

/** Step 2: scales the likelihood's slopes by 1/ω², and adds those of the normal priors. */
export function addPriors(): void {
  for (let parameter = 0; parameter < CURVE_SIZE; parameter++) {
    const perSd = div(all(1), setting(SDS + parameter));
    const standardised = mul(sub(get(CURVE, parameter), setting(MEANS + parameter)), perSd);
    const inMean = mul(standardised, perSd);
    put(IN_WORLD, WORLD_MEAN + parameter, inMean);
    put(IN_WORLD, WORLD_LOG_SD + parameter, mul(standardised, standardised));
    put(IN_CURVE, parameter, sub(mul(get(IN_CURVE, parameter), setting(ERROR_PRECISION)), inMean));
  }
}

/** Step 3: the chain rule through the start of the rise. Returns the slope in the rise's end. */
export function throughRiseStart(riseEnd: v128): v128 {
  chainRule(RISE_START, sub(get(IN_CURVE, RISE_START), get(IN_CURVE, RISE_WIDTH)));
  put(IN_COORDINATES, RISE_START, get(SLOPES, IN_COORDINATE));

  const share = setting(START_SHARE);
  const remainder = sub(all(1), share);
  const inCentre = get(SLOPES, IN_CENTRE);
  const inLogScale = get(SLOPES, IN_LOG_SCALE);
  const lateness = sub(riseEnd, riseEndOf(MEANS));
  const viaShare = mul(mul(inCentre, lateness), mul(add(share, share), remainder));
  addTo(IN_WORLD, WORLD_MEAN + RISE_START, mul(inCentre, remainder));
  addTo(IN_WORLD, WORLD_MEAN + RISE_WIDTH, f32x4.neg(mul(inCentre, share)));
  addTo(IN_WORLD, WORLD_LOG_SD + RISE_START, add(mul(inLogScale, remainder), viaShare));
  addTo(IN_WORLD, WORLD_LOG_SD + RISE_WIDTH, sub(mul(inLogScale, share), viaShare));

  const startIfWidest = sub(riseEnd, setting(UPPER + RISE_WIDTH));
  const startIfNarrowest = sub(riseEnd, setting(LOWER + RISE_WIDTH));
  const viaLower = ifAbove(startIfWidest, setting(LOWER + RISE_START), get(SLOPES, IN_LOWER));
  const viaUpper = ifAbove(setting(UPPER + RISE_START), startIfNarrowest, get(SLOPES, IN_UPPER));
  return add(add(get(IN_CURVE, RISE_WIDTH), mul(inCentre, share)), add(viaLower, viaUpper));
}

/** Writes the slope in a coordinate: the chain rule's, or a standard normal's where it is unused. */
function putCoordinateSlope(coordinate: i32, unused: v128): void {
  const ofNormal = f32x4.neg(get(COORDINATES, coordinate));
  put(IN_COORDINATES, coordinate, where(unused, ofNormal, get(SLOPES, IN_COORDINATE)));
}

/** Step 4: the chain rule through the end of the rise. */
export function throughRiseEnd(inRiseEnd: v128, pinned: v128): void {
  chainRule(RISE_END, inRiseEnd);
  putCoordinateSlope(RISE_END, pinned);

  const endAtLeastSum = sub(setting(LEAST_SUM), afterRise());
  const endAtMostSum = sub(setting(MOST_SUM), afterRise());
  const viaLower = ifAbove(endAtLeastSum, riseEndOf(LOWER), get(SLOPES, IN_LOWER));
  const viaUpper = ifAbove(riseEndOf(UPPER), endAtMostSum, get(SLOPES, IN_UPPER));
  const inAfterRise = f32x4.neg(where(pinned, inRiseEnd, add(viaLower, viaUpper)));
  const viaCentre = where(pinned, all(0), mul(setting(FALL_SHARE), get(SLOPES, IN_CENTRE)));
  addTo(IN_CURVE, PLATEAU, sub(inAfterRise, viaCentre));
  addTo(IN_CURVE, FALL_WIDTH, sub(inAfterRise, mul(viaCentre, all(0.5))));
}

/** Step 5: the chain rule through each parameter whose coordinate is its rank in its own prior. */
export function throughRanks(pinned: v128): void {
  for (let parameter = PLATEAU; parameter < CURVE_SIZE; parameter++) {
    const unused = parameter === FALL_WIDTH ? pinned : all(0);
    chainRule(parameter, get(IN_CURVE, parameter));
    putCoordinateSlope(parameter, unused);
    addTo(IN_WORLD, WORLD_MEAN + parameter, v128.andnot(get(SLOPES, IN_CENTRE), unused));
    addTo(IN_WORLD, WORLD_LOG_SD + parameter, v128.andnot(get(SLOPES, IN_LOG_SCALE), unused));
  }
}
