/** An undefined value is an empty cell. */
export type Cell = string | number | undefined;

function numberCell(value: number): string {
  if (!Number.isFinite(value)) throw new Error(`Refusing to write ${value} into a table.`);
  if (Math.abs(value) >= 1e5) return `${Math.round(value * 100) / 100}`;
  return `${Number.isInteger(value) ? value : Number(value.toPrecision(7))}`;
}

function textCell(text: string): string {
  // A leading apostrophe stops a spreadsheet from running the text as a formula.
  const inert = /^[=+\-@\t\r]/.test(text) ? `'${text}` : text;
  return /[",\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/** One line of CSV, with numbers to at least seven significant digits. */
export function csvLine(cells: readonly Cell[]): string {
  const texts = cells.map((cell) =>
    typeof cell === "number" ? numberCell(cell) : textCell(cell ?? ""),
  );
  return `${texts.join(",")}\n`;
}
