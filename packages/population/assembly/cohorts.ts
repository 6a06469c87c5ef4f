// The twin of src/stepping/cohorts.ts. `width` is the bytes of a row, and `size` those of all rows.
import { add, addTo, both, get, max, mul, PAIR, put, sub } from "../../../tooling/assembly/doubles";

export function survive(
  start: usize,
  survival: usize,
  migrants: usize,
  end: usize,
  deaths: usize,
  netMigration: usize,
  shortfall: usize,
  share: f64,
  width: usize,
  size: usize,
): void {
  const open = size - width;
  const early = both(share);
  const one = both(1);
  for (let row: usize = 0; row <= open; row += width) {
    const isOpen = row === open;
    const next = isOpen ? row : row + width;
    for (let j: usize = 0; j < width; j += PAIR) {
      const at = next + j;
      const present = get(start, row + j);
      let moved = both(0);
      if (share > 0) {
        const wanted = mul(early, get(migrants, row + j));
        moved = max(wanted, f64x2.neg(present));
        addTo(shortfall, j, sub(moved, wanted));
      }
      const exposed = add(present, moved);
      const survivors = mul(exposed, get(survival, at));
      const dead = mul(exposed, sub(one, get(survival, at)));
      if (isOpen) {
        addTo(end, at, survivors);
        addTo(deaths, at, dead);
        addTo(netMigration, at, moved);
      } else {
        put(end, at, survivors);
        put(deaths, at, dead);
        put(netMigration, at, moved);
      }
    }
  }
}

export function arrive(
  migrants: usize,
  end: usize,
  netMigration: usize,
  shortfall: usize,
  share: f64,
  width: usize,
  size: usize,
): void {
  const late = both(share);
  for (let row: usize = 0; row < size; row += width) {
    for (let j: usize = 0; j < width; j += PAIR) {
      const at = row + j;
      const wanted = mul(late, get(migrants, at));
      const moved = max(wanted, f64x2.neg(get(end, at)));
      addTo(shortfall, j, sub(moved, wanted));
      addTo(end, at, moved);
      addTo(netMigration, at, moved);
    }
  }
}
