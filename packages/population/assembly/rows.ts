// The twin of src/stepping/rows.ts. `width` is the bytes of a row, and `size` those of all rows.
import { add, get, PAIR, put } from "../../../tooling/assembly/doubles";

export function sumRows(byAge: usize, into: usize, width: usize, size: usize): void {
  memory.fill(into, 0, width);
  let row: usize = 0;
  // Four ages at a time, so that the sums are written a quarter as often.
  for (; row + 4 * width <= size; row += 4 * width) {
    const first = byAge + row;
    const third = first + 2 * width;
    for (let j: usize = 0; j < width; j += PAIR) {
      const withTwo = add(add(get(into, j), get(first, j)), get(first + width, j));
      put(into, j, add(add(withTwo, get(third, j)), get(third + width, j)));
    }
  }
  for (; row < size; row += width)
    for (let j: usize = 0; j < width; j += PAIR)
      put(into, j, add(get(into, j), get(byAge + row, j)));
}
