import type { LifeTable } from "./life-table.ts";

/** The rest of a life table from its rates, `ax` and probabilities. `widths` are those within Lx. */
export function completeTable(
  { ages, mx, ax, qx }: Pick<LifeTable, "ages" | "mx" | "ax" | "qx">,
  radix: number,
  widths?: ArrayLike<number>,
): LifeTable {
  const open = ages.length - 1;
  const lx = [radix];
  const yearsPerEntrant: number[] = [];
  for (let group = 0; group < open; group++) {
    const width = widths ? widths[group] : ages[group + 1] - ages[group];
    yearsPerEntrant[group] = width - (width - ax[group]) * qx[group];
    lx[group + 1] = lx[group] * (1 - qx[group]);
  }
  yearsPerEntrant[open] = ax[open];
  // Working down from the oldest keeps life expectancy defined at ages that nobody reaches.
  const ex = [...yearsPerEntrant];
  for (let group = open - 1; group >= 0; group--) ex[group] += (1 - qx[group]) * ex[group + 1];
  const ofSurvivors = (column: readonly number[]): number[] =>
    column.map((value, i) => value * lx[i]);
  return {
    ages,
    mx,
    ax,
    qx,
    lx,
    dx: ofSurvivors(qx),
    Lx: ofSurvivors(yearsPerEntrant),
    Tx: ofSurvivors(ex),
    ex,
  };
}
