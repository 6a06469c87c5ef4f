import writeWorkbook from "write-excel-file/universal";
import type { SourceFile } from "../src/index.ts";

/** An .xlsx file with these rows on each sheet. */
export async function workbook(name: string, sheets): Promise<SourceFile> {
  const blob = await writeWorkbook(
    Object.entries(sheets).map(([sheet, data]) => ({ sheet, data })),
  ).toBlob();
  return { name, bytes: new Uint8Array(await blob.arrayBuffer()) };
}
