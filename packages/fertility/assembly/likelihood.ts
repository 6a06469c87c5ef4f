// `plainLogLikelihood` of src/decline under normal errors, two steps at a time in double precision.

const DOUBLE: usize = 8;
/** L / 2. */
const HALF_STEEPNESS = 2.1972245773362196;

function all(value: f64): v128 {
  return f64x2.splat(value);
}

/** a + b x. */
function line(a: v128, b: v128, x: v128): v128 {
  return f64x2.add(a, f64x2.mul(b, x));
}

/** The logistic function, to within 1e-13. */
function logistic(x: v128): v128 {
  // e^−x is a power of two times e^r, with r within ±ln 2 / 2.
  const exponent = f64x2.pmin(f64x2.pmax(f64x2.neg(x), all(-40)), all(40));
  // Adding 1.5 × 2⁵² rounds to a whole number, and leaves that number in the lowest bits.
  const rounded = line(all(6755399441055744), all(Math.LOG2E), exponent);
  const r = line(exponent, all(-Math.LN2), f64x2.sub(rounded, all(6755399441055744)));
  // Padé's approximant: e^r = (even + odd) / (even − odd).
  const square = f64x2.mul(r, r);
  const even = line(all(30240), line(all(3360), all(30), square), square);
  const odd = f64x2.mul(r, line(all(15120), f64x2.add(all(420), square), square));
  const below = f64x2.sub(even, odd);
  const above = i64x2.add(f64x2.add(even, odd), i64x2.shl(rounded, 52));
  return f64x2.div(below, f64x2.add(below, above));
}

/** Σ weight × error². It writes g(f) of each step to `expected`. The curve is a `CurveShape`. */
export function weightedSquares(
  levels: usize,
  targets: usize,
  weights: usize,
  expected: usize,
  count: usize,
  lag: f64,
  stopsAt: f64,
  pace: f64,
  end: f64,
  start: f64,
  slope3: f64,
  slope1: f64,
): f64 {
  let squares = all(0);
  let declinesBefore = all(0);
  for (let at: usize = 0; at < count * DOUBLE; at += 2 * DOUBLE) {
    const level = v128.load(levels + at);
    const toSlowing = line(all(-HALF_STEEPNESS), all(slope3), f64x2.sub(level, all(end)));
    const toGathering = line(all(HALF_STEEPNESS), all(slope1), f64x2.sub(level, all(start)));
    const share = f64x2.sub(
      inline.always(logistic(toSlowing)),
      inline.always(logistic(toGathering)),
    );
    const declines = v128.and(
      f64x2.mul(all(pace), f64x2.pmax(share, all(0))),
      f64x2.gt(level, all(stopsAt)),
    );
    const lagged = v128.shuffle<f64>(declinesBefore, declines, 1, 2);
    const error = f64x2.sub(line(declines, all(-lag), lagged), v128.load(targets + at));
    const terms = f64x2.mul(v128.load(weights + at), f64x2.mul(error, error));
    if (at + DOUBLE === count * DOUBLE) {
      // The second lane belongs to the next location.
      store<f64>(expected + at, f64x2.extract_lane(declines, 0));
      squares = f64x2.add(squares, f64x2.replace_lane(terms, 1, 0));
    } else {
      v128.store(expected + at, declines);
      squares = f64x2.add(squares, terms);
    }
    declinesBefore = declines;
  }
  return f64x2.extract_lane(squares, 0) + f64x2.extract_lane(squares, 1);
}
