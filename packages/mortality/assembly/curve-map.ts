// `CurveMap` of src/life-expectancy/sampler, for four locations.

import { add, all, div, get, mul, put, sub, where } from "../../../tooling/assembly/singles";
import {
  CURVE_SIZE,
  FALL_WIDTH,
  PLATEAU,
  RISE_END,
  RISE_START,
  RISE_WIDTH,
} from "../src/life-expectancy/sampler/layout";
import {
  END_CENTRE,
  END_SCALE,
  FALL_SHARE,
  LEAST_SUM,
  LOWER,
  MEANS,
  MOST_SUM,
  NARROW_FALL,
  SD_PER_SCALE,
  SDS,
  START_SCALE,
  START_SHARE,
  UPPER,
} from "../src/life-expectancy/sampler/simd-layout";
import { offsetAt, setInterval } from "./interval";
import { afterRise, COORDINATES, CURVE, riseEndOf, setting } from "./working";

/** Sets the intervals that depend on the world alone. */
export function setWorld(): void {
  for (let parameter = PLATEAU; parameter < CURVE_SIZE; parameter++) {
    const scale = div(setting(SDS + parameter), setting(SD_PER_SCALE));
    const least = setting(parameter === FALL_WIDTH ? NARROW_FALL : LOWER + parameter);
    setInterval(parameter, setting(MEANS + parameter), scale, least, setting(UPPER + parameter));
  }
}

/** Fills CURVE from COORDINATES, and returns the end of the rise. */
export function toCurve(pinned: v128, pinnedWidth: v128, pinnedStart: v128): v128 {
  for (let parameter = PLATEAU; parameter < CURVE_SIZE; parameter++) {
    const offset = offsetAt(parameter, get(COORDINATES, parameter));
    put(CURVE, parameter, add(setting(MEANS + parameter), offset));
  }
  put(CURVE, FALL_WIDTH, where(pinned, pinnedWidth, get(CURVE, FALL_WIDTH)));

  const leastEnd = f32x4.pmax(riseEndOf(LOWER), sub(setting(LEAST_SUM), afterRise()));
  const mostEnd = f32x4.pmin(riseEndOf(UPPER), sub(setting(MOST_SUM), afterRise()));
  const toFallMidpoint = add(get(CURVE, PLATEAU), mul(get(CURVE, FALL_WIDTH), all(0.5)));
  const endCentre = sub(setting(END_CENTRE), mul(setting(FALL_SHARE), toFallMidpoint));
  setInterval(RISE_END, endCentre, setting(END_SCALE), leastEnd, mostEnd);
  const freeEnd = add(endCentre, offsetAt(RISE_END, get(COORDINATES, RISE_END)));
  const riseEnd = where(pinned, sub(pinnedStart, get(CURVE, PLATEAU)), freeEnd);

  const lateness = sub(riseEnd, riseEndOf(MEANS));
  const centre = add(setting(MEANS + RISE_START), mul(setting(START_SHARE), lateness));
  const least = f32x4.pmax(setting(LOWER + RISE_START), sub(riseEnd, setting(UPPER + RISE_WIDTH)));
  const most = f32x4.pmin(setting(UPPER + RISE_START), sub(riseEnd, setting(LOWER + RISE_WIDTH)));
  setInterval(RISE_START, centre, setting(START_SCALE), least, most);
  put(CURVE, RISE_START, add(centre, offsetAt(RISE_START, get(COORDINATES, RISE_START))));
  put(CURVE, RISE_WIDTH, sub(riseEnd, get(CURVE, RISE_START)));
  return riseEnd;
}
