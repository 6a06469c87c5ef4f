/** One row of a file. Read its cells through the table. */
export interface Row {
  /** The line on which the row starts, counted from 1. */
  readonly line: number;
  /** The cell at a position, without quotes or padding; empty beyond the row's end. */
  cell(position: number): string;
  /** The cells from a position to the row's end. */
  cellsFrom(position: number): string[];
}

/** A row whose cells are already cut out. */
export class CellRow implements Row {
  readonly line: number;
  readonly #cells: readonly string[];

  constructor(line: number, cells: readonly string[]) {
    this.line = line;
    this.#cells = cells;
  }

  cell(position: number): string {
    return this.#cells[position] ?? "";
  }

  cellsFrom(position: number): string[] {
    return this.#cells.slice(position);
  }
}

export function filledCells(row: Row): string[] {
  return row.cellsFrom(0).filter((cell) => cell !== "");
}
