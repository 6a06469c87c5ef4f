/** In the browser: a table that sorts by any column, and whose first cells choose a location. */

function asButton(cell: HTMLElement, action: () => void): void {
  const button = document.createElement("button");
  button.textContent = cell.textContent;
  button.addEventListener("click", action);
  cell.replaceChildren(button);
}

function compare(a: string, b: string, column: number): number {
  if (column === 0) return a.localeCompare(b);
  const number = (text: string): number => Number.parseFloat(text.replaceAll(",", "")) || 0;
  return number(a) - number(b);
}

export function makeSortable(table: HTMLTableElement, choose: (name: string) => void): void {
  const [body] = table.tBodies;
  const titles = [...table.rows[0].cells];
  titles.forEach((title, column) => {
    // Browsers print a header's buttons only on its first page, so the style prints this instead.
    title.dataset.title = title.textContent;
    asButton(title, () => {
      const isAscending = title.ariaSort === null ? column === 0 : title.ariaSort === "descending";
      for (const other of titles) other.ariaSort = null;
      title.ariaSort = isAscending ? "ascending" : "descending";
      const text = (row: HTMLTableRowElement): string => row.cells[column].textContent;
      body.append(
        ...[...body.rows].sort(
          (a, b) => (isAscending ? 1 : -1) * compare(text(a), text(b), column),
        ),
      );
    });
  });
  for (const { cells } of body.rows) asButton(cells[0], () => choose(cells[0].textContent));
}
