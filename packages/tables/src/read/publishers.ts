import { type Frame, positionOf } from "./frame.ts";

/** The World Bank's codes for the indicators that are ours too. */
const WORLD_BANK: Record<string, string> = {
  "SP.POP.TOTL": "population",
  "SP.DYN.TFRT.IN": "tfr",
  "SP.DYN.LE00.IN": "e0",
  "SP.POP.BRTH.MF": "srb",
  "SM.POP.NETM": "migrants",
};
/** The titles of the Human Mortality Database's files, after the country. */
const HMD_TITLE = /^([^,]+), +(Death rates|Deaths|Population size|Exposure to risk|Births)\b/i;
const HMD: Record<string, string> = {
  "death rates": "mx",
  deaths: "deaths",
  "population size": "population",
  "exposure to risk": "population",
  births: "births",
};

/** A frame without its publisher's peculiarities, and what the publisher says its figures are. */
export function fromPublisher(frame: Frame): { frame: Frame; value?: string } {
  const hmd = frame.delimiter === " " ? HMD_TITLE.exec(frame.title) : null;
  if (hmd) return { frame, value: HMD[hmd[2].toLowerCase()] };
  const position = Math.max(positionOf(frame, "indicator_code"), positionOf(frame, "series_code"));
  if (position < 0 || positionOf(frame, "country_code") < 0) return { frame };
  const indicators = new Set(frame.rows.map((row) => row.cell(position)));
  const single = indicators.size === 1;
  const columns = frame.columns.map((column) => {
    if (column.name === "country_code") return { ...column, name: "code" };
    const isLabel = /^(indicator|series)_(name|code)$/.test(column.name);
    return single && isLabel ? { ...column, name: "" } : column;
  });
  const [indicator] = indicators;
  const known = single && Object.hasOwn(WORLD_BANK, indicator);
  return { frame: { ...frame, columns }, value: known ? WORLD_BANK[indicator] : "value" };
}
