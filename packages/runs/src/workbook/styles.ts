/** What a column holds, if it is not plain text or numbers. */
export type Format = "persons" | "percent" | "year" | "paragraph";

/** The built-in number formats. As text, 5-9 does not become a date even when its cell is edited. */
const [GENERAL, WHOLE, THOUSANDS, TEXT] = [0, 1, 3, 49];
/** The first number that is free for a format of our own. */
const SIGNED_PERCENT = 164;

function cellStyle(format: number, { isBold = false, alignment = "" } = {}): string {
  const attributes = `numFmtId="${format}" fontId="${Number(isBold)}" fillId="0" borderId="0" xfId="0" applyNumberFormat="1" applyFont="1"`;
  return alignment
    ? `<xf ${attributes} applyAlignment="1"><alignment ${alignment}/></xf>`
    : `<xf ${attributes}/>`;
}

const CELL_STYLES = {
  plain: cellStyle(GENERAL),
  text: cellStyle(TEXT),
  header: cellStyle(TEXT, { isBold: true }),
  persons: cellStyle(THOUSANDS),
  percent: cellStyle(SIGNED_PERCENT),
  year: cellStyle(WHOLE),
  // Old spreadsheets show #### for a long paragraph in the text format.
  paragraph: cellStyle(GENERAL, { alignment: 'wrapText="1"' }),
  // The indent leaves room for the filter's button.
  numbersHeader: cellStyle(TEXT, { isBold: true, alignment: 'horizontal="right" indent="2"' }),
};

/** The number by which a cell names its style. */
export const STYLE = Object.fromEntries(
  Object.keys(CELL_STYLES).map((name, index) => [name, index]),
) as Record<keyof typeof CELL_STYLES, number>;

/** The content of styles.xml. */
export const STYLES: string =
  `<numFmts count="1"><numFmt numFmtId="${SIGNED_PERCENT}" formatCode="+0.0%;-0.0%;0.0%"/></numFmts>` +
  '<fonts count="2"><font><sz val="11"/><name val="Calibri"/></font>' +
  '<font><b/><sz val="11"/><name val="Calibri"/></font></fonts><fills count="2">' +
  '<fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>' +
  '<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>' +
  '<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>' +
  `<cellXfs count="${Object.keys(CELL_STYLES).length}">${Object.values(CELL_STYLES).join("")}</cellXfs>` +
  '<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>';
