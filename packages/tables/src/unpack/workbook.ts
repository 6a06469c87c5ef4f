import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import readWorkbook from "read-excel-file/universal";
import { InputError } from "../input-error.ts";
import { checkLimit } from "../limits.ts";
import { readsEitherWay } from "../read/numbers.ts";
import { CellRow, type Sheet } from "../read/row.ts";
import type { SourceFile } from "../read/text.ts";

const XML_PART = /\.(xml|rels)$/;
/** The number of a row or the address of a cell. */
const ADDRESS = /\sr\s*=\s*["']([^"']*)["']([^<>]{0,200})/g;
/** The reader would present an error such as #DIV/0! as an empty cell. As text it is refused. */
const ERROR_TYPE = / t="e"(?=[ >])/g;

/** The sheets of an .xlsx workbook, with their cells as text. */
export async function sheetsOf(file: SourceFile): Promise<Sheet[]> {
  try {
    const sheets = await readWorkbook(checkedCopy(file).buffer as ArrayBuffer);
    return sheets.map(({ sheet, data }) => ({
      name: `${file.name}[${sheet}]`,
      sheet,
      rows: data.flatMap((cells, i) =>
        cells.some((cell) => cell !== null) ? new CellRow(i + 1, cells.map(cellText)) : [],
      ),
    }));
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(
      "This is not an .xlsx workbook, or it is damaged. Save it as .xlsx, or unzip it if it is an archive.",
      { file: file.name },
    );
  }
}

/** The workbook's XML, stored unpacked, once it is known to fit in memory when read. */
function checkedCopy({ name: file, bytes }: SourceFile): Uint8Array {
  let [size, cells] = [0, 0];
  const parts = unzipSync(bytes, {
    filter: (part) => {
      if (!XML_PART.test(part.name)) return false;
      size += Math.max(part.size, part.originalSize);
      checkLimit("bytes", size, { file });
      return true;
    },
  });
  for (const [name, part] of Object.entries(parts)) {
    const xml = strFromU8(part);
    if (!xml.includes("sheetData")) continue;
    cells += area(xml);
    checkLimit("workbookCells", cells, { file });
    if (xml.includes(' t="e"')) parts[name] = strToU8(xml.replace(ERROR_TYPE, ' t="str"'));
  }
  return zipSync(parts, { level: 0 });
}

/** The cells from A1 to a sheet's last row and its last filled column, all of which the reader fills in. */
function area(xml: string): number {
  let [rows, columns] = [0, 1];
  for (const [, address, rest] of xml.matchAll(ADDRESS)) {
    const letters = /^\D*/.exec(address)?.[0] ?? "";
    rows = Math.max(rows, Number(address) || Number(address.slice(letters.length)) || 0);
    if (rest.endsWith("/")) continue;
    const column = [...letters].reduce((n, letter) => 26 * n + letter.charCodeAt(0) - 64, 0);
    columns = Math.max(columns, column);
  }
  return rows * columns;
}

function cellText(cell: unknown): string {
  if (cell instanceof Date) return cell.toJSON()?.slice(0, 10) ?? "#DATE!";
  const text = `${cell ?? ""}`.normalize();
  // A fourth decimal keeps the number 1.234 from being taken for a thousand and more.
  return typeof cell === "number" && readsEitherWay(text) ? `${text}0` : text;
}
