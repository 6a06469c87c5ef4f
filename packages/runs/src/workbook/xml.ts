/** The sheets of a workbook, by ECMA-376 (Office Open XML). No cell is ever a formula. */
import type { Cell } from "../csv/csv.ts";
import { printableLine } from "../csv/printable.ts";
import { type Format, STYLE } from "./styles.ts";

export const XML = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
export const SCHEMAS = "http://schemas.openxmlformats.org";
export const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;

/** Excel's limit. */
const CELL_LETTERS = 32_767;
const [SHORT_WIDTH, NARROWEST, LOCATION_WIDTH, TEXT_WIDTH] = [9, 14, 28, 120];

/** A sheet with more columns than this would be too small to read on one page's width. */
const MOST_FITTED = 18;

/** How a sheet is shown. */
export interface SheetLook {
  /** The format of each column that has one. */
  readonly formats?: readonly (Format | undefined)[];
  /** How many columns stay in view, as the header does, and are printed on every page. Default 0. */
  readonly frozenColumns?: number;
}

/** Excel reads `_x000D_` as a character's code, unless its own underscore is coded so. */
function escaped(text: string): string {
  return printableLine(text.slice(0, CELL_LETTERS))
    .replaceAll("&", "&amp;")
    .replaceAll("<", "&lt;")
    .replaceAll(">", "&gt;")
    .replace(/_(?=x[\dA-Fa-f]{4}_)/g, "_x005F_");
}

export function columnLetters(index: number): string {
  const letter = String.fromCharCode(65 + (index % 26));
  return index < 26 ? letter : columnLetters(Math.floor(index / 26) - 1) + letter;
}

/** Some readers take the attribute for a part of the text, so it is there only where it is needed. */
function textXml(text: string): string {
  const safe = escaped(text);
  return `<si><t${safe === safe.trim() ? "" : ' xml:space="preserve"'}>${safe}</t></si>`;
}

/** The workbook's texts, each with its number. Cells name these, since openxlsx misreads & and < within a cell. */
export type SharedTexts = Map<string, number>;

export function sharedTextsXml(texts: SharedTexts): string {
  return `${XML}<sst ${MAIN} uniqueCount="${texts.size}">${Array.from(texts.keys(), textXml).join("")}</sst>`;
}

function textStyle(row: number, format: Format | undefined): number {
  if (row > 1) return format === "paragraph" ? STYLE.paragraph : STYLE.text;
  return format && format !== "paragraph" ? STYLE.numbersHeader : STYLE.header;
}

/** Rows count from 1, the header. Any new text is added to `texts`. */
export function rowXml(
  cells: readonly Cell[],
  row: number,
  { formats = [] }: SheetLook,
  texts: SharedTexts,
): string {
  const all = cells.map((cell, column) => {
    if (cell === undefined) return "";
    const place = `r="${columnLetters(column)}${row}"`;
    const format = formats[column];
    if (typeof cell === "number")
      return `<c ${place}${format ? ` s="${STYLE[format]}"` : ""}><v>${cell}</v></c>`;
    if (!texts.has(cell)) texts.set(cell, texts.size);
    return `<c ${place} s="${textStyle(row, format)}" t="s"><v>${texts.get(cell)}</v></c>`;
  });
  return `<row r="${row}">${all.join("")}</row>`;
}

function widthOf(title: Cell): number {
  if (title === "text") return TEXT_WIDTH;
  if (title === "location" || title === "indicator" || title === "part of") return LOCATION_WIDTH;
  if (title === "code" || title === "ages") return SHORT_WIDTH;
  // The filter's button takes some room.
  return Math.min(255, Math.max(NARROWEST, `${title}`.length + 6));
}

/** A sheet up to its rows. The header stays in view. */
export function rowsStart(header: readonly Cell[], { frozenColumns = 0 }: SheetLook): string {
  const columns = header.map(
    (title, index) =>
      `<col min="${index + 1}" max="${index + 1}" width="${widthOf(title)}" customWidth="1"/>`,
  );
  const [split, active] =
    frozenColumns > 0 ? [` xSplit="${frozenColumns}"`, "bottomRight"] : ["", "bottomLeft"];
  return (
    `${XML}<worksheet ${MAIN}><sheetPr><pageSetUpPr fitToPage="1"/></sheetPr><sheetViews><sheetView workbookViewId="0">` +
    `<pane${split} ySplit="1" topLeftCell="${columnLetters(frozenColumns)}2" activePane="${active}" state="frozen"/></sheetView></sheetViews>` +
    `${columns.length > 0 ? `<cols>${columns.join("")}</cols>` : ""}<sheetData>`
  );
}

/** The end of a sheet, with a filter on every column. It prints across A4, with its name and the page's number. */
export function rowsEnd(columns: number, rows: number): string {
  const filter = columns > 0 ? `<autoFilter ref="A1:${columnLetters(columns - 1)}${rows}"/>` : "";
  return (
    `</sheetData>${filter}<pageMargins left="0.5" right="0.5" top="0.6" bottom="0.8" header="0.3" footer="0.4"/>` +
    `<pageSetup paperSize="9" orientation="landscape" fitToWidth="${Math.ceil(columns / MOST_FITTED) || 1}" fitToHeight="0"/>` +
    "<headerFooter><oddFooter>&amp;L&amp;A&amp;R&amp;P</oddFooter></headerFooter></worksheet>"
  );
}
