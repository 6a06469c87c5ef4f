import { type ForecastRow, type Indicator, stockInYear } from "@popcast/forecast";
import { summarise } from "@popcast/mcmc-core";
import type { Band } from "@popcast/plots";
import { agesOf } from "@popcast/runs";
import { type FanFigure, packBand, unpackBand } from "../content.ts";
import { BAND_HEADER, bandCells, bandText, roundYears } from "../figures/bands.ts";
import type { Outlook } from "../location-summary.ts";
import { changeText, countUnit, roundedText, wholeText } from "../text/numbers.ts";
import type { TextTable } from "../text/text-table.ts";

/** More groups than this, such as single ages, are left to the pyramid and the files. */
const MOST_GROUPS = 12;
/** A table by year has every year if there are no more than this. */
const EVERY_YEAR = 21;

/** A population over the years: in total, or in an age group. */
export interface Counted {
  /** "Population", or "Ages 5-9". */
  readonly title: string;
  readonly rows: readonly ForecastRow[];
  /** In the year that the forecast was asked to reach. */
  readonly final: Band;
}

/** The age groups that the user chose, given their trajectories. */
export function askedGroups(
  groups: readonly Indicator[],
  rows: readonly ForecastRow[],
  to: number,
): Counted[] {
  if (groups.length > MOST_GROUPS) return [];
  const all = rows.filter(({ indicator, sex }) => indicator === "population" && sex === "both");
  return groups.map((group) => ({
    title: `${group.ageSpan === 1 ? "Age" : "Ages"} ${agesOf(group)}`,
    rows: all.filter(({ age, ageSpan }) => age === group.age && ageSpan === group.ageSpan),
    final: summarise(stockInYear(group.trajectories, to)),
  }));
}

export function yearsTable(
  { title, rows, final }: Counted,
  to: number,
  { isShort = true } = {},
): TextTable {
  const unit = countUnit(rows[0].median);
  const isStep = rows.some(({ year }) => year === to);
  const dated = (isShort || rows.length > EVERY_YEAR ? roundYears(rows) : rows).map((row) => ({
    year: row.year,
    label: `${row.year}`,
    band: row as Band,
  }));
  if (!isStep) dated.push({ year: to, label: `${to}*`, band: final });
  const isOnePath = final.lower95 === final.upper95;
  return {
    caption: `${title} in ${unit.plural}${isStep ? "" : " (* interpolated between steps)"}`,
    header: ["Year", ...(isOnePath ? ["Population"] : BAND_HEADER)],
    rows: dated
      .sort((a, b) => a.year - b.year)
      .map(({ label, band }) => [
        label,
        ...bandCells(band, unit.format).slice(0, isOnePath ? 1 : undefined),
      ]),
  };
}

/** A place's row in a table of all places. */
export function overviewOf(
  name: string,
  { title, rows: [base], final }: Counted,
  to: number,
): TextTable {
  return {
    caption: `${title} in persons`,
    header: ["Location", `${base.year}`, `${to} median`, ...BAND_HEADER.slice(1), "Change"],
    rows: [
      [
        name,
        wholeText(base.median),
        ...bandCells(final, roundedText),
        changeText(base.median, final.median),
      ],
    ],
  };
}

/** "241.5 million in 2023 to 337.5 million (80% interval 309.5 to 364.0) in 2050". */
export function courseText({ rows: [base], final }: Counted, to: number): string {
  const { format, word } = countUnit(base.median);
  return `${format(base.median)}${word} in ${base.year} to ${bandText(final, format, word)} in ${to}`;
}

export function groupFan({ title, rows }: Counted): FanFigure {
  const forecast = rows.map((row) => ({ year: row.year, ...unpackBand(packBand(row)) }));
  return { kind: "fan", title, unit: "Persons", zero: true, series: [{ observed: [], forecast }] };
}

export function outlookOf(
  name: string,
  unit: string,
  rows: readonly ForecastRow[],
  isAsked?: boolean,
): Outlook {
  return {
    name,
    unit,
    isAsked,
    rows: rows.map(({ year, lower95, lower80, median, upper80, upper95 }) => ({
      year,
      lower95,
      lower80,
      median,
      upper80,
      upper95,
    })),
  };
}
