// The twin of src/regions/cohort-passes.ts, which explains every name. `width` is the bytes of a row.
import {
  add,
  addTo,
  both,
  get,
  max,
  min,
  mul,
  PAIR,
  put,
  sub,
} from "../../../tooling/assembly/doubles";

let width: usize = 0;
// The rows of `FamilySums`.
let others: usize = 0;
let weight: usize = 0;
let persons: usize = 0;
let perWeight: usize = 0;
let perPerson: usize = 0;
let perRegion: usize = 0;
let missing: usize = 0;
let exposed: usize = 0;
let expected: usize = 0;
let perExpected: usize = 0;
let perRisk: usize = 0;
let sameRisk: usize = 0;
let unplaced: usize = 0;
let remaining: usize = 0;

/** The rows follow one another from `first`, in the order of `SUMS`. */
export function useSums(first: usize, bytes: usize): void {
  width = bytes;
  others = first;
  weight = others + width;
  persons = weight + width;
  perWeight = persons + width;
  perPerson = perWeight + width;
  perRegion = perPerson + width;
  missing = perRegion + width;
  exposed = missing + width;
  expected = exposed + width;
  perExpected = expected + width;
  perRisk = perExpected + width;
  sameRisk = perRisk + width;
  unplaced = sameRisk + width;
  remaining = unplaced + width;
}

export function weigh(start: usize, end: usize, own: usize, moveRates: usize, follows: f64): void {
  for (let j: usize = 0; j < width; j += PAIR) {
    const before = get(start, j);
    const migrants = add(get(own, j), mul(before, get(moveRates, j)));
    put(end, j, migrants);
    put(others, j, sub(get(others, j), migrants));
    addTo(weight, j, mul(both(follows), before));
    addTo(persons, j, before);
  }
}

export function move(
  start: usize,
  end: usize,
  survival: usize,
  relativeRisk: usize,
  shortfall: usize,
  fixed: f64,
  follows: f64,
  early: f64,
): void {
  for (let j: usize = 0; j < width; j += PAIR) {
    const before = get(start, j);
    const ownWeight = add(both(fixed), mul(both(follows), before));
    const shared = add(
      add(mul(ownWeight, get(perWeight, j)), mul(before, get(perPerson, j))),
      get(perRegion, j),
    );
    const wanted = add(add(before, get(end, j)), shared);
    const present = max(wanted, both(0));
    if (v128.any_true(f64x2.lt(wanted, both(0)))) {
      addTo(shortfall, j, sub(present, wanted));
      addTo(missing, j, sub(present, wanted));
    }
    put(end, j, present);
    const atRisk = add(before, mul(both(early), sub(present, before)));
    const risk = mul(sub(both(1), get(survival, j)), get(relativeRisk, j));
    addTo(exposed, j, atRisk);
    addTo(expected, j, mul(atRisk, risk));
  }
}

export function die(
  start: usize,
  end: usize,
  survival: usize,
  relativeRisk: usize,
  netMigration: usize,
  deaths: usize,
  lived: usize,
  ownMigration: usize,
  ownDeaths: usize,
  ownSurvival: usize,
  early: f64,
  years: f64,
): void {
  for (let j: usize = 0; j < width; j += PAIR) {
    const present = get(end, j);
    const moved = sub(present, get(start, j));
    const atRisk = add(get(start, j), mul(both(early), moved));
    const risk = mul(sub(both(1), get(survival, j)), get(relativeRisk, j));
    const due = mul(mul(atRisk, risk), get(perExpected, j));
    const dead = min(due, present);
    if (v128.any_true(f64x2.gt(due, present))) addTo(unplaced, j, sub(due, dead));
    put(end, j, sub(present, dead));
    addTo(netMigration, j, moved);
    addTo(deaths, j, dead);
    const ratio = max(sub(both(1), add(mul(risk, get(perRisk, j)), get(sameRisk, j))), both(0));
    put(lived, j, mul(mul(both(years), ratio), add(both(1), get(lived, j))));
    // Most regions keep none of these, and point them all to one row.
    if (ownMigration === ownDeaths) continue;
    put(ownMigration, j, moved);
    put(ownDeaths, j, dead);
    put(ownSurvival, j, ratio);
  }
}

export function count(end: usize): void {
  for (let j: usize = 0; j < width; j += PAIR) addTo(remaining, j, get(end, j));
}

export function dieAlike(end: usize, deaths: usize, ownDeaths: usize): void {
  for (let j: usize = 0; j < width; j += PAIR) {
    const dead = mul(get(end, j), get(remaining, j));
    addTo(ownDeaths, j, dead);
    addTo(deaths, j, dead);
    put(end, j, sub(get(end, j), dead));
  }
}
