/** One row of a file. Read its cells through the table. */
export interface Row {
  /** The line on which the row starts, counted from 1. */
  readonly line: number;
  /** The cell at a position, without quotes or padding; empty beyond the row's end. */
  cell(position: number): string;
  /** The cells from a position to the row's end. */
  cellsFrom(position: number): string[];
}
