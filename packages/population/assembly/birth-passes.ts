// The twin of src/regions/birth-passes.ts, which explains every name. `width` is the bytes of a row.
import { add, addTo, both, get, mul, PAIR, put } from "../../../tooling/assembly/doubles";

export function countWomen(
  women: usize,
  later: usize,
  level: usize,
  all: usize,
  weight: usize,
  byAge: f64,
  width: usize,
): void {
  for (let j: usize = 0; j < width; j += PAIR) {
    const mean = mul(add(get(women, j), get(later, j)), both(0.5));
    put(women, j, mean);
    addTo(all, j, mean);
    addTo(weight, j, mul(mean, mul(get(level, j), both(byAge))));
  }
}

export function giveBirth(
  women: usize,
  level: usize,
  birthsPerWeight: usize,
  sharePerLevel: usize,
  births: usize,
  shares: usize,
  ownBirths: usize,
  ownShares: usize,
  byAge: f64,
  width: usize,
): void {
  for (let j: usize = 0; j < width; j += PAIR) {
    const fertility = mul(get(level, j), both(byAge));
    const born = mul(mul(get(women, j), fertility), get(birthsPerWeight, j));
    const share = mul(fertility, get(sharePerLevel, j));
    addTo(births, j, born);
    addTo(shares, j, share);
    put(ownBirths, j, born);
    put(ownShares, j, share);
  }
}
