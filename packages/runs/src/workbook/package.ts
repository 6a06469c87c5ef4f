/** The parts of an .xlsx file other than its sheets. */
import { STYLES } from "./styles.ts";
import {
  columnLetters,
  MAIN,
  SCHEMAS,
  type SharedTexts,
  type SheetLook,
  sharedTextsXml,
  XML,
} from "./xml.ts";

const RELATION = `${SCHEMAS}/officeDocument/2006/relationships`;
const TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml";

/** A sheet that is in the file. Its name has no quotes or markup, and its rows include the header. */
export interface WrittenSheet extends SheetLook {
  readonly name: string;
  readonly columns: number;
  readonly rows: number;
}

function relations(targets: readonly (readonly [type: string, path: string])[]): string {
  const all = targets.map(
    ([type, path], index) =>
      `<Relationship Id="rId${index + 1}" Type="${RELATION}/${type}" Target="${path}"/>`,
  );
  return `${XML}<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${all.join("")}</Relationships>`;
}

/** The ranges by which a sheet's filter is found, and its headings are printed on every page. */
function namedRanges({ name, columns, rows, frozenColumns }: WrittenSheet, index: number): string {
  if (columns === 0) return "";
  const labels = frozenColumns ? `'${name}'!$A:$${columnLetters(frozenColumns - 1)},` : "";
  return (
    `<definedName name="_xlnm._FilterDatabase" localSheetId="${index}" hidden="1">'${name}'!$A$1:$${columnLetters(columns - 1)}$${rows}</definedName>` +
    `<definedName name="_xlnm.Print_Titles" localSheetId="${index}">${labels}'${name}'!$1:$1</definedName>`
  );
}

/** The files that tie these sheets together, by their paths in the zip. */
export function workbookFiles(
  written: readonly WrittenSheet[],
  texts: SharedTexts,
): Record<string, string> {
  const names = written.map(({ name }) => name);
  const ranges = written.map(namedRanges).join("");
  const parts = [
    ...names.map((_, index) => ["worksheet", `worksheets/sheet${index + 1}.xml`] as const),
    ["styles", "styles.xml"] as const,
    ["sharedStrings", "sharedStrings.xml"] as const,
  ];
  const types = [["sheet.main", "workbook.xml"], ...parts].map(
    ([type, path]) => `<Override PartName="/xl/${path}" ContentType="${TYPE}.${type}+xml"/>`,
  );
  const sheets = names.map(
    (name, index) => `<sheet name="${name}" sheetId="${index + 1}" r:id="rId${index + 1}"/>`,
  );
  return {
    "[Content_Types].xml":
      `${XML}<Types xmlns="${SCHEMAS}/package/2006/content-types">` +
      '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>' +
      `<Default Extension="xml" ContentType="application/xml"/>${types.join("")}</Types>`,
    "_rels/.rels": relations([["officeDocument", "xl/workbook.xml"]]),
    "xl/workbook.xml": `${XML}<workbook ${MAIN} xmlns:r="${RELATION}"><bookViews><workbookView/></bookViews><sheets>${sheets.join("")}</sheets>${ranges && `<definedNames>${ranges}</definedNames>`}</workbook>`,
    "xl/_rels/workbook.xml.rels": relations(parts),
    "xl/sharedStrings.xml": sharedTextsXml(texts),
    "xl/styles.xml": `${XML}<styleSheet ${MAIN}>${STYLES}</styleSheet>`,
  };
}
