// `plainGradient` of src/life-expectancy/sampler for four locations at a time, in single precision.
// `simd-gradient.ts`, beside it, lays out the memory that this reads.
import { fitSlopes } from "./fit-slopes";
import {
  IN_CENTRE,
  IN_COORDINATE,
  IN_LOG_SCALE,
  IN_LOWER,
  IN_UPPER,
  offsetAt,
  pullBack,
  SLOPES,
  setInterval,
} from "./interval";
import { add, all, div, get, ifAbove, mul, put, sub } from "./lanes";

// The settings, as single-precision numbers: four lists of six, then scalars.
const MEANS = 0;
const SDS = 6;
const LOWER = 12;
const UPPER = 18;
const LEAST_SUM = 24;
const MOST_SUM = 25;
const NARROW = 26;
const END_CENTRE = 27;
const END_SCALE = 28;
const SHARE = 29;
const START_SCALE = 30;
const PRECISION = 31;
const LOGISTIC_SPREAD = 32;
/** 0 where errors are normal. */
const DAMPING = 33;
export const settings = memory.data(34 * 4, 16);
/** The memory from here on is the caller's. */
export const free: usize = __heap_base;

const COORDINATES = memory.data(6 * 16, 16);
const CURVE = memory.data(6 * 16, 16);
const IN_CURVE = memory.data(6 * 16, 16);
const IN_OWN = memory.data(6 * 16, 16);
const IN_WORLD = memory.data(12 * 16, 16);
const TOTALS = memory.data(12 * 16, 16);

function setting(index: i32): v128 {
  return v128.load32_splat(settings + ((index as usize) << 2));
}

function addTo(array: usize, index: i32, value: v128): void {
  put(array, index, add(get(array, index), value));
}

/** One number from each of four locations' rows of `width` doubles. */
function gather(block: usize, array: usize, width: i32, index: i32): v128 {
  const at = array + index * 8;
  return f32x4(
    load<f64>(at + load<i32>(block, 0) * width * 8) as f32,
    load<f64>(at + load<i32>(block, 4) * width * 8) as f32,
    load<f64>(at + load<i32>(block, 8) * width * 8) as f32,
    load<f64>(at + load<i32>(block, 12) * width * 8) as f32,
  );
}

/** Writes `width` vectors to four locations' rows of doubles. */
function scatter(block: usize, array: usize, width: i32, vectors: usize): void {
  for (let lane = 0; lane < 4; lane++) {
    const row = array + load<i32>(block + lane * 4) * width * 8;
    for (let i = 0; i < width; i++) store<f64>(row + i * 8, load<f32>(vectors + i * 16 + lane * 4));
  }
}

/** Fills CURVE from COORDINATES, and returns Δ1 + Δ2. */
function toCurve(pinned: v128, pinnedWidth: v128, pinnedStart: v128): v128 {
  for (let i = 2; i < 6; i++) {
    put(CURVE, i, add(setting(MEANS + i), offsetAt(i, get(COORDINATES, i))));
  }
  put(CURVE, 3, v128.bitselect(pinnedWidth, get(CURVE, 3), pinned));
  const rest = add(get(CURVE, 2), get(CURVE, 3));
  const leastEnd = f32x4.pmax(
    add(setting(LOWER), setting(LOWER + 1)),
    sub(setting(LEAST_SUM), rest),
  );
  const mostEnd = f32x4.pmin(add(setting(UPPER), setting(UPPER + 1)), sub(setting(MOST_SUM), rest));
  setInterval(1, setting(END_CENTRE), setting(END_SCALE), leastEnd, mostEnd);
  const freeEnd = add(setting(END_CENTRE), offsetAt(1, get(COORDINATES, 1)));
  const end = v128.bitselect(sub(pinnedStart, get(CURVE, 2)), freeEnd, pinned);
  const excess = sub(end, add(setting(MEANS), setting(MEANS + 1)));
  const centre = add(setting(MEANS), mul(setting(SHARE), excess));
  const least = f32x4.pmax(setting(LOWER), sub(end, setting(UPPER + 1)));
  const most = f32x4.pmin(setting(UPPER), sub(end, setting(LOWER + 1)));
  setInterval(0, centre, setting(START_SCALE), least, most);
  put(CURVE, 0, add(centre, offsetAt(0, get(COORDINATES, 0))));
  put(CURVE, 1, sub(end, get(CURVE, 0)));
  return end;
}

function addPriorSlopes(): void {
  for (let i = 0; i < 6; i++) {
    const perSd = div(all(1), setting(SDS + i));
    const standard = mul(sub(get(CURVE, i), setting(MEANS + i)), perSd);
    put(IN_WORLD, i, mul(standard, perSd));
    put(IN_WORLD, 6 + i, mul(standard, standard));
    put(IN_CURVE, i, sub(mul(get(IN_CURVE, i), setting(PRECISION)), get(IN_WORLD, i)));
  }
}

function pullBackStart(end: v128): v128 {
  pullBack(0, sub(get(IN_CURVE, 0), get(IN_CURVE, 1)));
  const share = setting(SHARE);
  const remainder = sub(all(1), share);
  const inCentre = get(SLOPES, IN_CENTRE);
  const inLogScale = get(SLOPES, IN_LOG_SCALE);
  const excess = sub(end, add(setting(MEANS), setting(MEANS + 1)));
  const viaShare = mul(mul(inCentre, excess), mul(add(share, share), remainder));
  put(IN_OWN, 0, get(SLOPES, IN_COORDINATE));
  addTo(IN_WORLD, 0, mul(inCentre, remainder));
  addTo(IN_WORLD, 1, f32x4.neg(mul(inCentre, share)));
  addTo(IN_WORLD, 6, add(mul(inLogScale, remainder), viaShare));
  addTo(IN_WORLD, 7, sub(mul(inLogScale, share), viaShare));
  const viaLower = ifAbove(sub(end, setting(UPPER + 1)), setting(LOWER), get(SLOPES, IN_LOWER));
  const viaUpper = ifAbove(setting(UPPER), sub(end, setting(LOWER + 1)), get(SLOPES, IN_UPPER));
  return add(add(get(IN_CURVE, 1), mul(inCentre, share)), add(viaLower, viaUpper));
}

function pullBackEnd(inEnd: v128, pinned: v128): void {
  pullBack(1, inEnd);
  const rest = add(get(CURVE, 2), get(CURVE, 3));
  const leastEnd = add(setting(LOWER), setting(LOWER + 1));
  const mostEnd = add(setting(UPPER), setting(UPPER + 1));
  const viaLower = ifAbove(sub(setting(LEAST_SUM), rest), leastEnd, get(SLOPES, IN_LOWER));
  const viaUpper = ifAbove(mostEnd, sub(setting(MOST_SUM), rest), get(SLOPES, IN_UPPER));
  const inRest = f32x4.neg(v128.bitselect(inEnd, add(viaLower, viaUpper), pinned));
  addTo(IN_CURVE, 2, inRest);
  addTo(IN_CURVE, 3, inRest);
  put(
    IN_OWN,
    1,
    v128.bitselect(f32x4.neg(get(COORDINATES, 1)), get(SLOPES, IN_COORDINATE), pinned),
  );
}

function pullBackRanks(pinned: v128): void {
  for (let i = 2; i < 6; i++) {
    const idle = i === 3 ? pinned : all(0);
    pullBack(i, get(IN_CURVE, i));
    put(
      IN_OWN,
      i,
      v128.bitselect(f32x4.neg(get(COORDINATES, i)), get(SLOPES, IN_COORDINATE), idle),
    );
    addTo(IN_WORLD, i, v128.andnot(get(SLOPES, IN_CENTRE), idle));
    addTo(IN_WORLD, 6 + i, v128.andnot(get(SLOPES, IN_LOG_SCALE), idle));
  }
}

/**
 * A block is eight integers: four locations, how many of them count, where their gains begin and
 * end, and one unused. The other arguments are arrays of doubles; `byLocation` may be 0.
 */
export function gradient(
  blocks: usize,
  count: i32,
  coordinates: usize,
  pinnedWidths: usize,
  pinnedStarts: usize,
  inOwn: usize,
  inWorld: usize,
  byLocation: usize,
): void {
  for (let i = 2; i < 6; i++) {
    const scale = div(setting(SDS + i), setting(LOGISTIC_SPREAD));
    setInterval(
      i,
      setting(MEANS + i),
      scale,
      setting(i === 3 ? NARROW : LOWER + i),
      setting(UPPER + i),
    );
  }
  for (let i = 0; i < 12; i++) put(TOTALS, i, all(0));
  for (let block = blocks; block < blocks + count * 32; block += 32) {
    for (let i = 0; i < 6; i++)
      put(COORDINATES, i, inline.always(gather(block, coordinates, 6, i)));
    const pinnedWidth = gather(block, pinnedWidths, 1, 0);
    const pinned = f32x4.gt(pinnedWidth, all(0));
    const end = toCurve(pinned, pinnedWidth, gather(block, pinnedStarts, 1, 0));
    fitSlopes(load<i32>(block, 20), load<i32>(block, 24), CURVE, IN_CURVE, setting(DAMPING));
    addPriorSlopes();
    pullBackEnd(pullBackStart(end), pinned);
    pullBackRanks(pinned);
    const counted = i32x4.lt_s(i32x4(0, 1, 2, 3), v128.load32_splat(block, 16));
    for (let i = 0; i < 12; i++) addTo(TOTALS, i, v128.and(get(IN_WORLD, i), counted));
    scatter(block, inOwn, 6, IN_OWN);
    if (byLocation) scatter(block, byLocation, 12, IN_WORLD);
  }
  for (let i = 0; i < 12; i++) {
    let sum: f64 = 0;
    for (let lane = 0; lane < 4; lane++) sum += load<f32>(TOTALS + i * 16 + lane * 4);
    store<f64>(inWorld + i * 8, sum);
  }
}
